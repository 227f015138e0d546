using EstimationApi.Contract;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.EffectSizes;

/// <summary>Names effects and their methods so that a sentence stands without the request or its warnings.</summary>
internal sealed class EffectSentence(Design design, EffectOptions options, IntervalOptions intervals)
{
    public string Of(string direction, string sizes, IEnumerable<EffectResult> effects) =>
        Sentence.Of($"For {direction}", sizes, effects.Select(Describe));

    private string Describe(EffectResult result)
    {
        string numbers = Sentence.Result(result.Estimate, intervals, result.Effect.ExactMethodIn(design));
        return $"{result.Effect.TitleIn(design, options)} = {numbers}";
    }
}
