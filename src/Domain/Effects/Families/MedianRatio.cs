using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>The median of x over the median of y, also for pairs.</summary>
internal sealed class MedianRatio : Ratio
{
    public override Effect Name => Effect.MedianRatio;

    public override string Title => "ratio of medians";

    internal override bool RestsOnRanks => true;

    // BCa falls short for it in small samples.
    internal override IntervalKind UsualInterval => IntervalKind.Percentile;

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        var median = new MedianStatistic();
        return Of(median.Of(comparison.X, resampler), median.Of(comparison.Y, resampler));
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        new MedianStatistic().CostOf(comparison.Samples, resampler);

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        QuantileRules.Widen(quantity, comparison.Samples, p: 0.5, isSmooth: false, resampler.Options);

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        new MedianStatistic().Doubts(comparison.Samples, resampler);
}
