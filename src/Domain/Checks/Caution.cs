using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>What a figure's caption says of the warnings about its intervals, since a picture travels alone.</summary>
public static class Caution
{
    private static readonly Dictionary<string, string> Reasons = new()
    {
        [Names.Of(WarningCode.Skewed)] = "skewed data",
        [Names.Of(WarningCode.UnequalVariances)] = "unequal variances",
        [Names.Of(WarningCode.NonNormal)] = "non-normal data",
        [Names.Of(WarningCode.TiedQuantile)] = "tied values",
        [Names.Of(WarningCode.UnequalClusters)] = "clusters of unequal size",
        [Names.Of(WarningCode.Extrapolated)] = "little overlap in a covariate",
        [Names.Of(WarningCode.SmallSample)] = "few values",
        [Names.Of(WarningCode.DegenerateBootstrap)] = "a degenerate bootstrap",
        [Names.Of(WarningCode.NarrowInterval)] = "studies that agree this well",
        [Names.Of(WarningCode.Heterogeneous)] = "studies that disagree",
        [Names.Of(WarningCode.DominantStudy)] = "one dominant study",
    };

    /// <summary>"Caution: with skewed data, an interval may not hold its level.", or null.</summary>
    public static string? Of(IEnumerable<Warning> warnings)
    {
        var all = warnings.Select(warning => Reasons.GetValueOrDefault(warning.Code)).OfType<string>();
        string[] reasons = [.. all.Distinct()];
        return reasons.Length == 0 ? null : $"Caution: with {Names.All(reasons)}, an interval may not hold its level.";
    }
}
