using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

public static class Effects
{
    /// <summary>The effect's name inside a sentence.</summary>
    public static string Title(this Effect effect) => effect switch
    {
        Effect.MeanDifference => "mean difference",
        Effect.MedianDifference => "median difference",
        Effect.CohensD => "Cohen's d",
        Effect.HedgesG => "Hedges' g",
        Effect.CohensDz => "Cohen's dz",
        Effect.GlassDelta => "Glass's delta",
        Effect.RobustCohensD => "robust Cohen's d",
        Effect.AlginaD => "Algina's robust d",
        Effect.CliffsDelta => "Cliff's delta",
        Effect.KolmogorovSmirnov => "Kolmogorov-Smirnov distance",
        Effect.CommonLanguage => "common-language effect size",
        Effect.PearsonR => "Pearson's r",
        Effect.PointBiserialR => "point-biserial r",
        Effect.EtaSquared => "eta squared",
        Effect.OddsRatio => "odds ratio",
        Effect.Auc => "area under the curve",
        _ => Names.Of(effect),
    };

    internal static bool IsConvertedFromD(this Effect effect) =>
        effect is Effect.PointBiserialR or Effect.EtaSquared or Effect.OddsRatio or Effect.Auc;

    /// <summary>The effects that a list asks for, each once.</summary>
    /// <param name="refusal">Why an effect cannot be given here, or null if it can.</param>
    internal static Effect[] Resolve(IReadOnlyList<Effect> asked, string place, Func<Effect, string?> refusal, Warnings warnings)
    {
        static Effect[] Meant(Effect name) =>
            name switch { Effect.Cohen => [Effect.CohensD, Effect.HedgesG], Effect.None => [], _ => [name] };

        InputException.ThrowIfAny(asked.SelectMany((name, index) =>
            Meant(name).Select(refusal).OfType<string>().Select(reason => new InputError($"{place}[{index}]", reason))));
        if (asked.Contains(Effect.Cohen))
        {
            warnings.Add(WarningCode.AmbiguousName,
                "cohen means Hedges' g in MATLAB and Cohen's d in Pingouin, so both are given. Ask for cohensD or hedgesG.");
        }
        return [.. asked.SelectMany(Meant).Distinct()];
    }
}
