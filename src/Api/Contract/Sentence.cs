using EstimationApi.Domain.Inputs;

namespace EstimationApi.Contract;

/// <summary>The shape that every summary shares: subject (sizes): result; result (method).</summary>
internal static class Sentence
{
    private const int MostResults = 16;

    public static string Of(string subject, string sizes, IEnumerable<string> results, string? method = null) =>
        $"{subject} ({sizes}): {Prose.FirstOf(results, MostResults)}{Aside(method)}.";

    /// <summary>"1.58, 95% CI [0.70, 2.46] (Student's t, p = 0.003)".</summary>
    /// <param name="against">What follows a p-value whose null the subject does not tell.</param>
    public static string Result(
        IntervalEstimate estimate, IntervalOptions intervals, string exactMethod = "exact", string against = "")
    {
        string? method = Method([estimate], intervals, exactMethod);
        if (method is not null && PValueOf(estimate, intervals) is { } p) method += $", {p}{against}";
        return Prose.WithInterval(estimate, intervals.Level) + Aside(method);
    }

    /// <summary>How these intervals were made; null if there are none.</summary>
    public static string? Method(
        IEnumerable<IntervalEstimate> estimates, IntervalOptions intervals, string exactMethod = "exact")
    {
        string[] kinds = [.. estimates.Where(Prose.HasInterval).Select(estimate => estimate.Interval).Distinct()];
        string[] resampled = [.. kinds.Where(Prose.IsResampled)];
        List<string> methods = [.. kinds.Except(resampled).Select(kind => kind == "exact" ? exactMethod : Prose.Method(kind))];
        if (resampled.Length > 0) methods.Add(Prose.Bootstrap(resampled, intervals));
        return methods.Count == 0 ? null : Names.Either(methods);
    }

    // A resampled p-value is the percentile interval's, so beside another kind it could contradict the
    // bounds. It cannot when they are replicates, and no replicate lies beyond the null.
    private static string? PValueOf(IntervalEstimate estimate, IntervalOptions intervals)
    {
        if (estimate.PValue is not { } p) return null;
        bool isLeast = p <= Prose.LeastPValue(intervals.Resamples);
        return estimate.Interval switch
        {
            "exact" or Methods.Fieller or Methods.Hc2 => Prose.PValue(p),
            "percentile" => Prose.PValue(p, intervals.Resamples),
            "bca" or "biasCorrected" or "hdi" when isLeast => Prose.PValue(p, intervals.Resamples),
            _ => null,
        };
    }

    private static string Aside(string? words) => words is null ? "" : $" ({words})";
}
