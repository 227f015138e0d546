using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The summary of one effect on many outcomes.</summary>
internal sealed class OutcomesSentence(
    OutcomesResult result, EffectOptions options, IntervalOptions intervals, PValueAdjustment adjustment)
{
    private const int MostListed = 10;
    private const int MostListedTests = 4;

    private bool IsAdjusted => adjustment != PValueAdjustment.None && result.Outcomes.Count > 1;

    public string Write(Warnings warnings)
    {
        var mismatch = warnings.All.FirstOrDefault(warning => warning.Code == Names.Of(WarningCode.SampleRatio));
        string opening = mismatch is null ? "" : $"{mismatch.Message} ";
        string title = Prose.Capitalised(result.Effect.TitleIn(result.Design, options));
        var listed = result.Leading(MostListed).Select(Describe);
        string estimates = Sentence.Of($"{title}, {result.Direction}", Sizes(), listed, Method());
        return opening + estimates + Tally() + Verdicts() + Segments();
    }

    public MethodNotes Notes()
    {
        string bounds = result.Widening switch
        {
            Widening.Bonferroni => "were made simultaneous by Bonferroni's correction",
            Widening.MaxStatistic => "were made simultaneous by resampling the maximum t statistic",
            _ => "were not adjusted for their number",
        };
        string pValues = adjustment switch
        {
            PValueAdjustment.Holm => $"adjusted by Holm's method ({Citations.Holm})",
            PValueAdjustment.BenjaminiHochberg => $"adjusted for the false discovery rate ({Citations.BenjaminiHochberg})",
            PValueAdjustment.Bonferroni => "adjusted by Bonferroni's correction",
            _ => "not adjusted",
        };
        string all = Prose.Count(result.Outcomes.Count, result.Noun);
        return new()
        {
            TitleOf = _ => result.Effect.TitleIn(result.Design, options),
            Multiplicity = result.Outcomes.Count > 1 ? $"Across the {all}, intervals {bounds}, and p-values were {pValues}." : null,
        };
    }

    private string Verdicts()
    {
        var byMargin =
            result.Outcomes.Where(row => row.Equivalence is not null).GroupBy(row => row.Equivalence!.Margin).ToArray();
        var sentences = byMargin.Take(MostListed).Select(
            rows => DecisionSentence.OfMargin([.. rows.Select(row => (row.Title, row.Equivalence!))], intervals));
        return string.Concat(sentences) + (byMargin.Length > MostListed ? " The other verdicts are under equivalence." : "");
    }

    // One segment's small p beside another's large one does not show that they differ. This test does.
    private string Segments()
    {
        SegmentTest[] tests =
            [.. (result.SegmentTests ?? []).Where(test => test.PValue is not null).OrderBy(test => test.PValue)];
        if (tests.Length == 0) return "";
        string NameOf(SegmentTest test) => result.HasSeveralComparisons ? $"{test.Name} ({test.X} against {test.Y})" : test.Name;
        string listed = tests.Length > MostListedTests ? $"; the {MostListedTests} with the least p-values" : "";
        string number = tests.Length > 1 ? $", {tests.Length:N0} tests not adjusted for their number{listed}" : "";
        string looks = intervals.Kind == IntervalKind.Sequential ? ", valid for one planned look only" : "";
        var described = tests.Take(MostListedTests).Select(test => $"{NameOf(test)}, {Prose.PValue(test.PValue)}");
        return " " + Sentence.Of("Differences between segments", $"Cochran's Q{looks}{number}", described);
    }

    private string Sizes()
    {
        static string Span(IEnumerable<long> sizes) =>
            sizes.Min() == sizes.Max() ? Invariant($"{sizes.Min():N0}") : Invariant($"{sizes.Min():N0} to {sizes.Max():N0}");

        var outcomes = result.Outcomes;
        string nx = Span(outcomes.Select(outcome => outcome.Nx));
        string sizes = result.Design == Design.Paired
            ? $"{nx} pairs"
            : $"n = {nx} and {Span(outcomes.Select(outcome => outcome.Ny))}";
        string listed = outcomes.Count > MostListed ? $"; {result.NameOfLeading(MostListed)}" : "";
        return $"{Prose.Count(outcomes.Count, result.Noun)}, {sizes}{listed}";
    }

    private string Describe(OutcomeEstimate outcome)
    {
        string numbers = $"{outcome.Title} {Prose.WithInterval(outcome, result.Level)}";
        if (outcome.AdjustedPValue is not { } p) return numbers;
        if (IsAdjusted) return $"{numbers}, adjusted {Prose.PValue(p)}";
        return Sentence.PValueOf(outcome, intervals) is { } own ? $"{numbers}, {own}" : numbers;
    }

    private string? Method()
    {
        string? method = Sentence.Method(result.Outcomes, intervals);
        if (method is null || result.Outcomes.Count == 1) return method;
        return method + result.Widening switch
        {
            Widening.Bonferroni => ", simultaneous by Bonferroni's correction",
            Widening.MaxStatistic => ", simultaneous by the max statistic",
            _ => ", intervals not adjusted",
        };
    }

    private string Tally()
    {
        double[] pValues = [.. result.Outcomes.Select(outcome => outcome.AdjustedPValue).OfType<double>()];
        if (pValues.Length == 0 || result.Outcomes.Count == 1) return "";
        string after = adjustment switch
        {
            PValueAdjustment.Holm => "After Holm's adjustment",
            PValueAdjustment.BenjaminiHochberg => "After Benjamini and Hochberg's adjustment",
            PValueAdjustment.Bonferroni => "After Bonferroni's adjustment",
            _ => "Without adjustment",
        };
        double alpha = result.Level.Alpha;
        return Invariant($" {after}, p ≤ {alpha:0.#########} for {pValues.Count(p => p <= alpha):N0} of {pValues.Length:N0}.");
    }
}
