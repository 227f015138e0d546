using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes;

internal static class EffectSentence
{
    public static string Of(
        string direction, string sizes, bool independent, IEnumerable<EffectResult> effects,
        EffectOptions options, IntervalOptions intervals) =>
        Sentence.Of($"For {direction}", sizes, effects.Select(effect =>
            $"{effect.Effect.Title()} = {Sentence.Result(effect.Estimate, intervals, ExactMethod(effect.Effect, independent, options))}"));

    /// <summary>What an exact interval of this effect is called.</summary>
    public static string ExactMethod(Effect effect, bool independent, EffectOptions options) => effect switch
    {
        Effect.MeanDifference => independent && options.Variance == VarianceKind.Unequal ? "Welch's t" : "Student's t",
        Effect.CliffsDelta or Effect.CommonLanguage => "Cliff's method",
        Effect.PearsonR => "Fisher's z",
        _ => independent && options.Variance == VarianceKind.Unequal ? "noncentral t, unequal variances" : "noncentral t",
    };
}
