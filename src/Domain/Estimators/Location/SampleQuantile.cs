using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

internal sealed class SampleQuantile(double p) : OrderStatistic
{
    public RankWeights WeightsAmong(long n) => RankWeights.Quantile(n, p);

    public override double Of(Tally tally, double origin) => WeightsAmong(tally.N).Of(tally, origin);

    public override double TallyNanoseconds(Sample sample) => 2 * NanosecondsToFindRanks;

    public override double WindowLength(int n) => 2;

    protected override RankWeights Weigh(int n) => WeightsAmong(n);

    protected override WeightedStatistic CreateBayesian(int n) =>
        (sorted, running) => sorted[IndexAt(running, p)];
}
