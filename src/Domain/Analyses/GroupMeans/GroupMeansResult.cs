using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.GroupMeans;

public enum Adjustment { T, GoldsteinHealy }

public enum WithinSubject { CousineauMorey, LoftusMasson }

public enum Bars { DifferenceAdjusted, Conventional, TwoTiered }

public sealed record GroupMeansOptions(
    bool Paired, bool PooledError, Adjustment Adjustment, WithinSubject WithinSubject);

/// <summary>An error bar.</summary>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="Interval">The method that made it: exact, hall where the values are skewed, or for events midP or wilson.</param>
public sealed record Bar(double? Lower, double? Upper, string Interval = "exact");

/// <summary>A group's mean with both kinds of error bar.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean, or the ratio metric; null if its denominators sum to 0.</param>
/// <param name="Conventional">The confidence interval of this mean alone.</param>
/// <param name="DifferenceAdjusted">Scaled so that two groups' bars just touch when the test of their difference is near p = alpha.</param>
public sealed record GroupMean(string Name, long N, double? Mean, Bar Conventional, Bar DifferenceAdjusted);

public sealed record GroupMeansResult(
    IReadOnlyList<Group> Groups, GroupMeansOptions Options, ConfidenceLevel Level, IReadOnlyList<GroupMean> Means)
{
    /// <summary>The title of the bars' method if the groups are events; otherwise null.</summary>
    public string? RateMethod => Array.Find([Methods.MidP, Methods.Wilson], method => method.Name == Means[0].Conventional.Interval)?.Title;

    /// <summary>"Hall's skew-adjusted t for a and b"; null if no such bar allows for skew.</summary>
    public string? SkewAllowance(Func<GroupMean, Bar> barOf)
    {
        string[] skewed = [.. Means.Where(mean => barOf(mean).Interval == Hall.Method.Name).Select(mean => mean.Name)];
        return skewed.Length == 0 ? null : $"{Hall.Method.Title} for {Names.Some(skewed)}";
    }
}
