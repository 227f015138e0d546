using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Contrasts;

public enum Combine { None, Difference, WeightedMean }

/// <summary>
/// A sum of the comparisons' effects with fixed weights: their interaction, or a fixed-effect meta-analysis. Always resampled.
/// </summary>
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
        InputException.ThrowIf(kind == Combine.WeightedMean && comparisons.Length < 2, "combine",
            "weightedMean needs at least two comparisons.");
        InputException.ThrowIf(kind == Combine.WeightedMean && effect != Effect.MeanDifference, "combine",
            "weightedMean serves the effect meanDifference only.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact, "interval",
            "A combined effect has no exact interval. Use auto or bootstrap.");
        (this.kind, this.effect, this.comparisons, resampler) = (kind, effect, comparisons, Resampler.For(intervals, IntervalKind.Bca));

        // A paired comparison has one stream, and an independent one has two.
        int[] StreamsOf((int X, int Y) pair) => [design.Columns[pair.X].Stream, design.Columns[pair.Y].Stream];
        int[] streams = [.. design.Pairs.SelectMany(pair => StreamsOf(pair).Distinct())];
        InputException.ThrowIf(resampler.NeedsErrors && streams.Distinct().Count() < streams.Length, "interval",
            "A studentized interval cannot combine comparisons that share participants. Use bca or percentile.");
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost => Cost.Sum(comparisons.Select(comparison =>
        comparison.CostOf(effect, resampler)
        + resampler.JackknifeCostOf(comparison.Samples.All.Sum(sample => sample.Count), 2 * comparisons.Length)));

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

        if (drawing.NeedsErrors) sum = sum with { Errors = ErrorsOfSum(parts, weights, drawing.Count) };

        drawing.WarnIfSmall(comparisons.Min(comparison => comparison.Samples.SmallerCount), warnings);
        return EffectResult.Of(effect, sum, drawing.Estimate(sum, "the combined effect", 0, warnings));
    }

    private static StandardErrors ErrorsOfSum(Quantity[] parts, double[] weights, int resamples)
    {
        double Combined(Func<StandardErrors, double> errorOf) =>
            parts.Zip(weights, (part, weight) => weight * errorOf(part.Errors!)).Aggregate(0.0, Elementary.Hypot);

        double[] replicates = [.. Enumerable.Range(0, resamples).Select(r => Combined(errors => errors.Replicates[r]))];
        return new(Combined(errors => errors.Observed), replicates);
    }

    // The standard deviation of a comparison's replicates in the long run.
    private static double BootstrapError(Comparison comparison)
    {
        static double Error(double spread, double n) => spread * Math.Sqrt(n - 1) / n;

        var contrast = MeanContrast.Of(comparison.Samples, 0, VarianceKind.Equal);
        return contrast.Design == Design.Paired
            ? Error(contrast.PairedSpread, contrast.Nx)
            : Elementary.Hypot(Error(contrast.Sx, contrast.Nx), Error(contrast.Sy, contrast.Ny));
    }

    // NaN if one of the variances is 0.
    private double[] InverseVariances()
    {
        double[] errors = Array.ConvertAll(comparisons, BootstrapError);
        double least = errors.Min();
        double[] precisions = Array.ConvertAll(errors, error => least / error * (least / error));
        double total = precisions.Sum();
        return Array.ConvertAll(precisions, precision => precision / total);
    }
}
