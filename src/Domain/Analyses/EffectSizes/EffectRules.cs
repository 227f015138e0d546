using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Which effects a design has, and which intervals each of them has.</summary>
internal static class EffectRules
{
    private static readonly Effect[] OneSample =
        [
            Effect.MeanDifference, Effect.MedianDifference, Effect.CohensD, Effect.HedgesG,
            Effect.CohensDz, Effect.RobustCohensD, Effect.AlginaD,
        ];

    public static string? Refusal(Effect effect, Design design) => (effect, design) switch
    {
        (Effect.PearsonR, not Design.Paired) =>
            "pearsonR needs paired data: set paired to true. For two independent groups use pointBiserialR.",
        (_, Design.OneSample) when !OneSample.Contains(effect) =>
            $"{Names.Of(effect)} needs a second sample. One sample has {Names.All(OneSample.Select(one => Names.Of(one)))}.",
        (Effect.GlassDelta, Design.Paired) => "glassDelta is for independent groups. For paired data use cohensD, hedgesG or cohensDz.",
        _ => null,
    };

    public static void Check(bool paired, EffectOptions options) => InputException.ThrowIf(
        paired && options.Variance == VarianceKind.Unequal, "variance",
        "Paired data have one variance, that of the differences. Leave variance out.");

    public static void WarnIfSubstituted(Effect effect, Design design, Warnings warnings)
    {
        if (effect == Effect.CohensDz && design is Design.EqualVariances or Design.UnequalVariances)
        {
            warnings.Add(WarningCode.Substituted,
                "cohensDz is for pairs or one sample. These groups are independent, so it holds Cohen's d.");
        }
    }

    /// <summary>How the effect is resampled; null if its interval is exact.</summary>
    public static Resampler? ResamplerFor(Effect effect, Design design, IntervalOptions intervals)
    {
        string name = Names.Of(effect);
        bool classic = intervals.Resampling == ResamplingKind.Classic, inUnits = effect is Effect.MeanDifference or Effect.MedianDifference;
        InputException.ThrowIf(!classic && !inUnits, "resampling",
            $"{Names.Of(intervals.Resampling)} resampling serves differences of means or medians, not {name}. Use classic.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Studentized && !inUnits, "interval",
            $"A studentized interval serves meanDifference and medianDifference, not {name}. Use bca or percentile.");

        bool hasExact = effect is not (Effect.MedianDifference or Effect.KolmogorovSmirnov or Effect.RobustCohensD or Effect.AlginaD)
            && (effect, design) is not (Effect.CommonLanguage, Design.Paired);
        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact && !hasExact, "interval",
            $"{name} has no exact interval here. Use auto or bootstrap.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact && !classic, "resampling",
            "An exact interval draws no resamples. Leave resampling out.");
        if (hasExact && classic && !intervals.IsResampled) return null;

        var resampler = Resampler.For(intervals, IntervalKind.Bca);
        if (inUnits) Comparison.StatisticOf(effect).Check(resampler, design == Design.Paired);
        return resampler;
    }
}
