using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TwoByTwo;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>A 2×2 table, as counts or as one observation a subject.</summary>
[Omits(OptionSets.Resampling | OptionSets.Statistic | OptionSets.EffectSizes | OptionSets.Margin | OptionSets.ManyComparisons)]
internal sealed record TwoByTwoRequest : ComparisonRequest
{
    /// <summary>
    /// The counts [[a, b], [c, d]]. Columns are the groups and row 1 is the event; every difference
    /// is column 1 − column 2.
    /// </summary>
    public double[][]? Table { get; init; }

    /// <summary>
    /// In place of table: one [outcome, group] a subject, each with two values. An outcome of 1 or
    /// true is the event; other numbers ascend, and text keeps its order of appearance, unless
    /// rowNames or columnNames spell the values in another.
    /// </summary>
    [AllowsMissing]
    public string?[][]? Observations { get; init; }

    /// <summary>The names of the event and of the other outcome.</summary>
    public string[]? RowNames { get; init; }

    /// <summary>The names of the two groups.</summary>
    public string[]? ColumnNames { get; init; }

    /// <summary>
    /// Searches the nuisance parameter only at multiples of this, as FSDA does. Left out, the true
    /// maximum is found.
    /// </summary>
    [Range(0, 0.5, MinimumIsExclusive = true)]
    public double? Resolution { get; init; }

    /// <summary>auto and exact give each effect's own formula, which robust always widens as for small counts.</summary>
    [TakesFormulasOnly]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>What the figure shows: the proportions with Barnard's test, or the proportions alone.</summary>
    public TwoByTwoDisplay Display { get; init; } = TwoByTwoDisplay.WithTest;
}

/// <summary>Tests and effect sizes of a 2×2 table.</summary>
internal sealed record TwoByTwoResponse : PlottedResponse
{
    /// <summary>The counts that were analysed.</summary>
    public required long[][] Table { get; init; }

    /// <summary>The names of its rows; the first is the event.</summary>
    public required IReadOnlyList<string> RowNames { get; init; }

    /// <summary>The names of its columns, the groups.</summary>
    public required IReadOnlyList<string> ColumnNames { get; init; }

    /// <summary>Barnard's unconditional test; null, with a warning, where it is too much work.</summary>
    public required BarnardTest? Barnard { get; init; }

    /// <summary>Boschloo's unconditional test; null when Barnard's is.</summary>
    public required ExactTest? Boschloo { get; init; }

    /// <summary>Fisher's conditional test.</summary>
    public required ExactTest Fisher { get; init; }

    /// <summary>
    /// The event rate of column 1 minus that of column 2, with Miettinen and Nurminen's interval, or Newcombe's for textbook.
    /// </summary>
    public required IntervalEstimate RiskDifference { get; init; }

    /// <summary>The ratio of the two rates, with Koopman's interval, which is widened where a count is 1 to 3.</summary>
    public required IntervalEstimate RiskRatio { get; init; }

    /// <summary>The odds ratio ad/(bc), with Miettinen and Nurminen's interval, widened in the same way.</summary>
    public required IntervalEstimate OddsRatio { get; init; }

    /// <summary>The difference of the rates after the arcsine transformation.</summary>
    public required IntervalEstimate CohensH { get; init; }

    protected override IEnumerable<Row> ListRows() =>
    [
        .. Row.Of("barnard", effect: null, Barnard),
        .. Row.Of("boschloo", effect: null, Boschloo),
        .. Row.Of("fisher", effect: null, Fisher),
        .. Row.Of("riskDifference", "riskDifference", RiskDifference),
        .. Row.Of("riskRatio", "riskRatio", RiskRatio),
        .. Row.Of("oddsRatio", "oddsRatio", OddsRatio),
        .. Row.Of("cohensH", "cohensH", CohensH),
    ];
}
