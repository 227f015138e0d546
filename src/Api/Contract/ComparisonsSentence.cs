using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Contract;

/// <summary>The summary of one effect for several pairs of groups.</summary>
/// <param name="Each">What the two groups of every comparison are to each other.</param>
internal sealed record ComparisonsSentence(
    Design Each, EffectOptions Options, IntervalOptions Intervals, bool Simultaneous)
{
    /// <summary>What follows the effect's name, where it is not of the values themselves.</summary>
    public string Qualifier { get; init; } = "";

    /// <param name="sizesOf">How large the groups of the comparison at an index are. Left out, their values are counted.</param>
    public string Of(ComparisonsResult result, Func<int, string>? sizesOf = null)
    {
        var design = result.Design;
        string Describe(ComparisonEstimate effect, int index)
        {
            string sizes = sizesOf?.Invoke(index) ?? design.SizesOf(index);
            string groups = effect.Name is null || effect.Kind is not null ? "" : $"{effect.X} against {effect.Y}, ";
            string weights = design.Contrasts[index].IsPlain || effect.Weights is null ? "" : $"weights {WeightsOf(effect)}; ";
            return $"{result.NameOf(index)} ({groups}{weights}{sizes}) {Sentence.Listed(effect, Intervals, effect.AdjustedPValue)}";
        }

        string? method = Sentence.Method(result.Comparisons, Intervals);
        if (Simultaneous && method is not null) method += ", simultaneous by Bonferroni's correction";
        string estimates = Sentence.Of(
            Prose.Capitalised(result.Effect.TitleIn(Each, Options)) + Qualifier,
            Prose.Count(result.Comparisons.Count, "comparison"),
            result.Comparisons.Select(Describe),
            method);
        var named = result.Effects.Select((effect, index) => (result.NameOf(index), effect));
        return estimates + DecisionSentence.Of([.. named], Intervals);
    }

    private static string WeightsOf(ComparisonEstimate effect) =>
        string.Join(", ", effect.Weights!.Select(weight => Invariant($"{weight:G4}").Replace('-', '−')));
}
