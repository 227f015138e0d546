using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>One statistic of each cluster.</summary>
internal sealed class ClusterSummaries(Statistic statistic)
{
    // As for the values of a request: differences of larger ones would overflow.
    private const double Largest = 1e300;

    private static readonly Cost OfEachCluster = Cost.Nanoseconds(700, bytes: 8);

    /// <summary>If set, a larger cluster's statistic is averaged over all its subsets of this size.</summary>
    public int? SubsetSize { get; init; }

    public static double[] MeansOf(ClusteredGroup group) =>
        Array.ConvertAll(group.Clusters, cluster => cluster.Moments.Mean);

    public Cost CostOf(ClusteredGroup group)
    {
        if (statistic.IsPlainMean) return default;

        Cost OfSize(KeyValuePair<int, int> clustersOfSize)
        {
            int n = clustersOfSize.Key;
            var each = Cost.Sorting(n) + statistic.CostOf(n, linked: false, Resampler.None);
            return statistic.SetUpCost(n, Resampler.None) + each.Repeated(clustersOfSize.Value);
        }

        var sizes = group.Clusters.CountBy(cluster => cluster.Count);
        return Cost.Sum(sizes.Select(OfSize)) + group.Clusters.Length * OfEachCluster;
    }

    public double[] Of(ClusteredGroup group, Compute compute)
    {
        double secondsEach = CostOf(group).Seconds / group.Clusters.Length;
        double[] summaries = compute.Map(group.Clusters, secondsEach, Of);
        InputException.ThrowIf(!summaries.All(summary => Math.Abs(summary) <= Largest), "statistic",
            $"The {statistic.Title} of a cluster of \"{group.Name}\" is too large or too small to work with. " +
            "Give the values in other units.");
        return summaries;
    }

    private double Of(ClusterValues cluster)
    {
        // Only locations get clusters of one value.
        if (cluster.Count == 1) return cluster.Values[0];
        var sample = new Sample(cluster.Values);
        return SubsetSize is { } size
            ? statistic.OrderStatistic!.Weights(cluster.Count, size).Of(sample.Sorted)
            : statistic.Of(new Column(sample), Resampler.None).Estimate;
    }
}
