using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>Two samples, measured on many outcomes.</summary>
internal sealed record OutcomesRequest : ResampledRequest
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

    /// <summary>
    /// Whether to widen the intervals so that all hold together: by the max statistic if linked, and
    /// otherwise by Bonferroni's correction.
    /// </summary>
    public bool Simultaneous { get; init; }

    /// <summary>
    /// Left out, no interval takes independent groups to have one variance, and d divides by their pooled standard
    /// deviation. equal gives Student's interval. unequal makes d divide by the root mean square of the two.
    /// </summary>
    public VarianceKind? Variance { get; init; }

    /// <summary>Hedges' factor: exact, or the approximation 1 − 3/(4ν − 1) that Pingouin uses.</summary>
    public BiasCorrection BiasCorrection { get; init; } = BiasCorrection.Exact;

    /// <summary>Whose standard deviation Glass's delta divides by.</summary>
    public Control Control { get; init; } = Control.X;

    /// <summary>
    /// The kind of interval. auto is exact where the effect has a formula, and otherwise resampled.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;
}

/// <summary>The effect on each outcome.</summary>
internal sealed record OutcomesResponse : PlottedResponse
{
    /// <summary>One for each outcome, in the request's order.</summary>
    public required IReadOnlyList<OutcomeEstimate> Outcomes { get; init; }

    /// <summary>The level at which each interval was built; absent unless simultaneous is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ComparisonLevel { get; init; }

    protected override object SharedCells => new { ComparisonLevel };

    protected override IEnumerable<Row> ListRows() => Row.OfEach("outcomes", Effect, Outcomes);
}
