using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>
/// A forest plot: a row for each estimate, the first on top, with its numbers to the right.
/// </summary>
internal static class Forest
{
    // In rows.
    private const double CurveReach = 0.7;
    private const double DiamondReach = 0.3;
    private const double Headroom = 0.1;

    // In pixels.
    private const double LargestDot = 7;
    private const double LargestBox = 14;
    private const double SmallestBox = 3;

    // A label of more letters than this is broken between its two names.
    private const int LongLabel = 44;

    /// <param name="references">Where to draw a dashed rule, such as at no effect.</param>
    /// <param name="label">Of the rows.</param>
    public static void AddForest(
        this Sketch sketch, (int Row, int Column) place, int width, IReadOnlyList<Plotted> effects,
        Axis axis, double[] references, string? label = null, string? title = null)
    {
        double[] rows = [.. Enumerable.Reverse(Draw.Positions(effects.Count))];

        // The top row's curve needs room above it.
        bool hasCurves = effects.Any(effect => effect.HasCurve);
        var names = Axes.Categories(label, [.. RowLabels(effects).Reverse()]);
        if (hasCurves) names = names with { Max = rows[0] + CurveReach + Headroom };

        Plotted[] barred = [.. effects.Select(effect => WithoutWhatItsDiamondShows(effect, axis))];
        Layer[] upright =
        [
            Shading(rows, effects, axis),
            .. sketch.MarginBand(effects, axis, names),
            Dividers(rows, effects, axis),
            Draw.References(references),
            .. Boxes(rows, effects),
            .. EffectPanels.Marks(rows, barred, axis, width, CurveReach, LargestDot),
        ];
        Layer[] layers =
            [.. upright.Transposed(), .. Diamonds(rows, effects, axis), Numbers(rows, effects, axis)];

        int height = (int)(RowHeight(effects.Count, hasCurves) * (names.Max - names.Min));
        sketch.Add(place, (width, height), axis, names, layers, title);
    }

    private static Layer Numbers(double[] rows, IReadOnlyList<Plotted> effects, Axis axis)
    {
        int? place = FigureNotation.PlaceOfColumn(effects.Select(effect => effect.Estimate), axis);
        string TextOf(Plotted effect) => effect.IsRange
            ? FigureNotation.Bounds(effect.Estimate, axis, place)
            : FigureNotation.Printed(effect.Estimate, axis, columnPlace: place);

        string[] texts = [.. effects.Select(TextOf)];
        var numbers = Draw.Text(Draw.Repeat(axis.Max, rows.Length), rows, texts, Side.Right);
        return numbers.Where(i => !effects[i].IsHeading);
    }

    /// <summary>A pale strip behind each pooled row.</summary>
    private static Layer Shading(double[] rows, IReadOnlyList<Plotted> effects, Axis axis)
    {
        double lift = effects.Any(effect => effect.HasCurve) ? CurveReach + Headroom - 0.5 : 0;
        double[] Edge(double side) => Array.ConvertAll(rows, row => Draw.Offset(row + lift + side));
        double[] starts = Draw.Repeat(axis.Min, rows.Length);
        double[] ends = Draw.Repeat(axis.Max, rows.Length);
        var strips = Draw.Boxes(
            Role.Reference, Edge(-0.5), starts, Edge(0.5), ends, Palette.Sand, opacity: 0.15);
        return strips.Where(i => effects[i].IsPooled);
    }

    /// <summary>A line along each heading's row, which parts its rows from those above.</summary>
    private static Layer Dividers(double[] rows, IReadOnlyList<Plotted> effects, Axis axis)
    {
        double[] starts = Draw.Repeat(axis.Min, rows.Length);
        double[] ends = Draw.Repeat(axis.Max, rows.Length);
        var lines = Draw.Segments(Role.Reference, rows, starts, rows, ends, Draw.Hairline, Palette.Silver);
        return lines.Where(i => effects[i].IsHeading);
    }

    private static IEnumerable<Layer> Boxes(double[] rows, IReadOnlyList<Plotted> effects)
    {
        double greatest = effects.Max(effect => effect.Weight) ?? 0;
        double SizeOf(double weight) =>
            Math.Round(Math.Max(SmallestBox, LargestBox * Math.Sqrt(weight / greatest)), 1);
        return
            from i in Enumerable.Range(0, effects.Count)
            where effects[i].Weight is not null
            group i by SizeOf(effects[i].Weight!.Value) into alike
            let places = alike.Select(i => rows[i]).ToArray()
            let values = alike.Select(i => effects[i].Estimate.Estimate ?? double.NaN).ToArray()
            select Draw.Points(Role.Estimate, places, values, alike.Key, Palette.Blue) with { Shape = PointShape.Square };
    }

    /// <summary>A pooled estimate without a curve is a diamond from bound to bound, if the axis holds both.</summary>
    private static bool HasDiamond(Plotted effect, Axis axis)
    {
        var estimate = effect.Estimate;
        bool isWithinBounds = estimate.Lower < estimate.Estimate && estimate.Estimate < estimate.Upper;
        bool isPlain = !effect.HasCurve && effect.Equivalence is null;
        return effect.IsPooled && isPlain && isWithinBounds && effect.Extremes.All(axis.Holds);
    }

    private static Plotted WithoutWhatItsDiamondShows(Plotted effect, Axis axis) =>
        HasDiamond(effect, axis) ? effect with { Estimate = new IntervalEstimate() } : effect;

    private static IEnumerable<Layer> Diamonds(double[] rows, IReadOnlyList<Plotted> effects, Axis axis)
    {
        foreach (var (effect, row) in effects.Zip(rows))
        {
            if (!HasDiamond(effect, axis)) continue;

            var estimate = effect.Estimate;
            double[] values = [estimate.Lower!.Value, estimate.Estimate!.Value, estimate.Upper!.Value];
            double[] Edge(double side) => [row, Draw.Offset(row + side), row];
            var diamond = Draw.Band(
                Role.Estimate, values, Edge(-DiamondReach), Edge(DiamondReach), Palette.Ink, opacity: 1);
            yield return diamond with { Name = effect.Label };
        }
    }

    private static IEnumerable<string> RowLabels(IReadOnlyList<Plotted> effects)
    {
        bool areLong = effects.Any(effect => effect.Label.Length > LongLabel);
        return effects.Select(effect => areLong ? effect.Stacked ?? effect.Label : effect.Label);
    }

    private static int RowHeight(int rows, bool hasCurves)
    {
        if (hasCurves) return rows <= 6 ? 38 : 24;
        if (rows <= 2) return 34;
        return rows <= 8 ? 22 : 17;
    }
}
