using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>The shape that every summary shares: subject (sizes): result; result (method).</summary>
internal static class Sentence
{
    private const int MostResults = 16;

    public static string Of(string subject, string sizes, IEnumerable<string> results, string? method = null) =>
        $"{subject} ({sizes}): {Prose.FirstOf(results, MostResults)}{Aside(method)}.";

    /// <summary>"1.58, 95% CI [0.70, 2.46] (Student's t, p = 0.003)".</summary>
    /// <param name="against">What follows a p-value whose null the subject does not tell.</param>
    public static string Result(IntervalEstimate estimate, IntervalOptions intervals, string against = "")
    {
        string? method = Method([estimate], intervals);
        if (method is not null && PValueOf(estimate, intervals) is { } p) method += $", {p}{against}";
        return Prose.WithInterval(estimate, intervals.Level) + Aside(method);
    }

    /// <summary>"1.58, 95% CI [0.70, 2.46], p = 0.003", for a list of results whose method follows it.</summary>
    /// <param name="adjustedP">Takes the place of its own p-value.</param>
    public static string Listed(IntervalEstimate estimate, IntervalOptions intervals, double? adjustedP = null)
    {
        string numbers = Prose.WithInterval(estimate, intervals.Level);
        if (adjustedP is not null) return $"{numbers}, adjusted {Prose.PValue(adjustedP)}";
        return Prose.HasInterval(estimate) && PValueOf(estimate, intervals) is { } p ? $"{numbers}, {p}" : numbers;
    }

    /// <summary>How these intervals were made; null if there are none.</summary>
    public static string? Method(IEnumerable<IntervalEstimate> estimates, IntervalOptions intervals)
    {
        IntervalMethod[] methods = [.. estimates.Where(Prose.HasInterval).Select(estimate => estimate.Method)];
        return methods.Length == 0 ? null : IntervalMethod.List(methods, Prose.Resampling(intervals));
    }

    /// <summary>"p = 0.018"; null if there is none to print.</summary>
    public static string? PValueOf(IntervalEstimate estimate, IntervalOptions intervals)
    {
        if (estimate.PValue is not { } p) return null;
        if (!estimate.Method.IsResampled) return Prose.PValue(p);

        // The textbook's p-value is the percentile interval's, so beside another kind it could contradict the bounds.
        bool isOwn = !intervals.Textbook || !intervals.IsNamed || estimate.Method == Methods.Of(IntervalKind.Percentile);
        return isOwn ? Prose.PValue(p, intervals.Resamples) : null;
    }

    private static string Aside(string? words) => words is null ? "" : $" ({words})";
}
