using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal sealed class MeanStatistic : Statistic
{
    private const double TabledNanosecondsPerValue = 0.2;

    public override StatisticKind Kind => StatisticKind.Mean;

    public override string Title => "mean";

    internal override bool IsPlainMean => true;

    internal override bool ServesClusters => true;

    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false)
    {
        bool usesTable = tabled && resampler.Kind == ResamplingKind.Classic && !resampler.NeedsErrors;
        return usesTable
            ? resampler.CostOf(outputs: 1, 1 + TabledNanosecondsPerValue * n)
            : MomentEstimator.CostOf(n, resampler, withSpread: false);
    }

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0) =>
        MomentEstimator.Of(column, origin, resampler, withSpread: false).Mean;

    internal override Quantity Difference(Column x, Column y, Resampler resampler) =>
        x.IsPairedWith(y) ? Of(x.Minus(y), resampler) : base.Difference(x, y, resampler);

    private protected override Cost CountedCost(Sample sample, bool linked, Resampler resampler) =>
        MomentEstimator.CostOf(sample, resampler, withSpread: false);

    private protected override bool Serves(ResamplingKind resampling) => true;

    private protected override string? WhatLacksAnError(bool paired) => null;
}
