using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Contrasts;

public enum Combine { None, Difference, WeightedMean }

/// <summary>A sum of the comparisons' effects with fixed weights: their interaction, or a fixed-effect meta-analysis. Always resampled.</summary>
internal sealed class Combination
{
    private readonly Combine kind;
    private readonly Effect effect;
    private readonly Comparison[] comparisons;
    private readonly Resampler resampler;

    public Combination(Combine kind, Effect effect, ContrastDesign design, Comparison[] comparisons, IntervalOptions intervals)
    {
        InputException.ThrowIf(kind == Combine.Difference && comparisons.Length != 2, "combine",
            $"difference needs exactly two comparisons, but there {(comparisons.Length == 1 ? "is" : "are")} {comparisons.Length}.");
        InputException.ThrowIf(kind == Combine.WeightedMean && comparisons.Length < 2, "combine", "weightedMean needs at least two comparisons.");
        InputException.ThrowIf(kind == Combine.WeightedMean && effect != Effect.MeanDifference, "combine", "weightedMean serves the effect meanDifference only.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact, "interval", "A combined effect has no exact interval. Use auto or bootstrap.");
        (this.kind, this.effect, this.comparisons, resampler) = (kind, effect, comparisons, Resampler.For(intervals, IntervalKind.Bca));

        int[] streams = [.. design.Pairs.SelectMany(pair => new[] { design.Columns[pair.X].Stream, design.Columns[pair.Y].Stream }.Distinct())];
        InputException.ThrowIf(resampler.NeedsErrors && streams.Distinct().Count() < streams.Length, "interval",
            "A studentized interval cannot combine comparisons that share participants. Use bca or percentile.");
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost => Cost.Sum(comparisons.Select(comparison =>
        comparison.CostOf(effect, resampler) + resampler.JackknifeCostOf(comparison.Samples.All.Sum(sample => sample.Count), 2 * comparisons.Length)));

    public EffectResult Run(Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);
        double[] weights = kind == Combine.Difference ? [1, -1] : InverseVariances();
        Quantity[] parts = [.. comparisons.Select(comparison => comparison.Resample(effect, drawing))];
        var sum = Quantity.Combine(effects =>
        {
            double total = 0;
            for (int i = 0; i < effects.Length; i++) total += weights[i] * effects[i];
            return total;
        }, parts.Sum(part => part.Tolerance), parts);

        double Error(Func<StandardErrors, double> of) => parts.Zip(weights, (part, weight) => weight * of(part.Errors!)).Aggregate(0.0, Elementary.Hypot);
        if (drawing.NeedsErrors) sum = sum with { Errors = new(Error(e => e.Observed), [.. Enumerable.Range(0, drawing.Count).Select(r => Error(e => e.Replicates[r]))]) };

        drawing.WarnIfSmall(comparisons.Min(comparison => comparison.Samples.SmallerCount), warnings);
        return EffectResult.Of(effect, sum, drawing.Estimate(sum, "the combined effect", 0, warnings));
    }

    // The variance is that of a comparison's replicates in the long run. NaN if one of them is 0.
    private double[] InverseVariances()
    {
        static double Error(double spread, double n) => spread * Math.Sqrt(n - 1) / n;

        double[] errors = [.. comparisons.Select(comparison => MeanContrast.Of(comparison.Samples, 0, VarianceKind.Equal)).Select(contrast =>
            contrast.Design == Design.Paired ? Error(contrast.PairedSpread, contrast.Nx) : Elementary.Hypot(Error(contrast.Sx, contrast.Nx), Error(contrast.Sy, contrast.Ny)))];
        double least = errors.Min();
        double[] precisions = Array.ConvertAll(errors, error => least / error * (least / error));
        double total = precisions.Sum();
        return Array.ConvertAll(precisions, precision => precision / total);
    }
}
