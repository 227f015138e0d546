using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>What a study of one size buys.</summary>
public sealed record PlannedSize
{
    /// <summary>The size of each group, or the number of pairs.</summary>
    public required long N { get; init; }

    /// <summary>2n for two independent groups, else n.</summary>
    public required long Total { get; init; }

    /// <summary>Half the width of the interval, if the sample comes out just as assumed.</summary>
    public required double MarginOfError { get; init; }

    /// <summary>The margin that the share assurance of studies stay within; null without assurance.</summary>
    public required double? AssuredMarginOfError { get; init; }

    /// <summary>The power of the two-sided test; null without a true effect.</summary>
    public required double? Power { get; init; }
}

public sealed record PlanningResult
{
    // From here a power would be printed as 100%, which it never is.
    private const double NearlyCertain = 0.9995;

    public required PlannedSize Answer { get; init; }

    /// <summary>Sizes around the answer's, ascending.</summary>
    public required IReadOnlyList<PlannedSize> Curve { get; init; }

    public required Target Target { get; init; }

    public required ConfidenceLevel Level { get; init; }

    public required PlannedDesign Design { get; init; }

    /// <summary>The effect, as it stands inside a sentence.</summary>
    public required string Title { get; init; }

    /// <summary>In words, the share of studies whose margin is wider than the answer's.</summary>
    public required string ShareExceeding { get; init; }

    /// <summary>Whether the default widens the interval of some normal samples too, which the assurance leaves out.</summary>
    public required bool MayWiden { get; init; }

    public required IReadOnlyList<string> Assumed { get; init; }

    /// <summary>"Cohen's d, assuming a true d of 0.5".</summary>
    public string Subject => Assumed.Count == 0 ? Title : $"{Title}, assuming {Names.All(Assumed)}";

    /// <summary>"n = 64 in each of two groups, 128 in all".</summary>
    public string Sizes => Design switch
    {
        PlannedDesign.Independent => Invariant($"n = {Answer.N:N0} in each of two groups, {Answer.Total:N0} in all"),
        PlannedDesign.Paired => Invariant($"n = {Answer.N:N0} pairs"),
        _ => Invariant($"n = {Answer.N:N0} in one sample"),
    };

    /// <summary>"80.1%".</summary>
    public static string PowerInWords(double power) =>
        power >= NearlyCertain ? "nearly 100%" : $"{Prose.Number(100 * power)}%";
}
