using EstimationApi.Domain.Analyses.Bootstrap;
using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>Ratios, shifts, planned contrasts, margins and permutation tests.</summary>
internal static class ComparisonStudies
{
    private static readonly bool[] Pairings = [false, true];

    /// <summary>The usual kinds, moved above 0 where they are not.</summary>
    public static Population[] Positive { get; } =
    [
        Above(Population.Gaussian, by: 10),
        Population.Exponential,
        Population.Skewed,
        Above(Population.Heavy, by: 200),
        Population.Zeros,
        Above(Population.FivePoint, by: 3),
        Above(Population.Unequal, by: 20),
    ];

    public static IEnumerable<Study> Ratios =>
    [
        .. from effect in new[] { Effect.MeanRatio, Effect.GeometricMeanRatio, Effect.MedianRatio }
           from paired in Pairings
           select Covering(effect, paired),
        .. from statistic in new[] { StatisticKind.Mean, StatisticKind.HarrellDavis, StatisticKind.StandardDeviation }
           select Study.Covering($"bootstrap, ratio of {Names.Of(statistic)}", trial =>
               DistributionStudies.Bootstrap(trial, trial.Samples(paired: false, EffectStudies.Shift), statistic, StatisticEffect.Ratio)),
        Study.Covering("meanRatio, ten times as many in y", trial =>
            Ask(trial, EffectStudies.Lopsided(trial, extraSpread: 0), Effect.MeanRatio, new(trial.Options)).Estimate),
    ];

    public static IEnumerable<Study> Shifts =>
    [
        .. Pairings.Select(paired => Covering(Effect.HodgesLehmann, paired)),
        Covering(Effect.MedianChange, paired: true),
        .. from effect in new[] { Effect.MeanDifference, Effect.CohensD }
           from paired in Pairings
           select Study.Covering($"{NameOf(effect, paired)}, weights", trial => Weighted(trial, effect, paired)),
    ];

    public static IEnumerable<Study> Decisions =>
    [
        .. from effect in new[] { Effect.MeanDifference, Effect.MedianDifference, Effect.CliffsDelta }
           select Permuting(effect, paired: false),
        Permuting(Effect.MeanDifference, paired: true),
        .. from effect in new[] { Effect.MeanDifference, Effect.MedianDifference, Effect.HodgesLehmann }
           select Study.Rejecting($"non-inferior, {Names.Of(effect)}", trial => FalseVerdict(trial, effect)),
    ];

    private static Population Above(Population population, double by) =>
        new(population.Name, score => by + population.Shape(score)) { IsUnequal = population.IsUnequal };

    private static string NameOf(Effect effect, bool paired) => Names.Of(effect) + (paired ? ", paired" : "");

    private static Study Covering(Effect effect, bool paired) => Study.Covering(NameOf(effect, paired), trial =>
        Ask(trial, trial.Samples(paired, EffectStudies.Shift), effect, new(trial.Options)).Estimate);

    // Without an interval, whose warnings are not about the test.
    private static Study Permuting(Effect effect, bool paired) => Study.Rejecting($"permutation, {NameOf(effect, paired)}", trial =>
    {
        var asked = new CompareOptions(trial.Options with { Kind = IntervalKind.None }) { PermutationTest = true };
        return Ask(trial, trial.Samples(paired, shift: 0), effect, asked).Permutation!.PValue;
    });

    // The true effect is 0, which is the margin's end. A verdict counts as a p of 0.
    private static double FalseVerdict(Trial trial, Effect effect)
    {
        var asked = new CompareOptions(trial.Options) { Margin = new(Lower: 0, Upper: null) };
        var result = Ask(trial, trial.Samples(paired: false, shift: 0), effect, asked);
        return result.Equivalence!.Verdict == Verdict.NonInferior ? 0 : 1;
    }

    private static EffectResult Ask(Trial trial, TwoSamples samples, Effect effect, CompareOptions asked)
    {
        var plan = new EffectSizesPlan(samples, mu: 0, [effect], trial.Effects, asked, trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Effects[0];
    }

    // One shifted group against the mean of two others.
    private static IntervalEstimate Weighted(Trial trial, Effect effect, bool paired)
    {
        double loading = paired ? Trial.PairedLoading : 0;
        GroupInput[] groups =
        [
            new() { Values = trial.Values(EffectStudies.Shift, loading, isWider: true) },
            new() { Values = trial.Values(loading: loading) },
            new() { Values = trial.Values(loading: loading) },
        ];
        var design = new ContrastDesign(groups, new([new() { Weights = [1, -0.5, -0.5] }]), paired, trial.Warnings);
        var plan = new ContrastsPlan(
            design, effect, trial.Effects, Combine.None, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Effects[0].Estimate;
    }
}
