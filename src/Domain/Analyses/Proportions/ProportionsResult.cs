using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>A group's event rate, with its mid-p interval, or Wilson's for textbook.</summary>
public sealed record GroupProportion : IntervalEstimate
{
    public GroupProportion()
    {
    }

    [SetsRequiredMembers]
    internal GroupProportion(string name, Proportion counted, IntervalEstimate rate) : base(rate)
    {
        Name = name;
        Events = counted.Events;
        N = counted.N;
    }

    /// <summary>The group's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>How many had the event.</summary>
    [JsonPropertyOrder(-1)]
    public required long Events { get; init; }

    /// <summary>How many there are, without the missing ones.</summary>
    [JsonPropertyOrder(-1)]
    public required long N { get; init; }
}

/// <summary>1 over the risk difference: how many must have x in place of y for one more event.</summary>
/// <param name="Estimate">Unrounded. Negative if x has fewer events, and null if the rates are equal.</param>
/// <param name="Lower">1 over the difference's upper bound.</param>
/// <param name="Upper">1 over the difference's lower bound.</param>
/// <param name="ThroughInfinity">
/// Whether the difference may be 0. The interval is then everything from lower up and from upper down.
/// Null without an interval.
/// </param>
public sealed record NumberNeededToTreat(double? Estimate, double? Lower, double? Upper, bool? ThroughInfinity)
{
    internal static NumberNeededToTreat None { get; } = new(null, null, null, null);

    /// <remarks>Altman (1998).</remarks>
    internal static NumberNeededToTreat Of(TwoRisks risks, IntervalOptions intervals)
    {
        static double? Reciprocal(double? bound) => IntervalEstimate.Defined(1 / (bound ?? double.NaN));

        var difference = risks.RiskDifference().At(intervals);
        bool? mayBeZero = Prose.HasInterval(difference) ? difference.Lower <= 0 && difference.Upper >= 0 : null;
        return new(
            IntervalEstimate.Defined(risks.NumberNeeded), Reciprocal(difference.Upper), Reciprocal(difference.Lower), mayBeZero);
    }
}

/// <summary>The effect between two named groups' event rates.</summary>
public sealed record ProportionComparison : ComparisonEstimate
{
    public ProportionComparison()
    {
    }

    [SetsRequiredMembers]
    internal ProportionComparison(Contrast contrast, Finding found, bool isRelative) : base(contrast, found, isRelative)
    {
    }

    /// <summary>From the risk difference, whatever the effect is. A main effect or an interaction has only nulls.</summary>
    [JsonPropertyOrder(1)]
    public NumberNeededToTreat NumberNeededToTreat { get; init; } = NumberNeededToTreat.None;

    /// <summary>The four kinds of pair; absent unless its two groups are the same participants.</summary>
    [JsonPropertyOrder(1), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PairCounts? Pairs { get; init; }
}

/// <param name="ComparisonLevel">Of each comparison's interval; stricter than Level when simultaneous.</param>
public sealed record ProportionsResult(
    ProportionsDesign Design,
    RiskEffect Effect,
    ConfidenceLevel Level,
    ConfidenceLevel ComparisonLevel,
    IReadOnlyList<GroupProportion> Groups,
    IReadOnlyList<ProportionComparison> Comparisons,
    Combine Combine,
    CombinedEstimate? Combined)
{
    /// <summary>Whether the p-values are those of the textbook's test, and not of the intervals.</summary>
    public bool Textbook { get; init; }

    public bool Disagree => Combine.Disagree(Comparisons, ComparisonLevel);

    /// <summary>Of the comparisons, and then of their combination.</summary>
    internal IReadOnlyList<IntervalFamily> Formulas { get; init; } = [];

    /// <summary>"treated minus control".</summary>
    public string NameOf(ProportionComparison comparison) => comparison.Name ?? $"{comparison.X} {Effect.Link} {comparison.Y}";
}
