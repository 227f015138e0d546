using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>
/// One thread's resamples of the shifts: clusters or pairs of them are drawn, and then values afresh
/// in each that was drawn (Rousselet and Wilcox 2020).
/// </summary>
internal sealed class TwoStageBootstrap
{
    private readonly Side x;
    private readonly Side y;
    private readonly bool paired;

    public TwoStageBootstrap(ClusterQuantiles x, ClusterQuantiles y, bool paired, double trim, long seed)
    {
        this.x = new(x, stream: 0, clusterStream: 0, trim, seed);
        this.y = new(y, stream: 1, clusterStream: paired ? 0 : 1, trim, seed);
        this.paired = paired;
    }

    /// <summary>Of one resample of a group.</summary>
    public static double Nanoseconds(ClusteredGroup group, OrderStatistic[] quantiles)
    {
        int k = group.Clusters.Length;
        double trimming = quantiles.Length * Cost.Sorting(k).Seconds * 1e9;
        return Draws.CountingNanoseconds(k) + ClusterQuantiles.Nanoseconds(group, quantiles) + trimming;
    }

    public void Replicate(int replicate, Span<double> shifts)
    {
        x.Draw(replicate);
        y.Draw(replicate);
        for (int i = 0; i < shifts.Length; i++)
        {
            var ofX = x.Quantile(i);
            var ofY = y.Quantile(i);
            if (!paired)
            {
                shifts[i] = x.TrimmedMeanOf(ofX) - y.TrimmedMeanOf(ofY);
                continue;
            }
            for (int place = 0; place < ofX.Length; place++) ofX[place] -= ofY[place];
            shifts[i] = x.TrimmedMeanOf(ofX);
        }
    }

    /// <param name="stream">0 or 1. The values of the cluster drawn i-th come from the stream 2(i + 1) later.</param>
    /// <param name="clusterStream">Pairs share it, and so draw the same clusters.</param>
    private sealed class Side(ClusterQuantiles group, int stream, int clusterStream, double trim, long seed)
    {
        private readonly int k = group.Clusters.Length;
        private readonly Draws clusters = new(seed, clusterStream, group.Clusters.Length);
        private readonly ClusterQuantiles.Drawer values = group.CreateDrawer(seed);
        private readonly RankWeights trimmed = new TrimmedMean(trim, winsorized: false).Weights(group.Clusters.Length);
        private readonly double[] ofCluster = new double[QuantileTable.WidthFor(group.ByQuantile.Length)];
        private readonly double[] byQuantile = new double[group.Clusters.Length * group.ByQuantile.Length];

        public void Draw(int replicate)
        {
            byte[] counts = clusters.Counts(replicate);
            int quantiles = group.ByQuantile.Length;
            int place = 0;
            for (int cluster = 0; cluster < k; cluster++)
            {
                for (int copy = 0; copy < counts[cluster]; copy++)
                {
                    values.Draw(cluster, stream + 2 * (place + 1), replicate, ofCluster);
                    for (int i = 0; i < quantiles; i++) byQuantile[i * k + place] = ofCluster[i];
                    place++;
                }
            }
        }

        /// <summary>One quantile of each cluster that was drawn last.</summary>
        public Span<double> Quantile(int index) => byQuantile.AsSpan(index * k, k);

        /// <summary>Reorders the values.</summary>
        public double TrimmedMeanOf(Span<double> drawn)
        {
            Sorting.Sort(drawn);
            return trimmed.Of(drawn);
        }
    }
}
