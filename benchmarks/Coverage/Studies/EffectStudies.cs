using EstimationApi.Domain.Analyses.Contrasts;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

internal static class EffectStudies
{
    /// <summary>How many normal scores x lies above y.</summary>
    public const double Shift = 0.5;

    private const double LargeD = 1.5;

    // Other names, and effects whose bounds are converted from those of another.
    private static readonly Effect[] Derived =
    [
        Effect.Cohen, Effect.None, Effect.HedgesG, Effect.PointBiserialR, Effect.EtaSquared, Effect.OddsRatio, Effect.Auc,
        Effect.PercentChange,
    ];

    // These are in ComparisonStudies.
    private static readonly Effect[] Elsewhere =
        [Effect.MeanRatio, Effect.GeometricMeanRatio, Effect.MedianRatio, Effect.HodgesLehmann, Effect.MedianChange];

    public static IEnumerable<Study> Independent =>
    [
        .. AllBut(Effect.PearsonR, Effect.CohensDz, Effect.CommonLanguage).Select(effect => Of(effect, paired: false)),
        Study.Covering("meanDifference, ten times as many in y", trial => Estimate(trial, Lopsided(trial, 0), Effect.MeanDifference)),
        Study.Covering("the same, x twice as spread", trial => Estimate(trial, Lopsided(trial, 1), Effect.MeanDifference)),
        Study.Covering("cohensD, 1.5 SD apart", trial => Estimate(trial, FarApart(trial), Effect.CohensD)),
        Study.Covering("cliffsDelta, 1.5 SD apart", trial => Estimate(trial, FarApart(trial), Effect.CliffsDelta)),
        Study.Covering("interaction of four means", trial => Combined(trial, Effect.MeanDifference, Combine.Difference)),
        Study.Covering("interaction of two cohensD", trial => Combined(trial, Effect.CohensD, Combine.Difference)),
        Study.Covering("weighted mean of two differences", trial => Combined(trial, Effect.MeanDifference, Combine.WeightedMean)),
    ];

    public static IEnumerable<Study> Paired => AllBut(Effect.GlassDelta).Select(effect => Of(effect, paired: true));

    public static IEnumerable<Study> OneSample =>
    [
        Study.Covering("meanDifference", trial => Estimate(trial, trial.OneSample(), Effect.MeanDifference)),
        Study.Covering("medianDifference", trial => Estimate(trial, trial.OneSample(), Effect.MedianDifference)),
        Study.Covering("cohensD of 0.5", trial => Estimate(trial, WithD(trial, 0.5), Effect.CohensD)),
        Study.Covering("cohensD of −0.5", trial => Estimate(trial, WithD(trial, -0.5), Effect.CohensD)),
    ];

    /// <param name="extraSpread">x's values are multiplied by 1 more than this.</param>
    public static TwoSamples Lopsided(Trial trial, double extraSpread)
    {
        double[] x = [.. trial.Values(isWider: true).Select(value => value * (1 + extraSpread))];
        double[] y = [.. Enumerable.Range(0, trial.SeeksTruth ? 1 : 10).SelectMany(_ => trial.Values())];
        return TwoSamples.From(x, y, paired: false, trial.Warnings);
    }

    // The values are moved, not their scores, so that a skewed x keeps the spread of y.
    private static TwoSamples FarApart(Trial trial)
    {
        var alike = trial.Samples(paired: false, shift: 0);
        double distance = LargeD * trial.Population.Moments.StandardDeviation;
        double[] x = [.. alike.X.Values.ToArray().Select(value => value + distance)];
        return TwoSamples.From(x, [.. alike.Y!.Values], paired: false, trial.Warnings);
    }

    private static TwoSamples WithD(Trial trial, double d)
    {
        var (mean, deviation) = trial.Population.Moments;
        double[] x = [.. trial.Values().Select(value => value - mean + d * deviation)];
        return TwoSamples.From(x, y: null, paired: false, trial.Warnings);
    }

    private static IEnumerable<Effect> AllBut(params Effect[] absent) =>
        Enum.GetValues<Effect>().Except([.. absent, .. Derived, .. Elsewhere]);

    private static Study Of(Effect effect, bool paired) =>
        Study.Covering(Names.Of(effect), trial => Estimate(trial, trial.Samples(paired, Shift), effect));

    private static IntervalEstimate Estimate(Trial trial, TwoSamples samples, Effect effect)
    {
        var plan = new EffectSizesPlan(samples, mu: 0, [effect], trial.Effects, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Effects[0].Estimate;
    }

    private static IntervalEstimate Combined(Trial trial, Effect effect, Combine combine)
    {
        GroupInput[] groups =
        [
            new() { Name = "a", Values = trial.Values(Shift, isWider: true) },
            .. "bcd".Select(name => new GroupInput { Name = $"{name}", Values = trial.Values() }),
        ];
        var design = new ContrastDesign(
            groups, new([new() { X = "a", Y = "b" }, new() { X = "c", Y = "d" }]), paired: false, trial.Warnings);
        var plan = new ContrastsPlan(
            design, effect, trial.Effects, combine, new(trial.Options), trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Combined!.Estimate;
    }
}
