using System.Collections.Concurrent;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>The statistic of sorted values under Bayesian weights.</summary>
/// <param name="runningWeights">Entry i is the weight of the i smallest values.</param>
internal delegate double WeightedStatistic(double[] sorted, double[] runningWeights);

/// <summary>
/// A weighted mean of order statistics, for samples of any size. It keeps the weights of each size
/// it meets.
/// </summary>
internal abstract class OrderStatistic
{
    protected const double NanosecondsToFindRanks = 60;
    private const double NanosecondsPerWeight = 5;

    private readonly ConcurrentDictionary<int, RankWeights> weights = new();
    private readonly ConcurrentDictionary<int, WeightedStatistic> bayesian = new();

    public RankWeights Weights(int n) => weights.GetOrAdd(n, Weigh);

    /// <summary>The weights of its mean over all subsets of a size, which has the bias of that size.</summary>
    public RankWeights Weights(int n, int subsetSize) =>
        n <= subsetSize ? Weights(n) : Weights(subsetSize).AveragedOverSubsets(subsetSize, n);

    public WeightedStatistic Bayesian(int n) => bayesian.GetOrAdd(n, CreateBayesian);

    public double Of(Sample sample, double origin = 0) =>
        sample.IsCounted ? Of(sample.Tally, origin) : Weights(sample.Count).Of(sample.Sorted, origin);

    /// <summary>Without a weight for each rank, and so for any number of values.</summary>
    public abstract double Of(Tally tally, double origin);

    /// <summary>The same to within 1e-8 of the gaps, for very many tallies of about n values.</summary>
    public virtual Func<Tally, double, double> Quick(long n) => Of;

    /// <summary>What either takes.</summary>
    public abstract double TallyNanoseconds(Sample sample);

    /// <summary>About how many ranks carry weight.</summary>
    public abstract double WindowLength(int n);

    public virtual Cost WeightsCost(int n) =>
        WindowLength(n) * Cost.Nanoseconds(NanosecondsPerWeight, RankWeights.BytesPerRank);

    protected abstract RankWeights Weigh(int n);

    protected abstract WeightedStatistic CreateBayesian(int n);

    /// <summary>The first sorted value by which the running weight reaches p.</summary>
    protected static int IndexAt(double[] runningWeights, double p)
    {
        int found = Array.BinarySearch(runningWeights, p);
        int valuesNeeded = found < 0 ? ~found : found;
        return Math.Clamp(valuesNeeded - 1, 0, runningWeights.Length - 2);
    }
}
