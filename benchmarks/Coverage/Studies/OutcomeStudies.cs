using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Effects;

namespace EstimationApi.Coverage.Studies;

/// <summary>Ten outcomes whose scores correlate at 0.49, judged all together.</summary>
internal static class OutcomeStudies
{
    private const int Outcomes = 10;
    private const double Loading = 0.7;
    private const double Shift = 0.5;
    private const int UnequalSize = 3;

    public static IEnumerable<Study> All =>
    [
        Covering("meanDifference, Bonferroni", new()),
        Covering("meanDifference, linked", new(Linked: true)),
        Covering("the same, paired", new(Linked: true, Paired: true)),
        Covering("hedgesG, Bonferroni", new(Effect.HedgesG)),
        Covering("cliffsDelta, Bonferroni", new(Effect.CliffsDelta)),
        Covering("medianDifference, Bonferroni", new(Effect.MedianDifference)),
        Rejecting("false alarms, holm", PValueAdjustment.Holm),
        Rejecting("false alarms, benjaminiHochberg", PValueAdjustment.BenjaminiHochberg),
    ];

    // The outcomes all have one true effect, so a single huge one gives it.
    private static Study Covering(string name, Question question) => new(name, population =>
    {
        var huge = new Trial(population, 200_000, seed: -1, Domain.Reporting.IntervalKind.None);
        double? truth = Ask(huge, question, Shift, outcomes: 1).Outcomes[0].Estimate;
        return trial => trial.AllHold([.. Ask(trial, question, Shift, Outcomes).Outcomes], [.. Enumerable.Repeat(truth, Outcomes)]);
    }, Slow: question.Linked || question.Effect == Effect.MedianDifference);

    // Without a shift, unequal spreads leave the means alike.
    private static Study Rejecting(string name, PValueAdjustment adjustment) => Study.Rejecting(name, trial =>
        Ask(trial, new(Adjustment: adjustment), shift: 0, Outcomes).Outcomes.Min(outcome => outcome.AdjustedPValue));

    private static OutcomesResult Ask(Trial trial, Question question, double shift, int outcomes)
    {
        double[][] Measured(double above, bool isWider) =>
            [.. Enumerable.Range(0, outcomes).Select(_ => trial.Values(above, Loading, isWider))];

        double[][] x = Measured(shift, isWider: true);
        double[][] y = [.. x.Select(_ => Array.Empty<double>())];
        int batches = trial.Population.IsUnequal && !question.Paired ? UnequalSize : 1;
        for (int batch = 0; batch < batches; batch++)
        {
            if (!question.Paired) trial.NewParticipants();
            y = [.. y.Zip(Measured(above: 0, isWider: false), (earlier, more) => earlier.Concat(more).ToArray())];
        }

        OutcomeInput[] inputs = [.. x.Zip(y, (first, second) => new OutcomeInput { X = first, Y = second })];
        var design = new OutcomesDesign(
            inputs, new(trial.Options) { Paired = question.Paired, Linked = question.Linked }, trial.Repetition, trial.Warnings);
        var plan = new OutcomesPlan(
            design, question.Effect, trial.Effects, new(trial.Options) { Adjustment = question.Adjustment, Simultaneous = true }, trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings);
    }

    private sealed record Question(
        Effect Effect = Effect.MeanDifference,
        bool Linked = false,
        bool Paired = false,
        PValueAdjustment Adjustment = PValueAdjustment.Holm);
}
