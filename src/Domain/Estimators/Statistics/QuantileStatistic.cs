using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Estimators;

internal abstract class QuantileStatistic(QuantileEstimator estimator, double p) : Statistic
{
    private readonly QuantileSet quantile = new(estimator, [p]);

    public override string Title => p == 0.5 ? "median" : $"{p} quantile";

    public override bool TakesProbability => true;

    internal override double? Probability => p;

    internal override OrderStatistic OrderStatistic => quantile.StatisticAt(0);

    internal override bool ServesClusters => true;

    internal override double? Stretch(long n, IntervalOptions intervals, Warnings warnings) =>
        quantile.Stretch(index: 0, n, intervals, warnings);

    internal override Cost SetUpCost(int n, Resampler resampler) => quantile.WeightsCost(n, resampler);

    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        quantile.CostOf(n, linked, resampler, tabled);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0) =>
        quantile.Of(column, resampler, origin)[0];

    internal override IEnumerable<IntervalDoubt?> Doubts(TwoSamples samples, Resampler resampler, int among = 1) =>
        quantile.Doubts(samples.All);

    internal override Quantity Widened(Quantity quantity, Column x, Column? y, Resampler resampler, double origin = 0) =>
        quantile.Widened([quantity], x, y, resampler, origin)[0];

    internal override Quantity WidenedRatio(Quantity ratio, Column x, Column y, IntervalOptions intervals) =>
        QuantileRules.Widen(ratio, Column.SamplesOf(x, y), p, isSmooth: estimator == QuantileEstimator.HarrellDavis, intervals);

    internal override Quantity KeepingTies(Column column, Resampler resampler) =>
        quantile.KeepingTies(quantile.Of(column, resampler), column, y: null, resampler)[0];

    private protected override Cost CountedCost(Sample sample, bool linked, Resampler resampler) =>
        quantile.CostOf(sample, linked, resampler);

    private protected override string? WhatLacksAnError(bool paired) =>
        paired ? "paired quantiles have none" : null;
}

internal sealed class MedianStatistic() : QuantileStatistic(QuantileEstimator.Sample, 0.5)
{
    public override StatisticKind Kind => StatisticKind.Median;

    public override bool TakesProbability => false;
}

internal sealed class SampleQuantileStatistic(double p) : QuantileStatistic(QuantileEstimator.Sample, p)
{
    public override StatisticKind Kind => StatisticKind.Quantile;
}

internal sealed class HarrellDavisStatistic(double p) : QuantileStatistic(QuantileEstimator.HarrellDavis, p)
{
    public override StatisticKind Kind => StatisticKind.HarrellDavis;

    public override string Title => $"Harrell-Davis {base.Title}";
}
