using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>The sentences on a margin and on permutation tests. Each starts with a space, or is empty.</summary>
internal static class DecisionSentence
{
    /// <param name="results">Each with what the sentence calls it.</param>
    public static string Of(IReadOnlyList<(string Name, EffectResult Result)> results, IntervalOptions intervals)
    {
        var judged = results.Where(one => one.Result.Equivalence is not null);
        var tested = results.Where(one => one.Result.Permutation is not null);
        return OfMargin([.. judged.Select(one => (one.Name, one.Result.Equivalence!))], intervals)
            + OfTests([.. tested.Select(one => (one.Name, one.Result.Permutation!))], intervals);
    }

    /// <summary>" Against the margin [−1, 1] (two one-sided tests): x minus y, equivalent (90% CI [−0.91, 0.17], p = 0.030)."</summary>
    public static string OfMargin(IReadOnlyList<(string Name, Equivalence Judged)> results, IntervalOptions intervals)
    {
        if (results.Count == 0) return "";
        var margin = results[0].Judged.Margin;
        string tests = margin.IsTwoSided ? "two one-sided tests" : "one-sided test";
        return " " + Sentence.Of(
            $"Against {margin}", tests, results.Select(one => $"{one.Name}, {Describe(one.Judged, intervals)}"));
    }

    private static string OfTests(IReadOnlyList<(string Name, Permutation Test)> results, IntervalOptions intervals)
    {
        if (results.Count == 0) return "";
        string subject = results.Count == 1 ? "Permutation test" : "Permutation tests";
        string kind = results.Count == 1 ? "two-sided" : "two-sided, not adjusted for their number";
        return " " + Sentence.Of(subject, kind, results.Select(one => $"{one.Name}, {Describe(one.Test, intervals)}"));
    }

    private static string Describe(Equivalence judged, IntervalOptions intervals)
    {
        if (judged.PValue is null) return judged.Words;

        string p = judged.IsResampled
            ? Prose.PValue(judged.PValue, intervals.Resamples)
            : Prose.PValue(judged.PValue);

        // The tests are of lying inside the margin, so their p says nothing for a verdict of beyond it.
        string test = judged.Verdict == Verdict.Different ? "" : $", {p}";
        return $"{judged.Words} ({Prose.Percent(judged.ConfidenceLevel)} CI {judged.Bounds}{test})";
    }

    private static string Describe(Permutation test, IntervalOptions intervals)
    {
        if (test.Exact) return $"{Prose.PValue(test.PValue)} (all {Prose.Count(test.Arrangements, "arrangement")})";
        string drawn = Prose.Count(test.Arrangements, "random arrangement");
        return $"{Prose.PValue(test.PValue, test.Arrangements)} ({drawn}, seed {intervals.Seed})";
    }
}
