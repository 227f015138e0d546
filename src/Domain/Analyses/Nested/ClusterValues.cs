using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>At least one value from one unit.</summary>
internal sealed class ClusterValues(string? name, double[] values)
{
    // A mean this small beside the spread is what rounding left of a 0, as in centred data.
    private const double NoiseShare = 1e-14;

    public string? Name => name;

    /// <summary>In the caller's order. Shared: never write to it.</summary>
    public double[] Values => values;

    public int Count => values.Length;

    public Moments Moments { get; } = MomentsOf(values);

    private static Moments MomentsOf(double[] values)
    {
        if (values.Length == 1) return new(Count: 1, Origin: values[0], Offset: 0, StandardDeviation: 0);

        var moments = Moments.Of(values);
        bool isZero = Math.Abs(moments.Mean) <= NoiseShare * moments.StandardDeviation;
        return isZero ? moments with { Origin = 0, Offset = 0 } : moments;
    }
}

/// <summary>At least two clusters. In paired groups, those in one position are the same unit.</summary>
internal sealed record ClusteredGroup(string Name, ClusterValues[] Clusters)
{
    public int ValueCount { get; } = Clusters.Sum(cluster => cluster.Count);
}
