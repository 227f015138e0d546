using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Nested;

/// <summary>Groups of clusters, and which of them to compare.</summary>
internal sealed record NestedRequest : StatisticRequest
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

    /// <summary>The pairs to compare, or planned contrasts of the summaries. Left out: each later group against the first.</summary>
    public ComparisonInput[]? Comparisons { get; init; }

    /// <summary>Whether to compare each group with every earlier one, in place of comparisons.</summary>
    public bool AllPairs { get; init; }

    /// <summary>Whether to widen the intervals so that all hold together (Bonferroni).</summary>
    public bool Simultaneous { get; init; }

    /// <summary>
    /// Left out, no interval takes independent groups to have one variance, and d divides by their pooled standard
    /// deviation. equal gives Student's interval. unequal makes d divide by the root mean square of the two.
    /// </summary>
    public VarianceKind? Variance { get; init; }

    /// <summary>Hedges' factor: exact, or the approximation 1 − 3/(4ν − 1).</summary>
    public BiasCorrection BiasCorrection { get; init; } = BiasCorrection.Exact;

    /// <summary>Whose summaries' standard deviation Glass's delta divides by.</summary>
    public Control Control { get; init; } = Control.Y;

    /// <summary>
    /// The kind of interval. auto is a formula where the effect has one. A bootstrap draws whole clusters.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>The effects too small to matter, as [lowest, highest]. With one end null it tests non-inferiority.</summary>
    [AllowsMissing]
    public double[]? Margin { get; init; }

    /// <summary>Whether to add a permutation test of each comparison, which deals out whole clusters.</summary>
    public bool PermutationTest { get; init; }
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
