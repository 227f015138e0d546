using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Analyses.Nested;

/// <summary>Groups of clusters, and which of them to compare.</summary>
internal sealed record NestedRequest : ComparisonRequest
{
    /// <summary>At least two groups. Unless comparisons or allPairs says otherwise, the first is the control.</summary>
    public required NestedGroupInput[] Groups { get; init; }

    /// <summary>
    /// Whether clusters of the same name in compared groups are the same unit. Left out, they are not,
    /// and a shared name is warned of.
    /// </summary>
    public bool? Paired { get; init; }

    /// <summary>
    /// What counts once. cluster compares the clusters' summaries. value compares the means of all values,
    /// as for revenue per session, with errors that allow for the clusters.
    /// </summary>
    public Weighting Weighting { get; init; } = Weighting.Cluster;

    /// <summary>What summarises a cluster.</summary>
    public StatisticKind Statistic { get; init; } = StatisticKind.Mean;

    /// <summary>The effect to give. With weighting value: meanDifference, meanRatio or percentChange.</summary>
    public Effect Effect { get; init; } = Effect.MeanDifference;
}

/// <summary>The groups of clusters, and their comparisons.</summary>
internal sealed record NestedResponse : PlottedResponse
{
    /// <summary>One for each comparison, in order.</summary>
    public required IReadOnlyList<ComparisonEstimate> Comparisons { get; init; }

    /// <summary>The level at which each comparison's interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    /// <summary>One for each group, in order.</summary>
    public required IReadOnlyList<NestedGroupSummary> Groups { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows() => Row.OfEach("comparisons", Effect, Comparisons);
}
