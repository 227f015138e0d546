using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

public enum ShiftDisplay { Strip, Density }

/// <summary>
/// Both samples with their quantiles linked, over the differences against x's quantiles (Rousselet,
/// Pernet and Wilcox 2017).
/// </summary>
public static class ShiftFunctionFigure
{
    // In pixels.
    private const int Width = 400;
    private const int RowHeight = 90;
    private const int ShiftHeight = 210;

    // In rows: how far a sample and its quantiles reach from the middle, and how far the axis does.
    private const double Reach = 0.3;
    private const double AxisReach = 0.4;

    // In bandwidths.
    private const double DensityTails = 2;

    // The quantiles share the data's axis only if they spread over this much of it.
    private const double LeastShare = 0.3;

    private static readonly Extent Across = Extent.Across(Width);

    public static Figure Of(ShiftResult result, ShiftDisplay display, Labels labels)
    {
        QuantileShift[] shifts = [.. result.Quantiles.OrderBy(shift => shift.Probability)];
        var lines = new QuantileLines([.. shifts.Select(shift => shift.Probability)]);
        bool isBand = result.Method is ShiftMethod.Doksum or ShiftMethod.DoksumWeighted;

        var sketch = new Sketch(labels);
        sketch.Note(lines.Note(isBand ? "sample" : "Harrell-Davis"));
        sketch.Note(
            Wording.Intervals(Draw.SeriesShape(shifts.Length), shifts, result.Level, RemarkOn(result)));

        Group[] groups = [new(labels.Y, result.Samples.Y!), new(labels.X, result.Samples.X)];
        var (values, samples) = display == ShiftDisplay.Density
            ? Densities(sketch, groups, shifts, lines)
            : Swarms(sketch, groups, shifts, lines);
        Layer[] upright = [.. samples, .. Links([.. lines.Marked.Select(i => shifts[i])], labels)];
        var rows = Axes.Groups(labels.Group, groups) with { Min = -AxisReach, Max = 1 + AxisReach };
        sketch.Add((0, 0), (Width, (int)(RowHeight * (rows.Max - rows.Min))), values, rows, upright.Transposed());
        AddShifts(sketch, shifts, lines, values);

        var middle = shifts.MinBy(shift => Math.Abs(shift.Probability - 0.5))!;
        return sketch.Finish(
            $"Shift function of {labels.Direction} ({result.Samples.Sizes}). At the " +
            $"{FigureNotation.Exactly(middle.Probability)} quantile: {Prose.WithInterval(middle, result.Level)}.");
    }

    private static string RemarkOn(ShiftResult result) => result.Method switch
    {
        ShiftMethod.Percentile => result.Quantiles.Count > 1 ? ", pointwise" : "",
        ShiftMethod.Wilcox1995 => ", simultaneous (Wilcox 1995)",
        ShiftMethod.Doksum => ", simultaneous (Doksum's S band)",
        _ => ", simultaneous (Doksum's W band)",
    };

    private static (Axis Values, Layer[] Upright) Swarms(
        Sketch sketch, Group[] groups, QuantileShift[] shifts, QuantileLines lines)
    {
        var values = sketch.DataAxis(groups.Select(group => group.Sample), Across);
        var room = new SwarmRoom(values, Width, RowHeight) { Fill = 2 * Reach };
        Layer[] layers =
        [
            .. sketch.Swarms(groups, room, Palette.Silver),
            .. lines.At(i => shifts[i].Y, x: 0, Reach),
            .. lines.At(i => shifts[i].X, x: 1, Reach),
        ];
        return (values, layers);
    }

    /// <summary>The densities stand back to back, so that the links join their baselines.</summary>
    private static (Axis Values, Layer[] Upright) Densities(
        Sketch sketch, Group[] groups, QuantileShift[] shifts, QuantileLines lines)
    {
        SampleDensity[] densities =
            [.. groups.Select(group => new SampleDensity(group.Sample, sketch.Labels, DensityTails))];
        var ends = densities.SelectMany(density => density.Ends);
        var values = sketch.DataAxis(groups.Select(group => group.Sample), Across, ends);
        Curve[] curves = [.. densities.Select(density => density.Along(values))];
        double highest = curves.Max(curve => curve.Peak);

        Layer[] Marks(int row, double baseline, int side, Func<int, double?> quantile)
        {
            double share = curves[row].Peak < highest ? curves[row].Peak / highest : 1;
            double reach = side * 2 * Reach * share;
            return
            [
                Draw.Violin(curves[row], baseline, reach) with { Name = groups[row].Name },
                Draw.Beyond(groups[row].Sample, row, values, Palette.Grey),
                .. lines.Within(curves[row], quantile, baseline, reach),
            ];
        }
        sketch.Note("Curves: Gaussian kernel densities, back to back.");
        var ofY = Marks(row: 0, baseline: Reach, side: -1, i => shifts[i].Y);
        var ofX = Marks(row: 1, baseline: 1 - Reach, side: 1, i => shifts[i].X);
        return (values, [.. ofY, .. ofX]);
    }

