using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>
/// Whether two groups' clusters differ in size by enough to bias a comparison. Unlike a mean, a
/// quantile or a spread of n values has a bias of order 1/n, which more clusters do not cure.
/// </summary>
/// <param name="subsetSize">Larger clusters count as this size, because they are summarised by subsets of it.</param>
internal sealed class ClusterSizeCheck(ClusteredGroup x, ClusteredGroup y, int? subsetSize = null)
{
    // In standard errors. A bias of this much costs a 95% interval one point.
    private const double MostBias = 0.3;

    // A median of fewer values is their mean, and averaging over larger subsets is slow.
    private const int SmallestSubset = 3;
    private const int LargestSubset = 50;

    private readonly double imbalance = MeanInverseSize(x, subsetSize) - MeanInverseSize(y, subsetSize);

    // Within a cluster.
    private readonly double spread = x.Clusters.Concat(y.Clusters)
        .Where(cluster => cluster.Count > 1)
        .Select(cluster => cluster.Moments.StandardDeviation)
        .DefaultIfEmpty()
        .Average();

    /// <summary>
    /// The size of subset that gives all clusters about one bias: the least of the groups' lower quartiles of size, so
    /// that a stray tiny cluster does not decide it. Null if no size suits.
    /// </summary>
    public static int? SubsetSizeFor(IEnumerable<ClusteredGroup> groups)
    {
        static int LowerQuartile(ClusteredGroup group) =>
            group.Clusters.Select(cluster => cluster.Count).Order().ElementAt((group.Clusters.Length - 1) / 4);

        int size = groups.Min(LowerQuartile);
        return size is >= SmallestSubset and <= LargestSubset ? size : null;
    }

    /// <summary>The bias is taken as s/(4n·p(1 − p)), which is about what skewed values give it.</summary>
    /// <param name="probability">Of the quantile; a half for any other statistic.</param>
    /// <param name="error">The standard error of the groups' difference.</param>
    public bool IsBiased(double probability, double error) =>
        Math.Abs(imbalance) * spread / (4 * probability * (1 - probability)) > MostBias * error;

    /// <param name="subject">What is taken of each cluster: "median".</param>
    public IntervalDoubt DoubtOf(string subject)
    {
        var smaller = imbalance > 0 ? x : y;
        var larger = imbalance > 0 ? y : x;
        return new(WarningCode.UnequalClusters,
            $"The clusters of {smaller.Name} have fewer values than those of {larger.Name}. A cluster's {subject} is " +
            "biased by an amount that depends on its size, so the groups can differ by that alone.", Relief.None)
        {
            Alternative = "Take equally many values from every cluster, or compare means.",
        };
    }

    // In one order, so that the same sizes give exactly the same.
    private static double MeanInverseSize(ClusteredGroup group, int? largest) =>
        group.Clusters.CountBy(cluster => Math.Min(cluster.Count, largest ?? int.MaxValue)).OrderBy(size => size.Key)
            .Sum(size => (double)size.Value / group.Clusters.Length / size.Key);
}
