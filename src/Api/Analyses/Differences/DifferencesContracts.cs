using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Differences;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Differences;

/// <summary>Two samples whose differences are to be described.</summary>
[Omits(OptionSets.Statistic | OptionSets.Margin | OptionSets.ManyComparisons | OptionSets.EffectSizes)]
internal sealed record DifferencesRequest : ComparisonRequest, ISamplesRequest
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

    /// <summary>Whether x[i] and y[i] come from the same participant. If not, every x is compared with every y.</summary>
    public bool Paired { get; init; }

    /// <summary>Which quantiles of the differences, each strictly between 0 and 1.</summary>
    public double[] Probabilities { get; init; } = Domain.Inputs.Probabilities.Deciles;

    /// <summary>Where to evaluate the asymmetry function, each strictly between 0 and 0.5.</summary>
    public double[] AsymmetryProbabilities { get; init; } = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4];

    /// <summary>How the figure draws the differences.</summary>
    public DifferencesDisplay Display { get; init; } = DifferencesDisplay.Density;

    /// <summary>
    /// The kind of interval. auto and bootstrap are percentile; there is no exact or studentized one.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact, IntervalKind.Studentized)]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The distribution of differences, and the classic tests.</summary>
internal sealed record DifferencesResponse : PlottedResponse
{
    /// <summary>The Harrell-Davis median of the differences.</summary>
    public required IntervalEstimate TypicalDifference { get; init; }

    /// <summary>Harrell-Davis quantiles of the differences, one for each probability.</summary>
    public required IReadOnlyList<QuantileEstimate> Quantiles { get; init; }

    /// <summary>The asymmetry function, one point for each of asymmetryProbabilities.</summary>
    public required IReadOnlyList<Asymmetry> Asymmetry { get; init; }

    /// <summary>Cliff's delta, never resampled. For pairs it compares different participants: see withinPairDelta.</summary>
    public required IntervalEstimate CliffsDelta { get; init; }

    /// <summary>The classic tests, for comparison.</summary>
    public required ClassicTests Tests { get; init; }

    /// <summary>How many of the paired differences, or of all pairwise ones, lie above, below and at 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Signs? Signs { get; init; }

    /// <summary>
    /// For pairs: the share in which x is higher minus the share in which it is lower, always with Tango's score interval.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IntervalEstimate? WithinPairDelta { get; init; }

    protected override object SharedCells => new { Signs };

    protected override IEnumerable<Row> ListRows()
    {
        Row[] Test(string test, object? result) => result is null ? [] : [new("tests", Effect: null, new { test }, result)];

        return
        [
            .. Row.Of("typicalDifference", "typicalDifference", TypicalDifference),
            .. Row.OfEach("quantiles", "quantileOfDifferences", Quantiles.Select(one => one with { Weights = null })),
            .. Row.OfEach("asymmetry", "asymmetry", Asymmetry),
            .. Row.Of("cliffsDelta", "cliffsDelta", CliffsDelta),
            .. Test("t", Tests.T),
            .. Test("mannWhitney", Tests.MannWhitney),
            .. Test("kolmogorovSmirnov", Tests.KolmogorovSmirnov),
            .. Test("wilcoxon", Tests.Wilcoxon),
            .. Row.Of("withinPairDelta", "withinPairDelta", WithinPairDelta),
        ];
    }
}
