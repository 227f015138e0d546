using EstimationApi.Domain.Inputs;

namespace EstimationApi.Contract;

/// <summary>The shape that every summary shares: subject (sizes): result; result (method).</summary>
internal static class Sentence
{
    private const int MostResults = 16;

    public static string Of(string subject, string sizes, IEnumerable<string> results, string? method = null) =>
        $"{subject} ({sizes}): {Prose.FirstOf(results, MostResults)}{Aside(method)}.";

    /// <summary>"1.58, 95% CI [0.70, 2.46] (Student's t, p = 0.003)".</summary>
    public static string Result(IntervalEstimate estimate, IntervalOptions intervals, string exactMethod = "exact")
    {
        string test = estimate is { Interval: "exact", PValue: { } p } ? ", " + Prose.PValue(p) : "";
        return Prose.WithInterval(estimate, intervals.Level) + Aside(Method([estimate], intervals, exactMethod + test));
    }

    /// <summary>How these intervals were made; null if there are none.</summary>
    public static string? Method(IEnumerable<IntervalEstimate> estimates, IntervalOptions intervals, string exactMethod = "exact") =>
        estimates.Where(Prose.HasInterval).Select(estimate => estimate.Interval).Distinct().ToArray() switch
        {
            [] => null,
            ["exact"] => exactMethod,
            var kinds => Prose.Bootstrap(kinds, intervals),
        };

    private static string Aside(string? words) => words is null ? "" : $" ({words})";
}
