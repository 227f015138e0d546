using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>How alike the values of one cluster are, and how much that inflates the variance of their mean.</summary>
/// <remarks>From the one-way analysis of variance (Donner and Klar 2000). NaN if nothing varies, or no cluster has two values.</remarks>
internal readonly record struct IntraclassCorrelation(double Value, double DesignEffect)
{
    public static IntraclassCorrelation Of(ClusteredGroup group, PooledMean mean)
    {
        var clusters = group.Clusters;
        double k = clusters.Length;
        double n = group.ValueCount;
        double between = Vectors.Length(
            [.. clusters.Zip(mean.Deviations, (cluster, deviation) => Math.Sqrt(cluster.Count / (k - 1)) * deviation)]);
        double within = Vectors.Length(
            [.. clusters.Select(cluster => Math.Sqrt((cluster.Count - 1) / n) * cluster.Moments.StandardDeviation)]);
        within *= Math.Sqrt(n / (n - k));

        // The mean squares, in units that keep them from overflowing.
        double unit = Elementary.Hypot(between, within);
        double squareBetween = between / unit * (between / unit);
        double squareWithin = within / unit * (within / unit);

        double weightedSize = clusters.Sum(cluster => cluster.Count / n * cluster.Count);
        double typicalSize = (n - weightedSize) / (k - 1);
        double value = Math.Max(0, (squareBetween - squareWithin) / (squareBetween + (typicalSize - 1) * squareWithin));
        return new(value, 1 + (weightedSize - 1) * value);
    }
}
