using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The mean of x over the mean of y, with Fieller's interval.</summary>
internal sealed class MeanRatio : Ratio, IComparesMeans, ISumOfMeans
{
    private static readonly Statistic Mean = Statistic.From(StatisticKind.Mean);

    public override Effect Name => Effect.MeanRatio;

    public override string Title => "ratio of means";

    public ExactEffect Exact(MeanPair means) => Fieller.Of(means);

    /// <summary>x − ratio·y, whose t interval Fieller's is.</summary>
    public Term[] TermsOf(Comparison comparison)
    {
        double ratio = Resample(comparison, Resampler.None).Estimate;
        if (!double.IsFinite(ratio)) return [];
        if (!comparison.Paired) return [new(comparison.X), new(comparison.Y, Weight: -ratio)];
        return [new(comparison.X with { Sample = SampleMeans.Residuals(comparison.Samples, ratio) })];
    }

    internal override Column[] AveragedIn(Comparison comparison) => comparison.Columns;

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison) => Exact(SampleMeans.Of(comparison.Samples));

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Of(Mean.Of(comparison.X, resampler), Mean.Of(comparison.Y, resampler));

    // Pairs are subtracted again for the ratio's error, and for its check.
    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Mean.CostOf(comparison.Samples, resampler) + 3 * comparison.PairingCost;

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, mu: 0);

    // Fieller's is the robust interval. It is a t interval of x − ratio·y, so that is what must not be skewed.
    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        var samples = comparison.Samples;
        WeightedSample[] parts = samples.Paired
            ? [new(SampleMeans.Residuals(samples, estimate))]
            : [new(samples.X), new(comparison.Y.Sample, Weight: -estimate)];
        if (SkewCheck.Of(parts, "The data", comparison.Among) is { } skew)
        {
            bool arePositive = samples.All.All(sample => sample.Least > 0);
            yield return skew with
            {
                Relief = resampler.Count > 0 ? Relief.Partial : Relief.None,
                Alternative = arePositive ? "geometricMeanRatio suits skewed data, if a typical ratio will do." : null,
            };
        }
        yield return SizeCheck.OfMean(samples.SmallerCount, resampler);
    }
}
