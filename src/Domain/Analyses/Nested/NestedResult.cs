using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Domain.Analyses.Nested;

public enum Weighting { Cluster, Value }

/// <summary>How each pair of groups is to be compared.</summary>
public sealed record NestedOptions(Effect Effect, EffectOptions OfEffect, CompareOptions Asked);

/// <summary>A group of clusters in a few numbers.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="ClusterCount">How many clusters it has, without those that were dropped.</param>
/// <param name="ValueCount">How many values they hold.</param>
/// <param name="Mean">The mean of the clusters' summaries; with weighting value, of all the values.</param>
/// <param name="Icc">The intraclass correlation: the share of the values' variance that lies between clusters.</param>
/// <param name="DesignEffect">How many times too small the variance of the mean would be with the clusters ignored.</param>
public sealed record NestedGroupSummary(
    string Name, int ClusterCount, int ValueCount, double Mean, double? Icc, double? DesignEffect);

/// <param name="Comparisons">Its groups hold one summary for each cluster.</param>
/// <param name="SubsetSize">If set, each cluster's statistic is averaged over its subsets of this size.</param>
public sealed record NestedResult(
    NestedDesign Design, Weighting Weighting, Statistic Statistic,
    IReadOnlyList<NestedGroupSummary> Groups, ComparisonsResult Comparisons, int? SubsetSize);
