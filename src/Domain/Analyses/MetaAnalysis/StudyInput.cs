using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>
/// One study, as estimate and standardError; as x and y, each with mean, standardDeviation and n or with
/// events and n; or as r and n.
/// </summary>
public sealed record StudyInput
{
    /// <summary>The study's name. Left out, it is "study 1", "study 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The subgroup that it belongs to. Give one to every study, or to none.</summary>
    public string? Subgroup { get; init; }

    /// <summary>Its effect, taken as given. Give a ratio as its logarithm.</summary>
    public double? Estimate { get; init; }

    /// <summary>The standard error of that estimate (not its variance).</summary>
    public double? StandardError { get; init; }

    /// <summary>The first of its two independent groups. Every difference is x − y.</summary>
    public StudyArm? X { get; init; }

    /// <summary>The second group.</summary>
    public StudyArm? Y { get; init; }

    /// <summary>Its correlation.</summary>
    public double? R { get; init; }

    /// <summary>The number of pairs behind r.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? N { get; init; }
}

/// <summary>One group of a study: mean, standardDeviation and n, or events and n.</summary>
public sealed record StudyArm
{
    /// <summary>The group's mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Its standard deviation (not its standard error), with the divisor n − 1.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>How many of its members had the event.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? Events { get; init; }

    /// <summary>Its size.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? N { get; init; }
}
