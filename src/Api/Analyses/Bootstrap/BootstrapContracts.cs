using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Bootstrap;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Bootstrap;

/// <summary>One or two samples, and a statistic of them.</summary>
[Omits(OptionSets.ManyComparisons | OptionSets.EffectSizes)]
internal sealed record BootstrapRequest : ComparisonRequest, ISamplesRequest
{
    /// <summary>The sample, at least 2 values; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>A second sample. The estimate is then the statistic of x minus that of y, also when they are paired.</summary>
    [AllowsMissing]
    public double[]? Y { get; init; }

    /// <summary>How often each value of x occurs, or each pair; left out, once. Whole numbers, up to 10¹² in all.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>How often each value of y occurs; left out, once. Pairs need only xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>Whether x[i] and y[i] come from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>What to estimate. mEstimator is Huber's; mad is scaled to estimate a normal standard deviation.</summary>
    public StatisticKind Statistic { get; init; } = StatisticKind.Mean;

    /// <summary>How to compare the statistic of x with that of y.</summary>
    public StatisticEffect Effect { get; init; } = StatisticEffect.Difference;

    /// <summary>The value that pValue tests. Left out, it is 0, or 1 for a ratio.</summary>
    public double? NullValue { get; init; }

    /// <summary>Whether to return every replicate.</summary>
    public bool IncludeReplicates { get; init; }

    /// <summary>
    /// The kind of interval. auto and bootstrap are percentile; there is no exact one.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact)]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>A statistic with its bootstrap interval.</summary>
internal sealed record BootstrapResponse : PlottedResponse
{
    /// <summary>The statistic of the data.</summary>
    public double? Estimate { get; init; }

    /// <summary>The interval's lower bound.</summary>
    public double? Lower { get; init; }

    /// <summary>The interval's upper bound.</summary>
    public double? Upper { get; init; }

    /// <summary>The method that really made the interval, such as percentile, bca or none.</summary>
    public required string Interval { get; init; }

    /// <summary>The standard deviation of the replicates.</summary>
    public double? StandardError { get; init; }

    /// <summary>The least α at which the interval leaves out nullValue. It is at least 1/(resamples + 1).</summary>
    public double? PValue { get; init; }

    /// <summary>The mean of the replicates minus the estimate.</summary>
    public double? Bias { get; init; }

    /// <summary>Each sample's size and statistic. A result that was stored before 2.0.0 has none.</summary>
    public IReadOnlyList<GroupStatistic> Groups { get; init; } = [];

    /// <summary>The estimate against the margin; absent without one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    /// <summary>The statistic of each resample, in drawing order; absent unless includeReplicates is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Replicates { get; init; }

    protected override IEnumerable<Row> ListRows() =>
        [new(Result: null, Effect, new { Estimate, Lower, Upper, Interval, StandardError, PValue, Bias, Equivalence })];
}
