using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes;

/// <summary>Names effects and their methods so that a sentence stands without the request or its warnings.</summary>
internal sealed class EffectSentence(bool independent, bool paired, EffectOptions options)
{
    public string Of(string direction, string sizes, IEnumerable<EffectResult> effects, IntervalOptions intervals) =>
        Sentence.Of($"For {direction}", sizes, effects.Select(effect =>
            $"{Name(effect.Effect)} = {Sentence.Result(effect.Estimate, intervals, ExactMethod(effect.Effect))}"));

    public string Name(Effect effect) => effect switch
    {
        Effect.CohensDz when independent => Effect.CohensD.Title(),
        Effect.GlassDelta => $"{effect.Title()} by the {(options.Control == Control.X ? "first" : "second")} group's SD",
        _ => effect.Title(),
    };

    /// <summary>What an exact interval of this effect is called.</summary>
    public string ExactMethod(Effect effect) => effect switch
    {
        Effect.MeanDifference => IsUnequal ? "Welch's t" : "Student's t",
        Effect.CliffsDelta or Effect.CommonLanguage => "Cliff's method",
        Effect.PearsonR => "Fisher's z",
        not Effect.CohensDz when paired => "noncentral t, MAG method",
        _ => IsUnequal ? "noncentral t, unequal variances" : "noncentral t",
    };

    private bool IsUnequal => independent && options.Variance == VarianceKind.Unequal;
}
