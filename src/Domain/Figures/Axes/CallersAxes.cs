using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// The axes of values and of effects. They take the label, range and scale that the caller asked for,
/// but never so as to hide an estimate.
/// </summary>
internal static class CallersAxes
{
    /// <summary>A bar of fewer pixels than this is lost behind its dot.</summary>
    private const double ShortestBar = 12;

    /// <summary>For raw data, which the caller's range may cut.</summary>
    /// <param name="context">What else to hold, where the range and the scale allow.</param>
    public static Axis DataAxis(
        this Sketch sketch, IEnumerable<Sample> samples, Extent extent,
        IEnumerable<double>? context = null, string? label = null)
    {
        var labels = sketch.Labels;
        double[] data = [.. Axes.Extremes(samples)];
        RefuseUnlessPositive(labels, data);

        var spreads = labels.Spread == Spread.Sd ? samples.SelectMany(SpreadBars.Ends) : [];
        var ends = labels.ValueRange ?? Around(labels, [.. data, .. spreads, .. context ?? []]);
        return ValueAxis(labels, label ?? labels.ValueTitle(), ends, extent);
    }

    /// <summary>For estimates in the units of the data.</summary>
    public static Axis EstimateAxis(
        this Sketch sketch, string label, IEnumerable<double> estimates, IEnumerable<double> context, Extent extent)
    {
        var labels = sketch.Labels;
        double[] points = [.. estimates.Where(double.IsFinite)];
        RefuseUnlessPositive(labels, points);

        var ends = labels.ValueRange is { } range
            ? sketch.Widened(range, points, values => Around(labels, values))
            : Around(labels, [.. points, .. context]);
        return ValueAxis(labels, label, ends, extent);
    }

    /// <summary>
    /// An axis for the effects, and what of them to draw. The pairs' differences, and after them the values of
    /// no effect, are left out if no interval could be seen beside them.
    /// </summary>
    /// <param name="isLog">For ratios.</param>
    public static (Plotted[] Shown, Axis Axis) EffectsWithAxis(
        this Sketch sketch, string label, Plotted[] effects, double[] noEffect, Extent extent,
        bool isLog = false)
    {
        IntervalEstimate[] estimates = [.. effects.Select(effect => effect.Estimate)];
        double[] own = [.. effects.SelectMany(effect => effect.Extremes)];
        Axis Holding(double[] others) =>
            sketch.EffectAxis(label, PointsOf(estimates), [.. own, .. others], extent, isLog);
        bool IsCloseEnough(Axis axis) => ShowsIntervals(axis, estimates, extent);

        double[] margin = effects.MarginEnds();
        if (margin.Length > 0 && IsCloseEnough(Holding([.. noEffect, .. margin])))
            noEffect = [.. noEffect, .. margin];

        var widest = Holding([.. noEffect, .. effects.SelectMany(effect => effect.DifferenceExtremes)]);
        if (sketch.Labels.EffectRange is not null || IsCloseEnough(widest)) return (effects, widest);

        Plotted[] bare = Array.ConvertAll(effects, effect => effect with { Differences = null });
        var usual = Holding(noEffect);
        var closest = Holding([]);
        if (IsCloseEnough(usual) || !IsCloseEnough(closest)) return (bare, usual);

        var missed = noEffect.Where(value => !closest.Holds(value)).Select(FigureNotation.Exactly);
        sketch.Footnote($"The effect's axis does not reach {Names.Either(missed)}.");
        return (bare, closest);
    }

    /// <summary>For estimates in the units of the effect.</summary>
    public static Axis EffectAxis(
        this Sketch sketch, string label, IEnumerable<double> estimates, IEnumerable<double> context,
        Extent extent, bool isLog = false)
    {
        var labels = sketch.Labels;
        if (isLog && labels.EffectRange?.Min <= 0)
            throw new InputException(
                "effectRange", "A ratio has a log axis. Give two numbers above 0.");

        Func<IEnumerable<double>, (double, double)> around = isLog ? Axes.AroundLogs : Axes.Around;
        double[] points =
            [.. estimates.Where(point => double.IsFinite(point) && (point > 0 || !isLog))];
        var ends = labels.EffectRange is { } range
            ? sketch.Widened(range, points, around)
            : around([.. points, .. context]);
        label = labels.Effect ?? label;
        return isLog ? Axes.Log(label, ends, extent) : Axes.Linear(label, ends, extent);
    }

    /// <summary>
    /// Whether the axis holds every estimate, and some interval, if any, is long enough to see.
    /// </summary>
    public static bool Shows(
        this Axis axis, IReadOnlyList<IntervalEstimate> estimates, Extent extent) =>
        PointsOf(estimates).All(axis.Holds) && ShowsIntervals(axis, estimates, extent);

    public static IEnumerable<double> PointsOf(IEnumerable<IntervalEstimate> estimates) =>
        estimates.Select(estimate => estimate.Estimate).OfType<double>();

    private static bool ShowsIntervals(
        Axis axis, IEnumerable<IntervalEstimate> estimates, Extent extent)
    {
        double[] bars =
        [
            .. from estimate in estimates
               where estimate.Lower < estimate.Upper
               select axis.Share(estimate.Upper!.Value) - axis.Share(estimate.Lower!.Value),
        ];
        return bars.Length == 0 || bars.Max() * extent.Pixels >= ShortestBar;
    }

    private static (double Min, double Max) Widened(
        this Sketch sketch, (double Min, double Max) range, double[] estimates,
        Func<IEnumerable<double>, (double Min, double Max)> around)
    {
        bool isTooHigh = estimates.Any(estimate => estimate < range.Min);
        bool isTooLow = estimates.Any(estimate => estimate > range.Max);
        if (!isTooHigh && !isTooLow) return range;

        sketch.Note("The axis is wider than asked, so that no estimate is hidden.");
        var roomy = around([range.Min, range.Max, .. estimates]);
        return (isTooHigh ? roomy.Min : range.Min, isTooLow ? roomy.Max : range.Max);
    }

    private static (double Min, double Max) Around(Labels labels, IEnumerable<double> values) =>
        labels.ValueScale == ValueScale.Log ? Axes.AroundLogs(values) : Axes.Around(values);

    private static Axis ValueAxis(
        Labels labels, string label, (double Min, double Max) ends, Extent extent) =>
        labels.ValueScale == ValueScale.Log ? Axes.Log(label, ends, extent) : Axes.Linear(label, ends, extent);

    public static void RefuseUnlessPositive(Labels labels, double[] values)
    {
        if (labels.ValueScale != ValueScale.Log || values.All(value => value > 0)) return;
        throw new InputException(
            "valueScale",
            $"A log axis needs values above 0, but this one would have to show {Prose.Number(values.Min())}. " +
            "Leave valueScale out, or set it to linear.");
    }
}
