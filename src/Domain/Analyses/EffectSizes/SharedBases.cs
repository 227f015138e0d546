using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Estimates several effects, and a basis that they share only once.</summary>
internal static class SharedBases
{
    public static EffectResult[] Estimate(
        IEnumerable<EffectSize> effects, Func<EffectSize, EffectResult> estimateBasisOf,
        Conversion conversion, Warnings warnings)
    {
        var bases = new Dictionary<EffectSize, EffectResult>();
        var results = new List<EffectResult>();
        foreach (var effect in effects)
        {
            if (!bases.TryGetValue(effect.Basis, out var basis))
            {
                basis = estimateBasisOf(effect).WithoutQuantity();
                bases[effect.Basis] = basis;
            }
            results.Add(effect.FromBasis(basis, conversion, warnings));
        }
        return [.. results];
    }
}
