using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.GroupMeans;

public enum Adjustment { T, GoldsteinHealy }

public enum WithinSubject { CousineauMorey, LoftusMasson }

public enum Bars { DifferenceAdjusted, Conventional, TwoTiered }

public sealed record GroupMeansOptions(
    bool Paired, bool PooledError, Adjustment Adjustment, WithinSubject WithinSubject);

/// <summary>An error bar.</summary>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
public sealed record Bar(double? Lower, double? Upper);

/// <summary>A group's mean with both kinds of error bar.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="N">How many values it has, without the missing ones.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Conventional">The confidence interval of this mean alone.</param>
/// <param name="DifferenceAdjusted">Scaled so that two groups' bars just touch when the test of their difference is near p = alpha.</param>
public sealed record GroupMean(string Name, long N, double Mean, Bar Conventional, Bar DifferenceAdjusted);

public sealed record GroupMeansResult(
    IReadOnlyList<Group> Groups, GroupMeansOptions Options, ConfidenceLevel Level, IReadOnlyList<GroupMean> Means);
