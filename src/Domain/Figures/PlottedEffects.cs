using EstimationApi.Domain.Effects;

namespace EstimationApi.Domain.Figures;

internal static class PlottedEffects
{
    /// <summary>The effect of x against y, labelled with its direction if it has one.</summary>
    public static Plotted Plot(this EffectResult result, string x, string y, bool withCurve = true)
    {
        var curve = withCurve ? Curve.Sampling(result.Distribution()) : Curve.None;
        return Plotted.Between(x, result.Effect.Link, y, result.Estimate, curve);
    }
}
