using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>The effect on one outcome, in one segment and one comparison.</summary>
public sealed record OutcomeEstimate : IntervalEstimate
{
    public OutcomeEstimate()
    {
    }

    [SetsRequiredMembers]
    internal OutcomeEstimate(Outcome outcome, OutcomeFinding found) : base(found.Estimate)
    {
        AdjustedPValue = found.AdjustedPValue;
        Equivalence = found.Equivalence;
        Row = outcome;
        (Name, Segment, X, Y) = (outcome.Of.Name, outcome.Of.Segment, outcome.X.Name, outcome.Y.Name);
        (XMean, YMean) = (Defined(found.Means.X), Defined(found.Means.Y));
        VarianceReduction = found.VarianceReduction;
        Nx = outcome.Nx;
        Ny = outcome.Ny;
    }

    /// <summary>The outcome's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>The segment; absent if the outcome has none.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Segment { get; init; }

    /// <summary>The name of the first group.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? X { get; init; }

    /// <summary>The name of the group that it is compared with.</summary>
    [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Y { get; init; }

    /// <summary>How many values of x were used.</summary>
    [JsonPropertyOrder(-1)]
    public required long Nx { get; init; }

    /// <summary>How many values of y were used.</summary>
    [JsonPropertyOrder(-1)]
    public required long Ny { get; init; }

    /// <summary>The mean of x, or its ratio metric, after any adjustment for a covariate.</summary>
    [JsonPropertyOrder(-1)]
    public double? XMean { get; init; }

    /// <summary>The same for y.</summary>
    [JsonPropertyOrder(-1)]
    public double? YMean { get; init; }

    /// <summary>The p-value after the adjustment for the number of outcomes.</summary>
    [JsonPropertyOrder(1)]
    public double? AdjustedPValue { get; init; }

    /// <summary>The share of the difference's variance that the covariate removed; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? VarianceReduction { get; init; }

    /// <summary>The effect against the margin; absent without one.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Equivalence? Equivalence { get; init; }

    /// <summary>What a sentence calls it.</summary>
    [JsonIgnore]
    public string Title => Row?.Title ?? Name;

    internal bool AreEvents => Row?.X.Summarised?.Summary!.Events is not null;

    // An answer that was read back from JSON has none.
    private Outcome? Row { get; }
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
    /// <summary>Null unless an outcome has several segments.</summary>
    public IReadOnlyList<SegmentTest>? SegmentTests { get; init; }

    /// <summary>Null without an allocation.</summary>
    public IReadOnlyList<AllocationTest>? AllocationTests { get; init; }

    public bool HasMismatch => AllocationTests?.Any(test => test.PValue < AllocationTest.Threshold) == true;

    public bool HasOneReference { get; } = Outcomes.All(row => row.Y == Outcomes[0].Y);

    public bool HasSeveralComparisons { get; } = Outcomes.Any(row => row.X != Outcomes[0].X || row.Y != Outcomes[0].Y);

    /// <summary>What one row is.</summary>
    public string Noun => HasSeveralComparisons || Outcomes.Any(row => row.Segment is not null) ? "comparison" : "outcome";

    /// <summary>"treated minus control", or "each group minus control".</summary>
    public string Direction => HasOneReference
        ? $"{(HasSeveralComparisons ? "each group" : Outcomes[0].X)} {Effect.Link} {Outcomes[0].Y}"
        : $"the first group {Effect.Link} the second";

    /// <summary>All of them, or so many with the least p-values. They keep their order.</summary>
    public OutcomeEstimate[] Leading(int most)
    {
        var byP = Enumerable.Range(0, Outcomes.Count).OrderBy(i => Outcomes[i].PValue ?? double.PositiveInfinity);
        return [.. byP.Take(most).Order().Select(i => Outcomes[i])];
    }

    /// <summary>Which outcomes <see cref="Leading"/> gives, if not all: "the 60 with the least p-values".</summary>
    public string NameOfLeading(int most) =>
        Outcomes.Any(outcome => outcome.PValue is not null) ? $"the {most} with the least p-values" : $"the first {most}";
}
