using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>The effect on one outcome.</summary>
public sealed record OutcomeEstimate : IntervalEstimate
{
    public OutcomeEstimate()
    {
    }

    [SetsRequiredMembers]
    internal OutcomeEstimate(Outcome outcome, Finding found) : base(found.Estimate)
    {
        AdjustedPValue = found.AdjustedPValue;
        Equivalence = found.Equivalence;
        Name = outcome.Name;
        Nx = outcome.Nx;
        Ny = outcome.Ny;
    }

    /// <summary>The outcome's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>How many values of x were used.</summary>
    [JsonPropertyOrder(-1)]
    public required int Nx { get; init; }

    /// <summary>How many values of y were used.</summary>
    [JsonPropertyOrder(-1)]
    public required int Ny { get; init; }

    /// <summary>The p-value after the adjustment for the number of outcomes.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }

    /// <summary>The effect against the margin; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }
}

/// <summary>How intervals were widened so that all hold together.</summary>
public enum Widening { None, Bonferroni, MaxStatistic }

/// <param name="ComparisonLevel">Of each interval; stricter than Level if they were widened.</param>
public sealed record OutcomesResult(
    EffectSize Effect,
    Design Design,
    ConfidenceLevel Level,
    ConfidenceLevel ComparisonLevel,
    Widening Widening,
    IReadOnlyList<OutcomeEstimate> Outcomes)
{
    /// <summary>"treated minus control".</summary>
    public string DirectionIn(Labels labels) => $"{labels.X} {Effect.Link} {labels.Y}";

    /// <summary>All of them, or so many with the least p-values. They keep their order.</summary>
    public OutcomeEstimate[] Leading(int most)
    {
        var byP = Outcomes.Index().OrderBy(outcome => outcome.Item.PValue ?? double.PositiveInfinity);
        return [.. byP.Take(most).OrderBy(outcome => outcome.Index).Select(outcome => outcome.Item)];
    }

    /// <summary>Which outcomes <see cref="Leading"/> gives, if not all: "the 60 with the least p-values".</summary>
    public string NameOfLeading(int most) =>
        Outcomes.Any(outcome => outcome.PValue is not null) ? $"the {most} with the least p-values" : $"the first {most}";
}
