using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The mean of x over the mean of y, with Fieller's interval.</summary>
internal sealed class MeanRatio : Ratio, IComparesMeans, ISumOfMeans
{
    private static readonly Statistic Mean = Statistic.From(StatisticKind.Mean);

    public override Effect Name => Effect.MeanRatio;

    public override string Title => "ratio of means";

    public IntervalFamily Exact(MeanPair means) => Fieller.Of(means);

    public IntervalFamily Widened(MeanPair means, IntervalFamily usual) => Fieller.AllowingForSkew(means, usual);

    /// <summary>x − ratio·y, whose t interval Fieller's is.</summary>
    public MeanTerm[] TermsOf(Comparison comparison)
    {
        double ratio = Resample(comparison, Resampler.None).Estimate;
        if (!double.IsFinite(ratio)) return [];
        if (!comparison.Paired) return [new(comparison.X), new(comparison.Y, Weight: -ratio)];
        return [new(comparison.X with { Sample = SampleMeans.Residuals(comparison.Samples, ratio) })];
    }

    internal override Column[] AveragedIn(Comparison comparison) => comparison.Columns;

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) => Exact(SampleMeans.Of(comparison.Samples));

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) =>
        SkewCheck.IsSkewed(SampleMeans.Of(comparison.Samples).PartsAt(exact.Estimate));

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact) =>
        Widened(SampleMeans.Of(comparison.Samples), exact);

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Of(Mean.Of(comparison.X, resampler), Mean.Of(comparison.Y, resampler));

    // Pairs are subtracted again for the ratio's error, and for its check.
    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Mean.CostOf(comparison.Samples, resampler) + 3 * comparison.PairingCost;

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, mu: 0);

    // Fieller's is a t interval of x − ratio·y, so that is what must not be skewed.
    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        var samples = comparison.Samples;
        if (SkewCheck.Of(SampleMeans.Of(samples).PartsAt(estimate), "The data", comparison.Among) is { } skew)
        {
            bool arePositive = samples.All.All(sample => sample.Least > 0);
            yield return skew with { Alternative = arePositive ? "geometricMeanRatio suits skewed data, if a typical ratio will do." : null };
        }
        yield return SizeCheck.OfMean(samples.SmallerCount, resampler);
    }
}
