using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Estimates several effects, and a basis that they share only once.</summary>
internal static class SharedBases
{
    /// <param name="decide">What is done to the first effect alone.</param>
    public static EffectResult[] Estimate(
        IEnumerable<EffectSize> effects, Func<EffectSize, EffectResult> estimateBasisOf,
        Func<EffectResult, EffectResult> decide, Conversion conversion, Warnings warnings)
    {
        var bases = new Dictionary<EffectSize, EffectResult>();
        var results = new List<EffectResult>();
        foreach (var effect in effects)
        {
            var basis = bases.GetValueOrDefault(effect.Basis) ?? estimateBasisOf(effect);
            bases[effect.Basis] = basis.WithoutQuantity();
            var result = effect.FromBasis(basis, conversion, warnings);
            results.Add((results.Count == 0 ? decide(result) : result).WithoutQuantity());
        }
        return [.. results];
    }
}
