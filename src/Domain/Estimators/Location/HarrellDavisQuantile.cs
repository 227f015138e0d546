using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

internal sealed class HarrellDavisQuantile(double p) : OrderStatistic
{
    public override double WindowLength(int n) => HarrellDavis.WindowLength(n, p);

    public override Cost WeightsCost(int n) => HarrellDavis.CostOf(n, p);

    protected override RankWeights Weigh(int n) => HarrellDavis.Weights(n, p);

    protected override WeightedStatistic CreateBayesian(int n)
    {
        var window = Weights(n);
        double low = (double)window.First / n, high = (double)(window.First + window.Weights.Length) / n;
        var below = new TabulatedBeta(new IncompleteBeta((n + 1) * p, (n + 1) * (1 - p)), low, high);
        return (sorted, running) =>
        {
            int from = IndexAt(running, low), to = IndexAt(running, high);
            double sum = 0;
            for (int i = from; i < to; i++) sum += (sorted[i + 1] - sorted[i]) * (1 - below.At(running[i + 1]));
            return sorted[from] + sum;
        };
    }
}
