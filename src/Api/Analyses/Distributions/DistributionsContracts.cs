using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Distributions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Distributions;

/// <summary>Groups to describe.</summary>
internal sealed record DistributionsRequest : ResampledRequest
{
    /// <summary>The groups, in the order to show them. One value is enough for a group.</summary>
    public required GroupInput[] Groups { get; init; }

    /// <summary>Whether value i of every group comes from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>
    /// How to draw them. pairedLines and pairedScatter need paired data, the latter two groups. errorBars sets the points beside
    /// mean ± SD, mean ± SE, the t interval, the bootstrap interval and the quartiles.
    /// </summary>
    public DistributionDisplay Display { get; init; } = DistributionDisplay.Strip;

    /// <summary>
    /// The kind of bootstrap interval that errorBars draws. auto and bootstrap are percentile.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The groups' summaries.</summary>
internal sealed record DistributionsResponse : PlottedResponse
{
    /// <summary>One for each group, in the order given.</summary>
    public required IReadOnlyList<DistributionSummary> Groups { get; init; }

    protected override IEnumerable<Row> ListRows() => Row.OfEach("groups", effect: null, Groups);
}
