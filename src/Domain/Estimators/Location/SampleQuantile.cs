namespace EstimationApi.Domain.Estimators;

internal sealed class SampleQuantile(double p) : OrderStatistic
{
    public override double WindowLength(int n) => 2;

    protected override RankWeights Weigh(int n) => RankWeights.Quantile(n, p);

    protected override WeightedStatistic CreateBayesian(int n) =>
        (sorted, running) => sorted[IndexAt(running, p)];
}
