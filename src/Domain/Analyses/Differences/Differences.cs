using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Analyses.Quantiles;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Differences;

public enum DifferencesDisplay { Density, Strip, Violin }

/// <summary>The sum of the differences' quantiles at q and 1 − q, which is 0 if they are symmetric about 0.</summary>
public sealed record Asymmetry : IntervalEstimate
{
    public Asymmetry()
    {
    }

    [SetsRequiredMembers]
    internal Asymmetry(double probability, IntervalEstimate sum) : base(sum) => Probability = probability;

    /// <summary>The lower of the two probabilities, q.</summary>
    [JsonPropertyOrder(-1)]
    public required double Probability { get; init; }

    /// <summary>The p-value after Hochberg's correction for all the sums tested.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }
}

/// <param name="Shown">The differences, or a sample spread as they are if there are too many to list.</param>
public sealed record DifferencesResult(
    TwoSamples Samples, ConfidenceLevel Level, IntervalEstimate Typical, IReadOnlyList<QuantileEstimate> Quantiles,
    IReadOnlyList<Asymmetry> Asymmetry, IntervalEstimate CliffsDelta, ClassicTests Tests, Func<Sample> Shown)
{
    public long Count => Samples.Paired ? Samples.X.Count : (long)Samples.X.Count * Samples.Y!.Count;
}

/// <summary>The distribution of all pairwise differences between two groups, or of the paired differences.</summary>
public sealed class Differences
{
    private const int MostShown = 10_000;

    private readonly TwoSamples samples;
    private readonly double[] probabilities, asymmetryProbabilities, needed;
    private readonly Resampler resampler;
    private readonly Column x, y;

    public Differences(TwoSamples samples, double[] probabilities, double[] asymmetryProbabilities, IntervalOptions intervals)
    {
        (this.samples, resampler) = (samples, Resampler.For(intervals));
        (x, y) = (Column.Of(samples).X, Column.Of(samples).Y!);
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        this.asymmetryProbabilities = Probabilities.Checked(asymmetryProbabilities, "asymmetryProbabilities", below: 0.5);
        needed = [.. probabilities.Concat(asymmetryProbabilities).Concat(asymmetryProbabilities.Select(Mirrored)).Append(0.5).Distinct()];

        InputException.ThrowIf(resampler.NeedsErrors, "interval",
            "Quantiles of differences have no studentized interval. Use percentile or bca.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && !samples.Paired, "resampling",
            "Bayesian resampling serves paired differences only. Use classic.");
        QuantileSet.Check(resampler, paired: false);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        samples.SortingCost + Cost.Nanoseconds(80.0 * (x.Count + y.Count), 48.0 * (x.Count + y.Count))
        + resampler.IntervalCost().Repeated(1 + probabilities.Length + asymmetryProbabilities.Length)
        + resampler.CostOf(asymmetryProbabilities.Length, 0)
        + (samples.Paired ? PairedQuantilesCost() : new PairwiseQuantiles(x, y, needed).CostOf(resampler));

    public DifferencesResult Run(Compute compute, Warnings warnings)
    {
        samples.Sort(compute);
        QuantileSet.WarnIfSmall(samples.SmallerCount, needed, warnings);
        var drawing = resampler.On(compute);
        Sample? paired = samples.Paired ? x.Sample.Minus(y.Sample) : null;
        var quantiles = paired is null
            ? new PairwiseQuantiles(x, y, needed).Of(drawing)
            : new QuantileSet(QuantileEstimator.HarrellDavis, needed).Of(new Column(paired), drawing);
        Quantity At(double p) => quantiles[Array.IndexOf(needed, p)];

        var estimates = drawing.Estimates([At(0.5), .. probabilities.Select(At)], "a quantile of the differences", 0, warnings);
        var sums = drawing.Estimates(
            [.. asymmetryProbabilities.Select(q => At(q).Plus(At(Mirrored(q))))], "the asymmetry function", 0, warnings);
        double?[] adjusted = Inference.Hochberg(sums);
        var exact = new IntervalOptions(IntervalKind.Exact, drawing.Options.Level);
        var cliff = new Comparison(x, y, 0, new()).Estimate(Effect.CliffsDelta, exact, resampler: null, warnings);

        return new(
            samples, drawing.Options.Level, estimates[0],
            [.. probabilities.Select((p, i) => new QuantileEstimate(p, estimates[i + 1]))],
            [.. asymmetryProbabilities.Select((q, i) => new Asymmetry(q, sums[i]) { AdjustedPValue = adjusted[i] })],
            cliff.Estimate, ClassicTests.Of(samples, paired, warnings), () => paired ?? Representative());
    }

    private Cost PairedQuantilesCost()
    {
        var set = new QuantileSet(QuantileEstimator.HarrellDavis, needed);
        return 2 * Cost.Sorting(x.Count) + set.WeightsCost(x.Count, resampler) + set.CostOf(x.Count, linked: false, resampler);
    }

    // Rounded so that the mirror of 0.3 is the same number as the decile 0.7.
    private static double Mirrored(double q) => Math.Min(Math.Round(1 - q, 15), Math.BitDecrement(1));

    // The differences between evenly spaced order statistics of each sample.
    private Sample Representative()
    {
        static double[] Spaced(double[] sorted, int count) =>
            count >= sorted.Length ? sorted : [.. Enumerable.Range(0, count).Select(k => sorted[(int)((k + 0.5) * sorted.Length / count)])];

        double[] xs = Spaced(x.Sample.Sorted, Math.Max((int)Math.Sqrt(MostShown), MostShown / y.Count));
        double[] ys = Spaced(y.Sample.Sorted, MostShown / xs.Length);
        return new([.. xs.SelectMany(_ => ys, (a, b) => a - b)]);
    }
}
