using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>The Harrell-Davis quantiles of each of a group's clusters, less an origin.</summary>
internal sealed class ClusterQuantiles
{
    private const double ScratchBytesPerValue = 5;
    private const double ScratchBytesPerSize = 700;

    private static readonly Cost OfEachCluster = Cost.Nanoseconds(1000, bytes: 400);
    private static readonly Cost OfEachQuantile = Cost.Nanoseconds(60, bytes: 40);
    private static readonly Cost OfEachValue = Cost.Nanoseconds(2, bytes: 8);
    private static readonly Cost OfEachWeight = Cost.Nanoseconds(1);

    // Clusters of one size share a table, and in each thread the room for their draws.
    private readonly QuantileTable[] tables;
    private readonly SortedCluster[] oneOfEachSize;
    private readonly int[] sizeOf;

    /// <param name="subsetSize">If set, a larger cluster's quantiles are averaged over all its subsets of this size.</param>
    public ClusterQuantiles(SortedCluster[] clusters, OrderStatistic[] quantiles, double origin, int? subsetSize, Resampler resampler)
    {
        Clusters = clusters;
        Origin = origin;
        oneOfEachSize = [.. clusters.DistinctBy(cluster => cluster.Sorted.Length)];
        var placeOfSize = oneOfEachSize.Index().ToDictionary(one => one.Item.Sorted.Length, one => one.Index);
        sizeOf = Array.ConvertAll(clusters, cluster => placeOfSize[cluster.Sorted.Length]);

        QuantileTable TableOf(SortedCluster cluster)
        {
            int n = cluster.Sorted.Length;
            return new(Array.ConvertAll(quantiles, quantile => quantile.Weights(n, subsetSize ?? n)), n, resampler.Count > 0);
        }

        var compute = resampler.Compute;
        int typical = (int)clusters.Average(cluster => cluster.Sorted.Length);
        tables = compute.Map(oneOfEachSize, WeightsCost(typical, quantiles).Seconds, TableOf);
        var byCluster = new double[clusters.Length][];
        compute.For(clusters.Length, ReadingCost(typical, quantiles).Seconds, i =>
            byCluster[i] = tables[sizeOf[i]].Of(clusters[i].Sorted, origin));
        ByQuantile = [.. quantiles.Select((_, i) => new Sample(Array.ConvertAll(byCluster, own => own[i])))];
    }

    public SortedCluster[] Clusters { get; }

    public double Origin { get; }

    /// <summary>For each quantile, its value in each cluster.</summary>
    public Sample[] ByQuantile { get; }

    /// <summary>Apart from the resamples themselves.</summary>
    public static Cost CostOf(ClusteredGroup group, OrderStatistic[] quantiles, Resampler resampler)
    {
        Cost OfSize(KeyValuePair<int, int> clustersOfSize)
        {
            int n = clustersOfSize.Key;
            var each = OfEachCluster + Cost.Sorting(n) + n * OfEachValue + ReadingCost(n, quantiles);
            double tableBytes = resampler.Count > 0 ? QuantileTable.BytesFor(n, quantiles.Length) : 0;
            var scratch = resampler.CostOf(outputs: 0, nanosecondsEach: 0, ScratchBytesPerSize + ScratchBytesPerValue * n);
            return clustersOfSize.Value * each + WeightsCost(n, quantiles) + new Cost(Seconds: 0, tableBytes) + scratch;
        }

        return Cost.Sum(group.Clusters.CountBy(cluster => cluster.Count).Select(OfSize));
    }

    /// <summary>Of one resample of every cluster.</summary>
    public static double Nanoseconds(ClusteredGroup group, OrderStatistic[] quantiles)
    {
        double OfSize(int n) => SortedDraws.Nanoseconds(n, linked: false) + QuantileTable.Nanoseconds(n, quantiles);

        return group.Clusters.CountBy(cluster => cluster.Count).Sum(clusters => clusters.Value * OfSize(clusters.Key));
    }

    /// <summary>For one thread.</summary>
    public Drawer CreateDrawer(long seed) => new(this, seed);

    private static Cost WeightsCost(int n, OrderStatistic[] quantiles) =>
        Cost.Sum(quantiles.Select(quantile => quantile.WeightsCost(n)));

    private static Cost ReadingCost(int n, OrderStatistic[] quantiles) =>
        Cost.Sum(quantiles.Select(quantile => OfEachQuantile + quantile.WindowLength(n) * OfEachWeight));

    /// <summary>Draws a cluster's values afresh.</summary>
    internal sealed class Drawer
    {
        private readonly ClusterQuantiles owner;
        private readonly Draws[] draws;
        private readonly SortedDraws[] sortedDraws;

        public Drawer(ClusterQuantiles owner, long seed)
        {
            this.owner = owner;
            draws = Array.ConvertAll(owner.oneOfEachSize, cluster => new Draws(seed, stream: 0, cluster.Sorted.Length));
            sortedDraws = [.. owner.oneOfEachSize.Zip(draws, (cluster, own) => new SortedDraws(new(cluster.Sample), own))];
        }

        /// <param name="results">As long as <see cref="QuantileTable.WidthFor"/> says.</param>
        public void Draw(int cluster, int stream, int replicate, Span<double> results)
        {
            int size = owner.sizeOf[cluster];
            draws[size].Stream = stream;
            var running = sortedDraws[size].RunningCounts(replicate);
            owner.tables[size].OfResample(owner.Clusters[cluster], running, owner.Origin, results);
        }
    }
}
