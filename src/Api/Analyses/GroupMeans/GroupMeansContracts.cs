using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.GroupMeans;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.GroupMeans;

/// <summary>Groups whose means are to be shown together.</summary>
internal sealed record GroupMeansRequest : PlottedRequest
{
    /// <summary>The groups, in the order to show them.</summary>
    public required GroupInput[] Groups { get; init; }

    /// <summary>Whether these are repeated measures: value i of every group comes from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>Whether independent groups share one error, pooled over all of them.</summary>
    public bool PooledError { get; init; }

    /// <summary>
    /// The multiplier of the difference-adjusted bars: Student's t, or the normal quantile as Goldstein and Healy have it.
    /// </summary>
    public Adjustment Adjustment { get; init; } = Adjustment.T;

    /// <summary>
    /// The error of repeated measures' difference-adjusted bars: each group's own (cousineauMorey) or pooled (loftusMasson).
    /// </summary>
    public WithinSubject WithinSubject { get; init; } = WithinSubject.CousineauMorey;

    /// <summary>
    /// Which bars the figure draws; twoTiered has the difference-adjusted inside the conventional. Both are always returned.
    /// </summary>
    public Bars Bars { get; init; } = Bars.DifferenceAdjusted;

    /// <summary>The kind of interval: auto, exact or none. These intervals are never resampled.</summary>
    [TakesFormulasOnly]
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The means with their error bars.</summary>
internal sealed record GroupMeansResponse : PlottedResponse
{
    /// <summary>One for each group, in the order given.</summary>
    public required IReadOnlyList<GroupMean> Groups { get; init; }

    protected override IEnumerable<Row> ListRows() => Row.OfEach("groups", "mean", Groups);
}