    private static IEnumerable<Layer> Links(QuantileShift[] shifts, Labels labels)
    {
        double[] x = [.. shifts.Select(shift => shift.X)];
        double[] y = [.. shifts.Select(shift => shift.Y)];
        double[] starts = Draw.Repeat(Reach, x.Length);
        double[] ends = Draw.Repeat(1 - Reach, x.Length);
        var links = Draw.Segments(Role.Quantile, starts, y, ends, x, size: 1.3);
        return PairLines.ByChange(links, y, x, labels.Y, labels.X);
    }

    private static void AddShifts(
        Sketch sketch, QuantileShift[] shifts, QuantileLines lines, Axis values)
    {
        var labels = sketch.Labels;
        double[] x = [.. shifts.Select(shift => shift.X)];
        var across = QuantileAxis(x, values).Titled($"Quantiles of {labels.X}");
        var up = sketch.EffectAxis(
            $"Difference in quantiles,\n{labels.Direction}",
            CallersAxes.PointsOf(shifts),
            Axes.Extremes(shifts).Append(0),
            Extent.Up(ShiftHeight));

        var median = Array.Find(shifts, shift => shift.Probability == 0.5);
        var medianRule =
            Draw.Reference(median?.X ?? double.NaN).Transposed() with { Role = Role.Quantile };
        if (median is not null) sketch.Note($"Upright dashes: the median of {labels.X}.");

        List<Layer> layers =
            [Draw.Reference(0), medianRule, .. Draw.Series(x, shifts, up, ShiftHeight)];
        if (shifts.Length <= Draw.MostBars)
        {
            var dots = layers[^1];
            layers.Remove(dots);
            layers.AddRange(BySign(dots, shifts));
        }

        QuantileShift[] printed = [.. lines.Marked.Select(i => shifts[i])];
        layers.AddRange(BySign(Numbers(printed, across, up), printed));
        sketch.Add(
            (1, 0), (Width, ShiftHeight), across, up, layers, numbers: "Difference at each quantile");
    }

    /// <summary>
    /// The data's axis puts each difference under its quantile, unless it crowds or hides them.
    /// </summary>
    private static Axis QuantileAxis(double[] quantiles, Axis values)
    {
        double spread = values.Share(quantiles[^1]) - values.Share(quantiles[0]);
        bool isRoomy = spread == 0 || spread >= LeastShare;
        if (isRoomy && quantiles.All(values.Holds)) return values;
        return values.IsLog
            ? Axes.Log(label: null, Axes.AroundLogs(quantiles), Across)
            : Axes.Holding(label: null, quantiles, Across);
    }

    /// <summary>
    /// At even steps over the panel, each under its probability, since quantiles may coincide.
    /// </summary>
    private static Layer Numbers(QuantileShift[] shifts, Axis across, Axis up)
    {
        double[] x = [.. shifts.Select((_, i) => across.At((i + 0.5) / shifts.Length))];
        string[] texts = Array.ConvertAll(
            shifts, shift => $"{FigureNotation.Exactly(shift.Probability)}:\n{FigureNotation.Point(shift, up)}");
        return Draw.Text(x, Draw.Repeat(up.Max, x.Length), texts, Side.Above);
    }

    private static Layer[] BySign(Layer marks, QuantileShift[] shifts) =>
    [
        marks.Where(i => shifts[i].X > shifts[i].Y) with { Color = Palette.Blue },
        marks.Where(i => shifts[i].X < shifts[i].Y) with { Color = Palette.Red },
        marks.Where(i => shifts[i].X == shifts[i].Y),
    ];
}
