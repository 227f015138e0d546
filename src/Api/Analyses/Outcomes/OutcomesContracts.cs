using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>Two samples or several groups, measured on many outcomes.</summary>
[Omits(OptionSets.Statistic | OptionSets.Permutation | OptionSets.Factorial)]
internal sealed record OutcomesRequest : ComparisonRequest
{
    /// <summary>From 1 to 100,000 outcomes. A missing value is dropped from its own outcome only.</summary>
    [Data]
    public required OutcomeInput[] Outcomes { get; init; }

    /// <summary>The effect to give for every outcome. One without units suits outcomes whose units differ.</summary>
    public Effect Effect { get; init; } = Effect.MeanDifference;

    /// <summary>Whether x[i] and y[i] of an outcome come from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>
    /// Whether x[i] is one participant in every outcome, and so is y[i]. Simultaneous intervals are then
    /// narrower, and resampling is quicker.
    /// </summary>
    public bool Linked { get; init; }

    /// <summary>
    /// How adjustedPValue allows for the number of outcomes. holm limits the chance of any false
    /// discovery, and benjaminiHochberg their expected share. No interval is changed by it.
    /// </summary>
    public PValueAdjustment Adjustment { get; init; } = PValueAdjustment.Holm;

    /// <summary>The intended split of the units, in the groups' order, such as [1, 1, 2]. The first outcome's sizes are tested against it.</summary>
    public double[]? Allocation { get; init; }

    /// <summary>Whether each group's sums give the same answer as its values, so that a table need not keep those.</summary>
    internal bool NeedsOnlySums => Effect is Effect.MeanDifference or Effect.MeanRatio or Effect.PercentChange
        && Interval is IntervalKind.Auto or IntervalKind.Exact or IntervalKind.Robust or IntervalKind.Sequential or IntervalKind.None
        && !Paired && !Linked && Resampling == ResamplingKind.Classic;
}

/// <summary>The effect on each outcome.</summary>
internal sealed record OutcomesResponse : PlottedResponse
{
    /// <summary>One for each outcome, segment and comparison, in that order of nesting.</summary>
    public required IReadOnlyList<OutcomeEstimate> Outcomes { get; init; }

    /// <summary>Whether each effect differs between the segments; absent unless an outcome has several.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<SegmentTest>? SegmentTests { get; init; }

    /// <summary>One for each segment of the first outcome; absent without an allocation.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AllocationTest>? AllocationTests { get; init; }

    /// <summary>The level at which each interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows() => Row.OfEach("outcomes", Effect, Outcomes)
        .Concat(Row.OfEach("segmentTests", effect: null, SegmentTests))
        .Concat(Row.OfEach("allocationTests", effect: null, AllocationTests));
}
