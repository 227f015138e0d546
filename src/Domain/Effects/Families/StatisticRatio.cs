using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>Any statistic of x over the same statistic of y, also for pairs.</summary>
/// <param name="nullValue">The ratio that its p-value tests.</param>
internal class StatisticRatio(Statistic statistic, double nullValue) : Ratio
{
    // The catalogue has it only for the median.
    public override Effect Name => Effect.MedianRatio;

    public override string Title => $"ratio of {statistic.Title}s";

    internal override double? NullValue => nullValue;

    // BCa falls short for it in small samples.
    internal override IntervalKind UsualInterval => IntervalKind.Percentile;

    internal override Centre MarkedCentre => new(statistic.Title, sample => statistic.Of(new Column(sample), Resampler.None).Estimate);

    internal override EffectRange RangeIn(Comparison comparison) => statistic.IsSpread ? EffectRange.Positive : base.RangeIn(comparison);

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Of(statistic.KeepingTies(comparison.X, resampler), statistic.KeepingTies(comparison.Y, resampler));

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler)
    {
        var intervals = resampler.Options;
        if (intervals.IsNamed || !double.IsFinite(quantity.Estimate)) return quantity;
        if (!statistic.IsPlainMean) return statistic.WidenedRatio(quantity, comparison.X, comparison.Y, intervals);

        var means = SampleMeans.Of(comparison.Samples);
        return intervals.Widens(() => SkewCheck.IsSkewed(means.PartsAt(quantity.Estimate)))
            ? quantity.Holding(Fieller.AllowingForSkew(means, Fieller.Of(means)))
            : SmallSample.Widen(quantity, comparison.IndependentSizes, intervals, SmallSample.LimitOfMean);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        statistic.CostOf(comparison.Samples, resampler) + (statistic.IsPlainMean ? 3 * comparison.PairingCost : default);

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        statistic.Doubts(comparison.Samples, resampler, comparison.Among);
}

internal sealed class MedianRatio() : StatisticRatio(new MedianStatistic(), nullValue: 1)
{
    internal override bool RestsOnRanks => true;

    internal override Centre MarkedCentre => Centre.Median;
}
