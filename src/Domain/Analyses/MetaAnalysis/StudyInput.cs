using System.ComponentModel.DataAnnotations;
using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>
/// One study, as an estimate, ratio or logRatio with its standardError, its variance or its lower and upper bounds;
/// as x and y, each with a mean or with events; or as r and n.
/// </summary>
public sealed record StudyInput
{
    /// <summary>The study's name. Left out, it is "study 1", "study 2" and so on.</summary>
    public string? Name { get; init; }

    /// <summary>The subgroup that it belongs to. Give one to every study, or to none.</summary>
    public string? Subgroup { get; init; }

    /// <summary>Its effect, such as a difference or a slope, for which 0 means no effect.</summary>
    public double? Estimate { get; init; }

    /// <summary>Its odds, risk, hazard or other ratio, for which 1 means no effect.</summary>
    public double? Ratio { get; init; }

    /// <summary>The natural logarithm of its ratio. The answer is turned back into ratios.</summary>
    public double? LogRatio { get; init; }

    /// <summary>The standard error of the estimate. For a ratio, it is that of the logarithm.</summary>
    public double? StandardError { get; init; }

    /// <summary>The square of that standard error.</summary>
    public double? Variance { get; init; }

    /// <summary>The lower confidence bound of the estimate, ratio or logRatio, at boundsLevel.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper confidence bound.</summary>
    public double? Upper { get; init; }

    /// <summary>The first of its two independent groups. Every difference is x − y.</summary>
    public StudyArm? X { get; init; }

    /// <summary>The second group.</summary>
    public StudyArm? Y { get; init; }

    /// <summary>Its correlation.</summary>
    public double? R { get; init; }

    /// <summary>The number of pairs behind r.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? N { get; init; }

    /// <summary>The same with its ratio as a logarithm, and its precision as a standard error.</summary>
    /// <param name="z">The normal quantile of its bounds.</param>
    internal StudyInput InStandardForm(double z)
    {
        double OnScale(double? bound) => Ratio is null ? bound!.Value : Math.Log(bound!.Value);

        double? fromBounds = Lower is null ? null : (OnScale(Upper) - OnScale(Lower)) / (2 * z);
        return this with
        {
            Ratio = null,
            LogRatio = Ratio is { } ratio ? Math.Log(ratio) : LogRatio,
            StandardError = Variance is { } variance ? Math.Sqrt(variance) : StandardError ?? fromBounds,
            Variance = null,
            Lower = null,
            Upper = null,
            X = X?.InStandardForm(),
            Y = Y?.InStandardForm(),
        };
    }
}

/// <summary>One group of a study: mean, standardDeviation or standardError, and n; or events, and n or nonEvents.</summary>
public sealed record StudyArm
{
    /// <summary>The group's mean.</summary>
    public double? Mean { get; init; }

    /// <summary>Its standard deviation (not its standard error), with the divisor n − 1.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>The standard error of its mean, in place of the standard deviation.</summary>
    public double? StandardError { get; init; }

    /// <summary>How many of its members had the event.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? Events { get; init; }

    /// <summary>How many did not, in place of n.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? NonEvents { get; init; }

    /// <summary>Its size.</summary>
    [Range(0d, Proportion.LargestCount)]
    public long? N { get; init; }

    internal StudyArm InStandardForm() => new()
    {
        Mean = Mean,
        StandardDeviation = StandardDeviation ?? StandardError * Math.Sqrt(N ?? 0),
        Events = Events,
        N = N ?? Events + NonEvents,
    };
}
