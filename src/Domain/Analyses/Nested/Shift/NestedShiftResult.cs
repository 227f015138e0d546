using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>The size of a group of clusters, without what was dropped.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="ClusterCount">How many clusters it has.</param>
/// <param name="ValueCount">How many values they hold.</param>
public sealed record NestedGroupSize(string Name, int ClusterCount, int ValueCount);

public sealed record NestedShiftResult(
    NestedDesign Design, ConfidenceLevel Level, double Trim, IReadOnlyList<QuantileShift> Quantiles)
{
    /// <summary>If set, each cluster's quantiles are averaged over its subsets of this size.</summary>
    public int? SubsetSize { get; init; }

    public NestedGroupSize X => SizeOf(Design.GroupsOf(comparison: 0)[0]);

    public NestedGroupSize Y => SizeOf(Design.GroupsOf(comparison: 0)[1]);

    public string Direction => Design.Contrasts[0].Label(isRelative: false);

    public string Sizes => Design.SizesOf(comparison: 0);

    /// <summary>How the clusters' quantiles are averaged: "20% trimmed means".</summary>
    public string Averages =>
        Statistic.From(Trim == 0 ? StatisticKind.Mean : StatisticKind.TrimmedMean, Trim).Title + "s";

    /// <summary>For each quantile, its values in the single clusters.</summary>
    internal IReadOnlyList<ClusterShift> OfClusters { get; init; } = [];

    private static NestedGroupSize SizeOf(ClusteredGroup group) => new(group.Name, group.Clusters.Length, group.ValueCount);
}
