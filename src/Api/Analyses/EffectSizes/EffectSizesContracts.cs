using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes;

/// <summary>One sample and a value, two independent samples, or pairs.</summary>
internal sealed record EffectSizesRequest : ResampledRequest, ISamplesRequest
{
    /// <summary>The first sample, at least 2 values; null is a missing one. Every difference is x − y.</summary>
    [AllowsMissing]
    public required double[] X { get; init; }

    /// <summary>The sample to compare x with. Leave it out to compare x with mu.</summary>
    [AllowsMissing, NumberMeans("mu")]
    public double[]? Y { get; init; }

    /// <summary>How often each value of x occurs, or each pair; left out, once. Whole numbers, up to 10¹² in all.</summary>
    [Data]
    public double[]? XCounts { get; init; }

    /// <summary>How often each value of y occurs; left out, once. Pairs need only xCounts.</summary>
    [Data]
    public double[]? YCounts { get; init; }

    /// <summary>The value to compare a single sample with. Left out, it is 0.</summary>
    public double? Mu { get; init; }

    /// <summary>Whether x[i] and y[i] come from the same participant.</summary>
    public bool Paired { get; init; }

    /// <summary>
    /// The effects to give; the first is plotted. MATLAB's and Pingouin's names are read too. An empty list gives the groups' summaries alone.
    /// </summary>
    public Effect[] Effects { get; init; } = [Effect.MeanDifference];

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
    /// The kind of interval. auto is exact where an effect has a formula, and otherwise bca; bootstrap is bca.
    /// auto widens it where the data put it in doubt, and robust widens it whatever the data.
    /// </summary>
    public IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>
    /// The effects too small to matter, as [lowest, highest] in the units of the first effect. With one end null
    /// it tests non-inferiority. The verdict is under equivalence.
    /// </summary>
    [AllowsMissing, Length(2, 2)]
    public double[]? Margin { get; init; }

    /// <summary>
    /// Whether to add a permutation test of the first effect. It tries every arrangement of the data, or
    /// resamples of them if there are more.
    /// </summary>
    public bool PermutationTest { get; init; }
}

/// <summary>Effect sizes with their intervals.</summary>
internal sealed record EffectSizesResponse : PlottedResponse
{
    /// <summary>Each effect that was asked for.</summary>
    public required IReadOnlyDictionary<Effect, IntervalEstimate> Effects { get; init; }

    /// <summary>Sample x, then sample y.</summary>
    public required IReadOnlyList<GroupSummary> Groups { get; init; }

    /// <summary>The first effect against the margin; absent without one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    /// <summary>The first effect's permutation test; absent unless permutationTest is true.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Permutation? Permutation { get; init; }

    protected override IEnumerable<Row> ListRows()
    {
        Row[] effects = [.. Row.ByEffect("effects", Effects)];
        if (effects is not [var first, ..]) return Row.OfEach("groups", effect: null, Groups);
        return
        [
            .. effects,
            .. Row.From([first], "equivalence", first.Effect, Equivalence),
            .. Row.From([first], "permutation", first.Effect, Permutation),
        ];
    }
}
