using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Proportions;

/// <summary>Groups with a yes-or-no outcome, and which of them to compare.</summary>
[Omits(OptionSets.Resampling | OptionSets.Statistic | OptionSets.Variance | OptionSets.Standardising | OptionSets.Permutation)]
internal sealed record ProportionsRequest : ComparisonRequest
{
    /// <summary>
    /// One or more groups, each as events and n or as values. Unless comparisons or allPairs says
    /// otherwise, the first is the control.
    /// </summary>
    public required ProportionInput[] Groups { get; init; }

    /// <summary>Whether compared groups are the same participants, row by row. It needs their values.</summary>
    public bool Paired { get; init; }

    /// <summary>
    /// The effect to give for every comparison. percentChange is 100(riskRatio − 1). The oddsRatio of pairs
    /// is that within them.
    /// </summary>
    public ProportionEffect Effect { get; init; } = ProportionEffect.RiskDifference;

    /// <summary>
    /// For comparisons that share no group. difference gives the interaction: comparison 1 minus comparison 2,
    /// or for ratios 1 over 2. weightedMean gives the Mantel-Haenszel mean of risk differences.
    /// </summary>
    public Combine Combine { get; init; } = Combine.None;

    /// <summary>auto and exact give each effect's own formula, which robust always widens as for small counts.</summary>
    [TakesFormulasOnly]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The groups' event rates and the comparisons' effects.</summary>
internal sealed record ProportionsResponse : PlottedResponse
{
    /// <summary>Each group's rate, at the plain confidence level.</summary>
    public required IReadOnlyList<GroupProportion> Groups { get; init; }

    /// <summary>One for each comparison, in order; empty for one group.</summary>
    public required IReadOnlyList<ProportionComparison> Comparisons { get; init; }

    /// <summary>The level at which each comparison's interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    /// <summary>The combined effect, at the plain confidence level; null unless combine asks for one.</summary>
    public CombinedEstimate? Combined { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows()
    {
        // The number needed to treat has a row of its own, so it is no column of its comparison.
        Row[] comparisons = [.. Row.OfEach("comparisons", Effect, Comparisons.Select(one => one with { NumberNeededToTreat = null! }))];
        Row NeededToTreat(Row row, ProportionComparison one) =>
            Row.From([row], "comparisons.numberNeededToTreat", "numberNeededToTreat", one.NumberNeededToTreat)[0]
                .With(new { one.X, one.Y });

        return
        [
            .. Row.OfEach("groups", "proportion", Groups).Select(AtPlainLevel),
            .. comparisons.Zip(Comparisons).SelectMany(pair => new[] { pair.First, NeededToTreat(pair.First, pair.Second) }),
            .. Row.From(comparisons, "combined", Effect, Combined).Select(AtPlainLevel),
        ];
    }

    // Only the comparisons are widened to hold together.
    private Row AtPlainLevel(Row row) => ComparisonLevel is null ? row : row.With(new { ComparisonLevel = ConfidenceLevel });
}
