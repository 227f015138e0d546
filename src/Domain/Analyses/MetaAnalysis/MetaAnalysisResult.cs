using System.Text.Json.Serialization;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>One study's effect. Its standard error stays on the pooling scale.</summary>
public sealed record StudyEstimate : IntervalEstimate
{
    public StudyEstimate()
    {
    }

    internal StudyEstimate(IntervalEstimate estimate) : base(estimate)
    {
    }

    /// <summary>The study's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>Its subgroup, if the studies have any.</summary>
    [JsonPropertyOrder(-1)]
    public required string? Subgroup { get; init; }

    /// <summary>Its share of 1 in the combined estimate; 0 if it was left out.</summary>
    [JsonPropertyOrder(1)]
    public required double Weight { get; init; }
}

/// <summary>The pooled effect of one subgroup.</summary>
public sealed record SubgroupEstimate : IntervalEstimate
{
    public SubgroupEstimate()
    {
    }

    internal SubgroupEstimate(IntervalEstimate estimate) : base(estimate)
    {
    }

    /// <summary>The subgroup's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>How many of its studies were used.</summary>
    [JsonPropertyOrder(-1)]
    public required int K { get; init; }
}

/// <summary>Where the true effect of a new study should lie.</summary>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
public sealed record PredictionInterval(double? Lower, double? Upper);

/// <summary>A measure of heterogeneity, with its Q-profile interval.</summary>
/// <param name="Estimate">The point estimate.</param>
/// <param name="Lower">The interval's lower bound.</param>
/// <param name="Upper">The interval's upper bound.</param>
public sealed record HeterogeneityEstimate(double? Estimate, double? Lower, double? Upper);

/// <summary>How much the studies' true effects differ.</summary>
public sealed record Heterogeneity
{
    /// <summary>Cochran's Q.</summary>
    public required double Q { get; init; }

    /// <summary>The studies used, less 1.</summary>
    public required int DegreesOfFreedom { get; init; }

    /// <summary>Of Q, against one true effect for all.</summary>
    public required double PValue { get; init; }

    /// <summary>The variance of the true effects, on the pooling scale. For fixed, DerSimonian and Laird's.</summary>
    public required HeterogeneityEstimate TauSquared { get; init; }

    /// <summary>The share of 1 that τ² has in a typical study's whole variance.</summary>
    public required HeterogeneityEstimate ISquared { get; init; }

    /// <summary>"I² = 92% [82%, 98%], τ² = 0.313 on the log scale".</summary>
    public string InWords(PoolingScale scale)
    {
        static string Percent(double? share) => FormattableString.Invariant($"{100 * share:0}%");

        string bounds = $"[{Percent(ISquared.Lower)}, {Percent(ISquared.Upper)}]";
        return $"I² = {Percent(ISquared.Estimate)} {bounds}, τ² = {Prose.Number(TauSquared.Estimate)}{scale.Remark}";
    }
}

/// <summary>The test of whether the subgroups have the same mean effect.</summary>
/// <param name="Statistic">F for Welch's test or with Hartung and Knapp's adjustment, else χ² at the estimate of τ².</param>
/// <param name="PValue">Its p-value.</param>
/// <param name="TauSquared">The variance of the true effects within subgroups, fitted as one value for all.</param>
public sealed record SubgroupTest(double? Statistic, double? PValue, double? TauSquared);

/// <param name="Difference">The first minus the second, if there are two.</param>
public sealed record SubgroupResult(
    IReadOnlyList<SubgroupEstimate> Estimates, SubgroupTest Test, IntervalEstimate? Difference);

public sealed record MetaAnalysisResult
{
    public required StudyEffect Effect { get; init; }

    public required PoolingOptions Options { get; init; }

    /// <summary>In the order given, with those that were left out.</summary>
    public required IReadOnlyList<StudyEstimate> Studies { get; init; }

    public required IntervalEstimate Combined { get; init; }

    public required IntervalEstimate Fixed { get; init; }

    public required PredictionInterval? Prediction { get; init; }

    public required Heterogeneity Heterogeneity { get; init; }

    public required SubgroupResult? Subgroups { get; init; }

    /// <summary>How the combined estimate and its interval were made, in words.</summary>
    public string Method => Options.WordsFor(Combined.Method);

    /// <summary>Each study's finite value on the pooling scale; null if it was left out.</summary>
    internal IReadOnlyList<StudyResult?> Findings { get; init; } = [];

    /// <summary>How many studies were used.</summary>
    public int K => Heterogeneity.DegreesOfFreedom + 1;

    /// <summary>"13 studies".</summary>
    public static string Count(int studies) =>
        FormattableString.Invariant($"{studies:N0} {(studies == 1 ? "study" : "studies")}");
}
