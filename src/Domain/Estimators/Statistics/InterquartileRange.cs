using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal sealed class InterquartileRange : Statistic
{
    private readonly QuantileSet quartiles = new(QuantileEstimator.Sample, [0.25, 0.75]);

    public override StatisticKind Kind => StatisticKind.Iqr;

    public override string Title => "interquartile range";

    internal override Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        quartiles.CostOf(n, linked, resampler, tabled);

    internal override Quantity Of(Column column, Resampler resampler, double origin = 0)
    {
        var lowerAndUpper = quartiles.Of(column, resampler, column.Sample.Median);
        return lowerAndUpper[1].Minus(lowerAndUpper[0]);
    }

    private protected override Cost CountedCost(Sample sample, bool linked, Resampler resampler) =>
        quartiles.CostOf(sample, linked, resampler);
}
