using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

internal static class PlottedEffects
{
    /// <summary>The effect of x against y, labelled with its direction if it has one.</summary>
    public static Plotted Plot(this EffectResult result, string x, string y, bool withCurve = true)
    {
        var curve = withCurve ? Curve.Sampling(result.Distribution()) : Curve.None;
        return Plotted.Between(x, result.Effect.Link, y, result.Estimate, curve);
    }

    /// <summary>How the effect maps onto the data, if it is a distance and is defined.</summary>
    public static EffectScale? Distance(this EffectResult result)
    {
        var scale = result.Estimate.Estimate is null ? null : result.Scale();
        return scale?.Unit > 0 ? scale : null;
    }

    /// <summary>Each pair's difference in the effect's units, or null if the effect is no distance.</summary>
    public static Sample? DifferencesOf(this EffectResult result, Sample x, Sample y)
    {
        if (result.Distance() is not { } scale) return null;

        var differences = x.Minus(y);
        if (scale.Unit != 1) differences = new([.. differences.Sorted.Select(value => value / scale.Unit)]);
        return Axes.Extremes(differences.Sorted).All(double.IsFinite) ? differences : null;
    }
}
