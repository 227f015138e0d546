using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

internal sealed class HarrellDavisQuantile(double p) : OrderStatistic
{
    public override double WindowLength(int n) => HarrellDavis.WindowLength(n, p);

    public override Cost WeightsCost(int n) => HarrellDavis.CostOf(n, p);

    protected override RankWeights Weigh(int n) => HarrellDavis.Weights(n, p);

    // The running weight of the i smallest values takes the place of i/n.
    protected override WeightedStatistic CreateBayesian(int n)
    {
        var window = Weights(n);
        double low = (double)window.First / n;
        double high = (double)(window.First + window.Weights.Length) / n;
        var beta = new IncompleteBeta((n + 1) * p, (n + 1) * (1 - p));
        var below = new TabulatedBeta(beta, low, high);
        return (sorted, running) =>
        {
            int from = IndexAt(running, low);
            int to = IndexAt(running, high);
            double sum = 0;
            for (int i = from; i < to; i++)
                sum += (sorted[i + 1] - sorted[i]) * (1 - below.At(running[i + 1]));
            return sorted[from] + sum;
        };
    }
}
