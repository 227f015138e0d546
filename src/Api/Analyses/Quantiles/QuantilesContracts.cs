using EstimationApi.Contract;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Quantiles;

/// <summary>A sample, and which of its quantiles to estimate.</summary>
internal sealed record QuantilesRequest : ResampledRequest
{
    /// <summary>The sample, at least 2 values; null is a missing one.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>How often each value occurs; left out, once. Whole numbers, up to 10¹² in all.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>Which quantiles, each strictly between 0 and 1.</summary>
    public double[] Probabilities { get; init; } = Domain.Inputs.Probabilities.Deciles;

    /// <summary>harrellDavis weighs all values; sample interpolates between two, as MATLAB's prctile and R's type 5 do.</summary>
    public QuantileEstimator Estimator { get; init; } = QuantileEstimator.HarrellDavis;

    /// <summary>Whether to return, and plot, the weight that each quantile gives each value.</summary>
    public bool IncludeWeights { get; init; }

    /// <summary>
    /// The kind of interval. auto and bootstrap are percentile; standardError takes Wilcox's multipliers for harrellDavis.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact)]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>Quantiles with their intervals.</summary>
internal sealed record QuantilesResponse : PlottedResponse
{
    /// <summary>One for each probability, in the order given.</summary>
    public required IReadOnlyList<QuantileEstimate> Quantiles { get; init; }

    protected override IEnumerable<Row> ListRows() =>
        Row.OfEach("quantiles", "quantile", Quantiles.Select(one => one with { Weights = null }));
}
