using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.ShiftFunction;

/// <summary>Two samples, and the quantiles at which to compare them.</summary>
[Omits(OptionSets.Statistic | OptionSets.Margin | OptionSets.ManyComparisons | OptionSets.EffectSizes)]
internal sealed record ShiftFunctionRequest : ComparisonRequest, ISamplesRequest
{
    /// <summary>The first sample, at least 2 values; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>The sample to compare x with.</summary>
    [AllowsMissing]
    public required double[] Y { get; init; }

    /// <summary>How often each value of x occurs, or each pair; left out, once. Whole numbers, up to 10¹² in all.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>How often each value of y occurs; left out, once. Pairs need only xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>Whether x[i] and y[i] come from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>Which quantiles, each strictly between 0 and 1.</summary>
    public double[] Probabilities { get; init; } = Domain.Inputs.Probabilities.Deciles;

    /// <summary>
    /// percentile gives pointwise intervals of any kind, with Hochberg's p-values. The others are simultaneous: wilcox1995 for deciles at
    /// 95% without ties; doksum and doksumWeighted (the S and W bands, for the shift at each value of x) for independent groups.
    /// </summary>
    public ShiftMethod Method { get; init; } = ShiftMethod.Percentile;

    /// <summary>
    /// The kind of interval. auto is the method's own; only the method percentile takes other kinds than that and none.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact)]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>How the figure shows the samples: as points (strip), or as densities.</summary>
    public ShiftDisplay Display { get; init; } = ShiftDisplay.Strip;
}

/// <summary>The shift function.</summary>
internal sealed record ShiftFunctionResponse : PlottedResponse
{
    /// <summary>One for each probability, in the order given.</summary>
    public required IReadOnlyList<QuantileShift> Quantiles { get; init; }

    /// <summary>The critical value of a simultaneous method; otherwise null.</summary>
    public double? CriticalValue { get; init; }

    protected override object SharedCells => new { CriticalValue };

    protected override IEnumerable<Row> ListRows() => Row.OfEach("quantiles", "quantileDifference", Quantiles);
}
