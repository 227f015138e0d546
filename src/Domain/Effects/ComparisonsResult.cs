using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>The effect x − y between two named groups, or a planned contrast.</summary>
public record ComparisonEstimate : IntervalEstimate
{
    public ComparisonEstimate()
    {
    }

    [SetsRequiredMembers]
    internal ComparisonEstimate(Contrast contrast, Finding effect, bool isRelative = false) : base(effect.Estimate)
    {
        X = contrast.X;
        Y = contrast.Y;
        Kind = contrast.Kind;
        Name = contrast.Kind is null ? contrast.Name : contrast.Label(isRelative);
        Weights = contrast.Weights;
        AdjustedPValue = effect.AdjustedPValue;
        Equivalence = effect.Equivalence;
        Permutation = (effect as EffectResult)?.Permutation;
        VarianceReduction = (effect as EffectResult)?.VarianceReduction;
    }

    /// <summary>The name of the first group; or of those with positive weights, joined by an ampersand.</summary>
    [JsonPropertyOrder(-1)]
    public required string X { get; init; }

    /// <summary>The name of the group it is compared with; or of those with negative weights.</summary>
    [JsonPropertyOrder(-1)]
    public required string Y { get; init; }

    /// <summary>Whether it is a simple effect, a main effect or an interaction; absent unless factorial is true.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ComparisonKind? Kind { get; init; }

    /// <summary>The comparison's name; absent unless the request gave one, or factorial is true.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Name { get; init; }

    /// <summary>Each group's weight as it was used; absent unless the request gave weights.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Weights { get; init; }

    /// <summary>How many participants it rests on; absent unless gaps is pairwise or factorial is true.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? N { get; init; }

    /// <summary>pValue times the number of comparisons, to read beside simultaneous intervals; absent without them.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? AdjustedPValue { get; init; }

    /// <summary>The share of the difference's variance that the covariate removed; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? VarianceReduction { get; init; }

    /// <summary>The effect against the margin; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    /// <summary>Its permutation test; absent unless permutationTest is true.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Permutation? Permutation { get; init; }
}

/// <param name="ComparisonLevel">Of each comparison's interval; stricter than Level when simultaneous.</param>
/// <param name="Effects">One for each of the design's pairs.</param>
public record ComparisonsResult(
    ContrastDesign Design, ConfidenceLevel Level, ConfidenceLevel ComparisonLevel,
    IReadOnlyList<EffectResult> Effects)
{
    public EffectSize Effect => Effects[0].Effect;

    /// <summary>"treated minus control", or "treated relative to control".</summary>
    public string NameOf(int comparison) => Design.Contrasts[comparison].Label(Effect.IsRelative);

    public IReadOnlyList<ComparisonEstimate> Comparisons { get; } =
    [
        .. Effects.Select((effect, index) => new ComparisonEstimate(Design.Contrasts[index], effect, effect.Effect.IsRelative)
        {
            N = Design.IsPairwise || Design.Factorial is not null ? Design.ParticipantsIn(index) : null,
        }),
    ];
}
