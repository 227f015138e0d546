using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes;

/// <summary>One sample and a value, two independent samples, or pairs.</summary>
[Omits(OptionSets.Statistic | OptionSets.ManyComparisons)]
internal sealed record EffectSizesRequest : ComparisonRequest, ISamplesRequest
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
