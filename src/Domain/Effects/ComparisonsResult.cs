using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

/// <summary>The effect x − y between two named groups.</summary>
public sealed record ComparisonEstimate : IntervalEstimate
{
    public ComparisonEstimate()
    {
    }

    [SetsRequiredMembers]
    internal ComparisonEstimate(string x, string y, EffectResult effect) : base(effect.Estimate)
    {
        X = x;
        Y = y;
        Equivalence = effect.Equivalence;
        Permutation = effect.Permutation;
    }

    /// <summary>The name of the first group.</summary>
    [JsonPropertyOrder(-1)]
    public required string X { get; init; }

    /// <summary>The name of the group it is compared with.</summary>
    [JsonPropertyOrder(-1)]
    public required string Y { get; init; }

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
    public string NameOf(int comparison) => Design.DirectionOf(Design.Pairs[comparison], Effect.IsRelative);

    public IReadOnlyList<ComparisonEstimate> Comparisons { get; } =
    [
        .. Design.Pairs.Zip(Effects, (pair, effect) =>
            new ComparisonEstimate(Design.Groups[pair.X].Name, Design.Groups[pair.Y].Name, effect)),
    ];
}
