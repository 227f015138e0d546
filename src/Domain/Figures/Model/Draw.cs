using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Figures;

/// <summary>Layers in the house style. Values run up the y axis, until a layer is transposed.</summary>
/// <remarks>NaN stands for what is undefined: <see cref="Sketch"/> drops such marks.</remarks>
internal static class Draw
{
    /// <summary>A series of more estimates than this has a ribbon in place of bars.</summary>
    public const int MostBars = 20;

    /// <summary>The width of lines to read against, in pixels.</summary>
    public const double Hairline = 0.9;

    private const double TextSize = 12;
    private const double SmallestDot = 4.5;
    private const int CurvedLineSteps = 60;

    // A dot covers at most this share of the shortest bar.
    private const double DotShare = 0.6;

    public static Layer Points(
        string role, double[] x, double[] y, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Points, Role = role, X = x, Y = y, Size = size, Color = color };

    public static Layer Line(
        string role, double[] x, double[] y, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Line, Role = role, X = x, Y = y, Size = size, Color = color };

    public static Layer Segments(
        string role, double[] x, double[] y, double[] x2, double[] y2, double size, string color = Palette.Ink) =>
        new() { Mark = Mark.Segments, Role = role, X = x, Y = y, X2 = x2, Y2 = y2, Size = size, Color = color };

    public static Layer Boxes(
        string role, double[] x, double[] y, double[] x2, double[] y2, string color, double opacity) =>
        new() { Mark = Mark.Boxes, Role = role, X = x, Y = y, X2 = x2, Y2 = y2, Color = color, Opacity = opacity };

    public static Layer Band(
        string role, double[] x, double[] lower, double[] upper, string color, double opacity) =>
        new() { Mark = Mark.Band, Role = role, X = x, Y = lower, Y2 = upper, Color = color, Opacity = opacity };

    public static Layer Text(double[] x, double[] y, string[] text, string side) =>
        new() { Mark = Mark.Text, Role = Role.Label, X = x, Y = y, Text = text, Side = side, Size = TextSize };

    /// <summary>A fitted straight line from one x to another. On a log axis it is a curve.</summary>
    public static Layer Fit(double first, double last, Func<double, double> fitted, Axis up)
    {
        int steps = up.IsLog ? CurvedLineSteps : 1;
        var shares = Enumerable.Range(0, steps + 1).Select(step => (double)step / steps);
        double[] x = [.. shares.Select(share => first * (1 - share) + last * share)];
        var line = Line(Role.Fit, x, [.. x.Select(fitted)], size: 1.6);
        return up.IsLog ? line.Where(i => line.Y![i] > 0) : line;
    }

    /// <summary>A thin line across the panel.</summary>
    public static Layer Reference(double y, bool dashed = true) => References([y], dashed);

    public static Layer References(double[] y, bool dashed = true) => new()
    {
        Mark = Mark.Rule,
        Role = Role.Reference,
        Y = y,
        Size = Hairline,
        Color = Palette.Slate,
        Dashed = dashed ? true : null,
    };

    /// <summary>A short level line at each height, centred on its x.</summary>
    public static Layer Dashes(string role, double[] x, double[] y, double reach, double size = 1.6)
    {
        double[] left = Array.ConvertAll(x, middle => Offset(middle - reach));
        double[] right = Array.ConvertAll(x, middle => Offset(middle + reach));
        return Segments(role, left, y, right, y, size);
    }

    /// <summary>
    /// A bar for each interval, and a dot for each estimate. Dots shrink so as not to hide short
    /// bars.
    /// </summary>
    /// <param name="length">Of the value axis, in pixels.</param>
    public static (Layer Bars, Layer Dots) Estimates(
        double[] x, IReadOnlyList<IntervalEstimate> estimates, Axis axis, int length,
        double largestDot = 8, string color = Palette.Ink)
    {
        double[] Bounds(Func<IntervalEstimate, double?> bound, double unbounded) =>
            [.. estimates.Select(one => bound(one) ?? (Prose.HasInterval(one) ? unbounded : double.NaN))];
        double[] lower = Bounds(one => one.Lower, double.NegativeInfinity);
        double[] upper = Bounds(one => one.Upper, double.PositiveInfinity);
        double[] points = [.. estimates.Select(one => one.Estimate ?? double.NaN)];

        var barLengths = lower.Zip(upper, (from, to) => length * (axis.Share(to) - axis.Share(from)));
        double shortest = barLengths.Where(bar => bar > 0).Append(length).Min();
        double dot = Math.Min(largestDot, Math.Max(SmallestDot, Math.Floor(DotShare * shortest)));
        var bars = Segments(Role.Interval, x, lower, x, upper, Math.Max(1, largestDot / 4), color);
        return (bars, Points(Role.Estimate, x, points, dot, color));
    }

    /// <summary>Estimates joined by a line: with bars while they are few, then within a ribbon.</summary>
    public static Layer[] Series(
        double[] x, IReadOnlyList<IntervalEstimate> estimates, Axis axis, int length)
    {
        var (bars, dots) = Estimates(x, estimates, axis, length, largestDot: 7);
        if (x.Length <= MostBars)
            return [Line(Role.Estimate, x, dots.Y!, size: 1, Palette.Grey), bars, dots];

        var ribbon = Band(Role.Interval, x, bars.Y!, bars.Y2!, Palette.Grey, opacity: 0.4);
        return [ribbon, Line(Role.Estimate, x, dots.Y!, size: 1.6)];
    }

    /// <summary>What <see cref="Series"/> draws so many intervals as.</summary>
    public static string SeriesShape(int count) => count <= MostBars ? "Bar" : "Ribbon";

    /// <summary>A curve on its side: to the right of <paramref name="x"/>, or on both sides of it.</summary>
    public static Layer Violin(
        Curve curve, double x, double reach, bool mirrored = false, string color = Palette.Grey)
    {
        double[] Edge(double side) =>
            Array.ConvertAll(curve.Heights, height => Offset(x + side * height));
        double[] left = Edge(mirrored ? -reach : 0);
        return Band(Role.Density, curve.Values, left, Edge(reach), color, opacity: 0.4).Transposed();
    }

    /// <summary>
    /// For a display without points: the sample's extremes that lie beyond the axis, which become
    /// arrows.
    /// </summary>
    public static Layer Beyond(Sample sample, double x, Axis axis, string color)
    {
        double[] beyond = [.. Axes.Extremes(sample.Tally.Entries).Where(value => !axis.Holds(value))];
        return Points(Role.Sample, Repeat(x, beyond.Length), beyond, SmallestDot, color);
    }

    public static IEnumerable<Layer> Transposed(this IEnumerable<Layer> layers) =>
        layers.Select(layer => layer.Transposed());

    /// <summary>
    /// A place on an axis of groups, in no more digits than a picture needs. Adding 0 turns −0 into
    /// 0.
    /// </summary>
    public static double Offset(double place) => Math.Round(place, 4) + 0.0;

    /// <summary>0, 1, 2...: where the categories of an axis are.</summary>
    public static double[] Positions(int count, double shift = 0) =>
        [.. Enumerable.Range(0, count).Select(i => i + shift)];

    public static double[] Repeat(double value, int count) => [.. Enumerable.Repeat(value, count)];
}
