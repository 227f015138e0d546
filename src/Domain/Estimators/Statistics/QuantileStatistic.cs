using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal sealed class QuantileStatistic(QuantileSet quantile) : Statistic
{
    internal override Cost SetUpCost(int n, Resampler resampler) => quantile.WeightsCost(n, resampler);

    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        quantile.CostOf(n, linked, resampler, tabled);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0) => quantile.Of(column, resampler, origin)[0];
}
