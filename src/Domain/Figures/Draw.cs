using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Layers in the house style. Values run up the y axis; <see cref="Layer.Transposed"/> lays a layer on its side.</summary>
/// <remarks>NaN stands for what is undefined: <see cref="Sketch"/> drops such marks.</remarks>
internal static class Draw
{
    public const int MostBars = 20;

    public static Layer Points(string role, double[] x, double[] y, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Points, Role = role, X = x, Y = y, Size = size, Color = color };

    public static Layer Line(string role, double[] x, double[] y, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Line, Role = role, X = x, Y = y, Size = size, Color = color };

    public static Layer Segments(string role, double[] x, double[] y, double[] x2, double[] y2, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Segments, Role = role, X = x, Y = y, X2 = x2, Y2 = y2, Size = size, Color = color };

    public static Layer Boxes(string role, double[] x, double[] y, double[] x2, double[] y2, string color, double opacity) =>
        new() { Mark = Mark.Boxes, Role = role, X = x, Y = y, X2 = x2, Y2 = y2, Color = color, Opacity = opacity };

    public static Layer Band(string role, double[] x, double[] lower, double[] upper, string color, double opacity) =>
        new() { Mark = Mark.Band, Role = role, X = x, Y = lower, Y2 = upper, Color = color, Opacity = opacity };

    public static Layer Text(double[] x, double[] y, string[] text, string side) =>
        new() { Mark = Mark.Text, Role = Role.Label, X = x, Y = y, Text = text, Side = side, Size = 12 };

    /// <summary>A translucent dot for each pair, so that coinciding ones look darker.</summary>
    public static Layer Scatter(Sample x, Sample y, out int[] rows)
    {
        rows = Thinning.Rows(x.Count, Thinning.Allowance(groups: 1));
        var (size, opacity) = rows.Length switch { <= 60 => (6, 0.75), <= 300 => (4.5, 0.6), _ => (3, 0.5) };
        return Points(Role.Sample, Thinning.Pick(x.Values, rows), Thinning.Pick(y.Values, rows), size, Palette.Blue) with
        {
            Opacity = opacity,
            ThinnedFrom = Thinning.From(x.Count, rows.Length),
        };
    }

    /// <summary>A thin line across the panel.</summary>
    public static Layer Reference(double y, bool dashed = true) => References([y], dashed);

    public static Layer References(double[] y, bool dashed = true) =>
        new() { Mark = Mark.Rule, Role = Role.Reference, Y = y, Size = 0.9, Color = Palette.Slate, Dashed = dashed ? true : null };

    /// <summary>A short level line at each height, centred on its x.</summary>
    public static Layer Dashes(string role, double[] x, double[] y, double reach, double size = 1.6)
    {
        double[] End(double side) => Array.ConvertAll(x, middle => Math.Round(middle + side, 4));
        return Segments(role, End(-reach), y, End(reach), y, size);
    }

    /// <summary>A bar for each interval, and a dot for each estimate. The dots shrink so as not to hide short bars.</summary>
    /// <param name="length">Of the value axis, in pixels.</param>
    public static Layer[] Estimates(
        double[] x, IReadOnlyList<IntervalEstimate> estimates, Axis axis, int length, double largestDot = 8, string color = Palette.Ink)
    {
        double[] Each(Func<IntervalEstimate, double?> part) => [.. estimates.Select(estimate => part(estimate) ?? double.NaN)];
        double[] lower = Each(estimate => estimate.Lower), upper = Each(estimate => estimate.Upper);
        double shortest = lower.Zip(upper, (from, to) => length * (axis.Share(to) - axis.Share(from)))
            .Where(bar => bar > 0).Append(length).Min();
        return
        [
            Segments(Role.Interval, x, lower, x, upper, Math.Max(1, largestDot / 4), color),
            Points(Role.Estimate, x, Each(estimate => estimate.Estimate),
                Math.Min(largestDot, Math.Max(4.5, Math.Floor(0.6 * shortest))), color),
        ];
    }

    /// <summary>Estimates joined by a line: with bars while they are few, then within a ribbon.</summary>
    public static Layer[] Series(double[] x, IReadOnlyList<IntervalEstimate> estimates, Axis axis, int length)
    {
        var marks = Estimates(x, estimates, axis, length, largestDot: 7);
        var line = Line(Role.Estimate, x, marks[1].Y!, 1.6);
        return x.Length <= MostBars
            ? [line with { Color = Palette.Grey, Size = 1 }, .. marks]
            : [Band(Role.Interval, x, marks[0].Y!, marks[0].Y2!, Palette.Grey, 0.4), line];
    }

    /// <summary>What <see cref="Series"/> draws so many intervals as.</summary>
    public static string SeriesShape(int count) => count <= MostBars ? "Bar" : "Ribbon";

    /// <summary>A curve on its side: to the right of <paramref name="x"/>, or on both sides of it.</summary>
    public static Layer Violin(Curve curve, double x, double reach, bool mirrored = false, string color = Palette.Grey)
    {
        double[] Edge(double side) => Array.ConvertAll(curve.Heights, height => Math.Round(x + side * height, 4));
        return Band(Role.Density, curve.Values, Edge(mirrored ? -reach : 0), Edge(reach), color, 0.4).Transposed();
    }

    public static IEnumerable<Layer> Transposed(this IEnumerable<Layer> layers) => layers.Select(layer => layer.Transposed());

    /// <summary>0, 1, 2...: where the categories of an axis are.</summary>
    public static double[] Positions(int count, double shift = 0) => [.. Enumerable.Range(0, count).Select(i => i + shift)];

    public static double[] Repeat(double value, int count) => [.. Enumerable.Repeat(value, count)];
}
