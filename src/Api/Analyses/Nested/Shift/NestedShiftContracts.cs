using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Analyses.Nested.Shift;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Nested.Shift;

/// <summary>Two groups of clusters, and the quantiles at which to compare them.</summary>
[Omits(OptionSets.Statistic | OptionSets.Margin | OptionSets.AllPairs | OptionSets.Factorial | OptionSets.Simultaneous | OptionSets.EffectSizes)]
internal sealed record NestedShiftRequest : ComparisonRequest
{
    /// <summary>Two groups, of which the first is y, the reference. Among more, comparisons chooses two.</summary>
    public required NestedGroupInput[] Groups { get; init; }

    /// <summary>
    /// Whether clusters of the same name in the two groups are the same unit. Left out, they are not,
    /// and a shared name is warned of.
    /// </summary>
    public bool? Paired { get; init; }

    /// <summary>Which quantiles, each strictly between 0 and 1.</summary>
    public double[] Probabilities { get; init; } = Domain.Inputs.Probabilities.Deciles;

    /// <summary>The share of clusters cut from each end before their quantiles are averaged.</summary>
    [Range(0, 0.5, MaximumIsExclusive = true)]
    public override double Trim { get; init; } = Statistic.UsualTrim;

    /// <summary>
    /// The kind of interval. exact is Yuen's, which auto widens for skew and ties. bootstrap, percentile and hdi draw clusters,
    /// and then values within them.
    /// </summary>
    [TakesAllBut(
        IntervalKind.Basic, IntervalKind.BiasCorrected, IntervalKind.Bca, IntervalKind.Studentized,
        IntervalKind.StandardError)]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The groups that were compared. Every difference is x − y.</summary>
/// <param name="X">The name of the first.</param>
/// <param name="Y">The name of the group it is compared with.</param>
internal sealed record ComparedGroups(string X, string Y);

/// <summary>The hierarchical shift function.</summary>
internal sealed record NestedShiftResponse : PlottedResponse
{
    /// <summary>Which group is x, and which y.</summary>
    public required ComparedGroups Comparison { get; init; }

    /// <summary>One for each probability, in the order given. x and y are trimmed means over the clusters.</summary>
    public required IReadOnlyList<QuantileShift> Quantiles { get; init; }

    /// <summary>Group x, then group y.</summary>
    public required IReadOnlyList<NestedGroupSize> Groups { get; init; }

    protected override object SharedCells => new { Comparison };

    protected override IEnumerable<Row> ListRows() => Row.OfEach("quantiles", "quantileDifference", Quantiles);
}
