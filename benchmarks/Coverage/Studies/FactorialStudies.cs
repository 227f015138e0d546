using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>The main effect of the first factor, and the interaction, in a 2×2 design with one shifted cell.</summary>
internal static class FactorialStudies
{
    public static IEnumerable<Study> All =>
        from isMixed in new[] { false, true }
        from effect in new[] { Effect.MeanDifference, Effect.MeanRatio }
        from kind in new[] { ComparisonKind.Main, ComparisonKind.Interaction }
        select Study.Covering(
            $"{Names.Of(effect)}, {Names.Of(kind)}{(isMixed ? ", mixed" : "")}",
            trial => Ask(trial, effect, isMixed).First(comparison => comparison.Kind == kind));

    public static ComparisonChoice Choice { get; } = new() { IsFactorial = true, Factors = ["arm", "time"] };

    private static IReadOnlyList<ComparisonEstimate> Ask(Trial trial, Effect effect, bool isMixed)
    {
        GroupInput[] Arm(string name, bool isTreated)
        {
            double loading = isMixed ? Trial.PairedLoading : 0;
            trial.NewParticipants();
            return
            [
                new() { Levels = [name, "before"], Values = trial.Values(loading: loading) },
                new() { Levels = [name, "after"], Values = trial.Values(isTreated ? EffectStudies.Shift : 0, loading, isWider: isTreated) },
            ];
        }

        GroupInput[] groups = [.. Arm("sham", isTreated: false), .. Arm("drug", isTreated: true)];
        var design = new ContrastDesign(groups, Choice with { Within = isMixed ? ["time"] : null }, paired: false, trial.Warnings);
        var plan = new ContrastsPlan(design, effect, trial.Effects, Combine.None, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Comparisons;
    }
}
