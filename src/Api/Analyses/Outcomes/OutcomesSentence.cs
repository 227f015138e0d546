using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using static System.FormattableString;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>The summary of one effect on many outcomes.</summary>
internal sealed class OutcomesSentence(
    OutcomesResult result, EffectOptions options, IntervalOptions intervals, PValueAdjustment adjustment)
{
    private const int MostListed = 10;

    private bool IsAdjusted => adjustment != PValueAdjustment.None && result.Outcomes.Count > 1;

    public string Of(Labels labels)
    {
        string title = Prose.Capitalised(result.Effect.TitleIn(result.Design, options));
        var listed = result.Leading(MostListed).Select(Describe);
        return Sentence.Of($"{title}, {result.DirectionIn(labels)}", Sizes(), listed, Method()) + Tally() + Verdicts();
    }

    private string Verdicts() => DecisionSentence.OfMargin(
        [.. result.Outcomes.Where(outcome => outcome.Equivalence is not null).Select(outcome => (outcome.Name, outcome.Equivalence!))], intervals);

    private string Sizes()
    {
        static string Span(IEnumerable<int> sizes) =>
            sizes.Min() == sizes.Max() ? Invariant($"{sizes.Min():N0}") : Invariant($"{sizes.Min():N0} to {sizes.Max():N0}");

        var outcomes = result.Outcomes;
        string nx = Span(outcomes.Select(outcome => outcome.Nx));
        string sizes = result.Design == Design.Paired
            ? $"{nx} pairs"
            : $"n = {nx} and {Span(outcomes.Select(outcome => outcome.Ny))}";
        string listed = outcomes.Count > MostListed ? $"; {result.NameOfLeading(MostListed)}" : "";
        return $"{Prose.Count(outcomes.Count, "outcome")}, {sizes}{listed}";
    }

    private string Describe(OutcomeEstimate outcome)
    {
        string numbers = $"{outcome.Name} {Prose.WithInterval(outcome, result.Level)}";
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
