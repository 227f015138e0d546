using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Coverage.Studies;

internal static class EffectStudies
{
    /// <summary>How many normal scores x lies above y.</summary>
    public const double Shift = 0.5;

    private const double LargeShift = 1.5;

    // Other names, and effects whose bounds are converted from those of d or delta.
    private static readonly Effect[] Derived =
    [
        Effect.Cohen, Effect.None, Effect.HedgesG, Effect.PointBiserialR, Effect.EtaSquared, Effect.OddsRatio, Effect.Auc,
    ];

    public static IEnumerable<Study> Independent =>
    [
        .. AllBut(Effect.PearsonR, Effect.CohensDz, Effect.CommonLanguage).Select(effect => Of(effect, paired: false)),
        Study.Covering("meanDifference, Welch", trial =>
            Estimate(trial, trial.Samples(paired: false, Shift), Effect.MeanDifference, VarianceKind.Unequal)),
        Study.Covering("cohensD, large", trial => Estimate(trial, trial.Samples(paired: false, LargeShift), Effect.CohensD)),
        Study.Covering("cliffsDelta, large", trial =>
            Estimate(trial, trial.Samples(paired: false, LargeShift), Effect.CliffsDelta)),
        Study.Covering("interaction of four means", Interaction),
    ];

    public static IEnumerable<Study> Paired => AllBut(Effect.GlassDelta).Select(effect => Of(effect, paired: true));

    public static IEnumerable<Study> OneSample =>
        from effect in new[] { Effect.MeanDifference, Effect.MedianDifference, Effect.CohensD }
        select Study.Covering(Names.Of(effect), trial => Estimate(trial, trial.OneSample(), effect));

    private static IEnumerable<Effect> AllBut(params Effect[] absent) => Enum.GetValues<Effect>().Except([.. absent, .. Derived]);

    private static Study Of(Effect effect, bool paired) =>
        Study.Covering(Names.Of(effect), trial => Estimate(trial, trial.Samples(paired, Shift), effect));

    private static IntervalEstimate Estimate(
        Trial trial, TwoSamples samples, Effect effect, VarianceKind variance = VarianceKind.Equal)
    {
        var plan = new EffectSizesPlan(samples, mu: 0, [effect], new EffectOptions(variance), trial.Options, trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Effects[0].Estimate;
    }

    private static IntervalEstimate Interaction(Trial trial)
    {
        GroupInput[] groups =
        [
            new() { Name = "a", Values = trial.Values(Shift, isWider: true) },
            .. "bcd".Select(name => new GroupInput { Name = $"{name}", Values = trial.Values() }),
        ];
        var design = new ContrastDesign(
            groups, [new() { X = "a", Y = "b" }, new() { X = "c", Y = "d" }], false, false, trial.Warnings);
        var plan = new ContrastsPlan(design, Effect.MeanDifference, new(), Combine.Difference, false, trial.Options);
        return plan.Run(trial.Compute, trial.Warnings).Combined!.Estimate;
    }
}
