using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Bootstrap;

/// <summary>One or two samples, and a statistic of them.</summary>
internal sealed record BootstrapRequest : StatisticRequest, ISamplesRequest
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

    /// <summary>The value that pValue tests.</summary>
    public double NullValue { get; init; }

    /// <summary>Whether to return every replicate.</summary>
    public bool IncludeReplicates { get; init; }

    /// <summary>
    /// The kind of interval. auto and bootstrap are percentile; there is no exact one.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact)]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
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

    /// <summary>Twice the smaller share of replicates on one side of nullValue. It is at least 1/(resamples + 1).</summary>
    public double? PValue { get; init; }

    /// <summary>The mean of the replicates minus the estimate.</summary>
    public double? Bias { get; init; }

    /// <summary>The statistic of each resample, in drawing order; absent unless includeReplicates is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? Replicates { get; init; }

    protected override IEnumerable<Row> ListRows() =>
        [new(Result: null, Effect, new { Estimate, Lower, Upper, Interval, StandardError, PValue, Bias })];
}
