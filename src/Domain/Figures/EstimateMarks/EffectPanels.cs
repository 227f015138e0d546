using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// Estimates in columns: each a dot on its interval, beside its curve, with its numbers printed.
/// </summary>
internal static class EffectPanels
{
    // In pixels.
    private const int NarrowestColumn = 100;
    private const int ColumnWithDifferences = 130;
    private const double CurveReach = 40;
    private const double DiamondSize = 12;

    // In columns.
    private const double WidestCurve = 0.38;
    private const double DifferencesShift = -0.26;
    private const double DifferencesFill = 0.4;

    /// <summary>With room for the label and the numbers.</summary>
    public static int ColumnWidth(Plotted effect, Axis axis)
    {
        int forMarks = effect.Differences is null ? NarrowestColumn : ColumnWithDifferences;
        int forText = Math.Max(
            ColumnWidths.ForNumbers(effect.Estimate, axis), ColumnWidths.ForWords([effect.Label]));
        return Math.Max(forMarks, forText);
    }

    /// <summary>The right half of a Gardner-Altman plot.</summary>
    public static void AddBeside(
        this Sketch sketch, int height, Plotted effect, Axis axis, IEnumerable<Layer> references)
    {
        int width = ColumnWidth(effect, axis);
        var across = Axes.Categories(label: null, [effect.Stacked ?? effect.Label]);
        var layers = sketch.Columns([0], [effect], new(axis, height, width));
        Layer[] backdrop = [.. sketch.MarginBand([effect], axis, across), .. references];
        sketch.Add(
            (0, 1), (width, height), across, axis with { Opposite = true }, [.. backdrop, .. layers]);
    }

    /// <summary>Upright, with the numbers over the panel.</summary>
    public static Layer[] Columns(
        this Sketch sketch, double[] x, IReadOnlyList<Plotted> effects, SwarmRoom room)
    {
        double reach = Math.Min(WidestCurve, CurveReach / room.Column);
        return
        [
            .. effects.SelectMany((effect, i) => sketch.Differences(effect, x[i], room)),
            .. Marks(x, effects, room.Axis, room.Length, reach, largestDot: 8),
            Printed(x, effects.Select(effect => effect.Estimate), room.Axis),
        ];
    }

    public static Layer Printed(double[] x, IEnumerable<IntervalEstimate> estimates, Axis axis)
    {
        string[] texts =
            [.. estimates.Select(estimate => FigureNotation.Printed(estimate, axis, separator: "\n"))];
        return Draw.Text(x, Draw.Repeat(axis.Max, x.Length), texts, Side.Above);
    }

    /// <summary>Says in the caption what the bars and curves are.</summary>
    public static void NoteMethod(
        this Sketch sketch, IReadOnlyList<Plotted> effects, ConfidenceLevel level, string remark = "")
    {
        sketch.Note(Wording.Intervals("Bar", effects.Select(effect => effect.Estimate), level, remark));

        string[] kinds = [.. effects.Where(effect => effect.HasCurve).Select(effect => CurveKind(effect.Estimate.Method))];
        string plural = kinds.Length > 1 ? "s" : "";
        if (kinds.Length > 0)
            sketch.Note($"Curve{plural}: {Names.Either(kinds.Distinct())} distribution{plural}.");
    }

    private static string CurveKind(IntervalMethod method) => method.IsResampled ? "bootstrap" : "sampling";

    /// <summary>Curves, bars and dots. A pooled estimate has a diamond and a colour.</summary>
    public static Layer[] Marks(
        double[] x, IReadOnlyList<Plotted> effects, Axis axis, int length, double reach, double largestDot)
    {
        var curves = effects.Select((effect, i) =>
            Draw.Violin(effect.Curve, x[i], reach, color: effect.IsPooled ? Palette.Sand : Palette.Grey) with
            {
                Name = effect.Label,
            });

        var (bars, dots) = Draw.Estimates(
            x, [.. effects.Select(effect => effect.Estimate)], axis, length, largestDot);
        double diamond = DiamondSize * dots.Size!.Value / largestDot;
        return
        [
            .. curves,
            bars,
            MarginMarks.JudgedBars(x, effects, dots.Size.Value),
            dots.Where(i => !effects[i].IsPooled && effects[i].Weight is null),
            dots.Where(i => effects[i].IsPooled) with { Shape = PointShape.Diamond, Size = Math.Round(diamond, 1) },
        ];
    }

    private static Layer[] Differences(this Sketch sketch, Plotted effect, double x, SwarmRoom room)
    {
        if (effect.Differences is null) return [];

        sketch.Footnote("Grey dots: each pair's difference, in the effect's units.");
        var beside = room with { Shift = x + DifferencesShift, Fill = DifferencesFill };
        return sketch.BareSwarms([new(effect.Label, effect.Differences)], beside, Palette.Grey);
    }
}
