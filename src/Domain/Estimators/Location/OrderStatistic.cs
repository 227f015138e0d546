using System.Collections.Concurrent;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>The statistic of sorted values under Bayesian weights, whose entry i is the weight of the i smallest.</summary>
internal delegate double WeightedStatistic(double[] sorted, double[] runningWeights);

/// <summary>A weighted mean of order statistics, for samples of any size. It keeps the weights of each size it meets.</summary>
internal abstract class OrderStatistic
{
    private readonly ConcurrentDictionary<int, RankWeights> weights = new();
    private readonly ConcurrentDictionary<int, WeightedStatistic> bayesian = new();

    public RankWeights Weights(int n) => weights.GetOrAdd(n, Weigh);

    public WeightedStatistic Bayesian(int n) => bayesian.GetOrAdd(n, CreateBayesian);

    /// <summary>About how many ranks carry weight.</summary>
    public abstract double WindowLength(int n);

    public virtual Cost WeightsCost(int n) => WindowLength(n) * Cost.Nanoseconds(5, 16);

    protected abstract RankWeights Weigh(int n);

    protected abstract WeightedStatistic CreateBayesian(int n);

    /// <summary>The first sorted value by which the running weight reaches p.</summary>
    protected static int IndexAt(double[] runningWeights, double p)
    {
        int found = Array.BinarySearch(runningWeights, p);
        return Math.Clamp((found < 0 ? ~found : found) - 1, 0, runningWeights.Length - 2);
    }
}

internal sealed class SampleQuantile(double p) : OrderStatistic
{
    public override double WindowLength(int n) => 2;

    protected override RankWeights Weigh(int n) => RankWeights.Quantile(n, p);

    protected override WeightedStatistic CreateBayesian(int n) => (sorted, running) => sorted[IndexAt(running, p)];
}

internal sealed class TrimmedMean(double trim, bool winsorized) : OrderStatistic
{
    /// <summary>How many of n values are cut from each end.</summary>
    public static int Cut(int n, double trim) => Math.Min(Rounding.Floor(trim * n), (n - 1) / 2);

    public override double WindowLength(int n) => n - 2 * Cut(n, trim);

    protected override RankWeights Weigh(int n) => winsorized ? RankWeights.Winsorized(n, Cut(n, trim)) : RankWeights.Trimmed(n, Cut(n, trim));

    protected override WeightedStatistic CreateBayesian(int n) => (sorted, running) =>
    {
        double share = (double)Cut(n, trim) / n, sum = 0;
        int from = IndexAt(running, share), to = IndexAt(running, 1 - share);
        for (int i = from; i < to; i++) sum += (sorted[i + 1] - sorted[i]) * (1 - share - running[i + 1]);
        return sorted[from] + (winsorized ? sum + share * (sorted[to] - sorted[from]) : sum / (1 - 2 * share));
    };
}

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
