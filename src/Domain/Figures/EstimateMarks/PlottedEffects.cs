using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

internal static class PlottedEffects
{
    /// <summary>The effect of x against y, labelled with its direction if it has one.</summary>
    /// <param name="isLog">Whether it will stand on a log axis.</param>
    public static Plotted Plot(
        this EffectResult result, string x, string y, bool withCurve = true, bool isLog = false)
    {
        var curve = withCurve ? CurveOf(result.Distribution(), isLog) : Curve.None;
        var plotted = Plotted.Between(x, result.Effect.Link, y, result.Estimate, curve);
        return plotted with { Equivalence = result.Equivalence };
    }

    /// <summary>Whether these are ratios that a log axis can show, on which a half is as far from 1 as a double.</summary>
    public static bool SuitLogAxis(this IReadOnlyList<EffectResult> results, Labels labels) =>
        results[0].Effect.SuitsLogAxis(results.Select(result => result.Estimate), labels);

    public static bool SuitsLogAxis(this EffectSize effect, IEnumerable<IntervalEstimate> estimates, Labels labels)
    {
        static bool IsPositive(IntervalEstimate one) =>
            !(one.Estimate <= 0) && (one.Lower > 0 || !Prose.HasInterval(one));

        bool areRatios = effect is { IsRelative: true, NoEffect: 1 };
        return areRatios && !(labels.EffectRange?.Min <= 0) && estimates.All(IsPositive);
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
        double? unit = result.Effect.IsShift ? 1 : result.Distance()?.Unit;
        if (unit is null || result.Effect.IsRelative) return null;

        var differences = x.Minus(y);
        if (unit != 1) differences = differences.Map(value => value / unit.Value);
        return Axes.UnsortedExtremes(differences).All(double.IsFinite) ? differences : null;
    }

    private static Curve CurveOf(double[] distribution, bool isLog) => isLog
        ? Curve.Sampling([.. distribution.Where(value => value > 0).Select(Math.Log10)]).FromLogs()
        : Curve.Sampling(distribution);
}
