using EstimationApi.Contract;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.EffectSizes;

/// <summary>Names effects and their methods so that a sentence stands without the request or its warnings.</summary>
internal sealed class EffectSentence(Design design, EffectOptions options, IntervalOptions intervals)
{
    public static string Direction(string x, string y, EffectSize[] effects)
    {
        if (effects.All(effect => effect.IsRelative)) return $"{x} relative to {y}";
        return effects.Any(effect => effect.IsRelative) ? $"{x} minus {y}, and relative to {y}" : $"{x} minus {y}";
    }

    public string Of(string direction, string sizes, IReadOnlyList<EffectResult> effects)
    {
        var first = effects[0];
        return Sentence.Of($"For {direction}", sizes, effects.Select(Describe))
            + DecisionSentence.Of([(first.Effect.TitleIn(design, options), first)], intervals);
    }

    private string Describe(EffectResult result)
    {
        string numbers = Sentence.Result(result.Estimate, intervals);
        return $"{result.Effect.TitleIn(design, options)} = {numbers}";
    }
}
