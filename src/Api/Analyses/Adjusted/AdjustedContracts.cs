using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Adjusted;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Adjusted;

/// <summary>The outcomes of independent groups, and the covariates to adjust for.</summary>
[Omits(OptionSets.Resampling | OptionSets.Statistic | OptionSets.Standardising | OptionSets.Permutation | OptionSets.Factorial)]
internal sealed record AdjustedRequest : ComparisonRequest
{
    /// <summary>The first group's outcomes, at least 2; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public double[]? X { get; init; }

    /// <summary>The outcomes of the group to compare x with.</summary>
    [AllowsMissing]
    public double[]? Y { get; init; }

    /// <summary>How often each row of x and its covariates occurs; left out, once.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>The same for y.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>
    /// In place of x and y: two or more groups, fitted together. Unless reference, comparisons or allPairs says
    /// otherwise, the first is the control.
    /// </summary>
    public GroupInput[]? Groups { get; init; }

    /// <summary>
    /// From 1 to 50. Give only what the treatment cannot have changed, and categories as columns of 0 and 1.
    /// </summary>
    public required CovariateInput[] Covariates { get; init; }

    /// <summary>ancova fits one slope for all groups. lin fits one for each, and suits large groups of unequal size.</summary>
    public AdjustmentMethod Method { get; init; } = AdjustmentMethod.Ancova;

    /// <summary>The effects to give; the first is plotted and judged against the margin. Groups get only the first.</summary>
    public MeanEffect[] Effects { get; init; } = [MeanEffect.MeanDifference];

    /// <summary>
    /// auto allows for skew where the residuals show it, robust always does, and exact never. none gives no interval.
    /// sequential holds however often the data are looked at, and needs plannedN.
    /// </summary>
    [TakesFormulasOnly]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>One comparison of adjusted means.</summary>
internal sealed record AdjustedComparison : ComparisonEstimate
{
    public AdjustedComparison()
    {
    }

    [SetsRequiredMembers]
    public AdjustedComparison(ComparisonEstimate adjusted, IntervalEstimate unadjusted, AdjustedPrecision precision) : base(adjusted)
    {
        (DegreesOfFreedom, VarianceReduction) = precision;
        Unadjusted = unadjusted;
    }

    /// <summary>The degrees of freedom of its adjusted mean difference.</summary>
    [JsonPropertyOrder(1)]
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The same effect without the covariates, from the same rows.</summary>
    [JsonPropertyOrder(1)]
    public required IntervalEstimate Unadjusted { get; init; }
}

/// <summary>The effects with the covariates and without them: under effects for x and y, and under comparisons for groups.</summary>
internal sealed record AdjustedResponse : PlottedResponse
{
    /// <summary>Each effect that was asked for, of the adjusted means; absent with groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<MeanEffect, IntervalEstimate>? Effects { get; init; }

    /// <summary>The same effects without the covariates, from the same rows; absent with groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<MeanEffect, IntervalEstimate>? Unadjusted { get; init; }

    /// <summary>The first of effects against the margin; absent without one, and with groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    /// <summary>One for each comparison of the groups, in order; absent with x and y.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AdjustedComparison>? Comparisons { get; init; }

    /// <summary>The level at which each comparison's interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    /// <summary>The degrees of freedom of the adjusted mean difference. With groups it is null, and each comparison has its own.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The share of the mean difference's variance that the adjustment removes. It can be negative, and is null with groups.</summary>
    public double? VarianceReduction { get; init; }

    /// <summary>Group x, then group y; or the groups in order.</summary>
    public required IReadOnlyList<AdjustedGroup> Groups { get; init; }

    /// <summary>One for each covariate, in order.</summary>
    public required IReadOnlyList<CovariateSummary> Covariates { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows()
    {
        if (Effects is null || Unadjusted is null) return Row.OfEach("comparisons", Effect, Comparisons);

        var ofFit = new AdjustedPrecision(DegreesOfFreedom, VarianceReduction);
        Row[] adjusted = [.. Row.ByEffect("effects", Effects).Select(row => row.Effect == "meanDifference" ? row.With(ofFit) : row)];
        return
        [
            .. adjusted,
            .. Row.ByEffect("unadjusted", Unadjusted),
            .. Row.From(adjusted[..1], "equivalence", adjusted[0].Effect, Equivalence),
        ];
    }
}
