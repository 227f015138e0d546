using System.ComponentModel.DataAnnotations;
using EstimationApi.Contract;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Correlations;

/// <summary>One pair of variables, or two pairs to compare.</summary>
internal sealed record CorrelationsRequest : ResampledRequest
{
    /// <summary>The first variable, one value a participant and at least 3; null is a missing one, and drops the row.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>The variable to relate to x. A slope is that of y on x.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }

    /// <summary>With y2: compares (x, y) with (x2, y2).</summary>
    [AllowsMissing]
    public double[]? X2 { get; init; }

    /// <summary>Compares (x, y) with (x, y2), or with (x2, y2) if x2 is given.</summary>
    [AllowsMissing]
    public double[]? Y2 { get; init; }

    /// <summary>How often each row occurs; left out, once.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>Not needed: if given, it must equal xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>With independent: how often each row of x2 and y2 occurs.</summary>
    [Data]
    public double[]? X2Counts { get; init; }

    /// <summary>Whether x2 and y2 come from other participants than x and y.</summary>
    public bool Independent { get; init; }

    /// <summary>The correlation or slope. skipped is Pearson's without bivariate outliers; it and theilSenSlope take time in n².</summary>
    public Measure Measure { get; init; } = Measure.Spearman;

    /// <summary>For winsorized: the share of values pulled in at each end.</summary>
    [Range(0, 0.5, MaximumIsExclusive = true)]
    public double Trim { get; init; } = Statistic.UsualTrim;

    /// <summary>The kind of interval. bootstrap is percentile, which auto widens in small samples.</summary>
    [TakesAllBut(IntervalKind.Exact, IntervalKind.Studentized)]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>The name of x2.</summary>
    public string? X2Name { get; init; }

    /// <summary>The name of y2.</summary>
    public string? Y2Name { get; init; }
}

/// <summary>Correlations or slopes, each with a p-value against 0.</summary>
internal sealed record CorrelationsResponse : PlottedResponse
{
    /// <summary>The measure of x and y.</summary>
    public required IntervalEstimate First { get; init; }

    /// <summary>The measure of the second pair; null without y2.</summary>
    public IntervalEstimate? Second { get; init; }

    /// <summary>first minus second; null without y2.</summary>
    public IntervalEstimate? Difference { get; init; }

    protected override IEnumerable<Row> ListRows() =>
    [
        .. Row.Of("first", Effect, First),
        .. Row.Of("second", Effect, Second),
        .. Row.Of("difference", DifferenceInEffect, Difference),
    ];
}
