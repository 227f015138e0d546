using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal sealed class MeanStatistic : Statistic
{
    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        tabled && resampler is { Kind: ResamplingKind.Classic, NeedsErrors: false }
            ? resampler.CostOf(1, 1 + 0.2 * n)
            : MomentEstimator.CostOf(n, resampler, withSpread: false);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0) =>
        MomentEstimator.Of(column, origin, resampler, withSpread: false).Mean;

    internal override Quantity Difference(Column x, Column y, Resampler resampler) =>
        x.Stream == y.Stream ? Of(x.Minus(y), resampler) : base.Difference(x, y, resampler);
}
