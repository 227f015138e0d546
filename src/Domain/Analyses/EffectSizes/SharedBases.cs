using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Estimates several effects, and a basis that they share only once.</summary>
internal static class SharedBases
{
    /// <param name="decide">What is done to the first effect alone.</param>
    public static EffectResult[] Estimate(
        IEnumerable<EffectSize> effects, Func<EffectSize, Warnings, EffectResult> estimateBasisOf,
        Func<EffectResult, Warnings, EffectResult> decide, Conversion conversion, Warnings warnings)
    {
        var bases = new Dictionary<EffectSize, EffectResult>();
        var results = new List<EffectResult>();
        foreach (var effect in effects)
        {
            var ofBasis = warnings.About(effects.Where(other => other.Basis == effect.Basis).Select(PlaceOf));
            var own = warnings.About(PlaceOf(effect));
            var basis = bases.GetValueOrDefault(effect.Basis) ?? estimateBasisOf(effect, ofBasis);
            bases[effect.Basis] = basis.WithoutQuantity() with { Family = null };
            var result = effect.FromBasis(basis, conversion, own);
            results.Add((results.Count == 0 ? decide(result, own) : result with { Family = null }).WithoutQuantity());
        }
        return [.. results];
    }

    private static string PlaceOf(EffectSize effect) => $"effects.{Names.Of(effect.Name)}";
}
