using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Layout;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Drawing;

internal enum Form { Dots, Lines, Areas }

/// <summary>Shapes on the page, all of one form and in the style of one layer.</summary>
/// <param name="Shapes">The points of each line, the corners of each area, or the centres of dots.</param>
internal sealed record Outline(Form Form, Layer Style, SKPoint[][] Shapes)
{
    private static readonly float[] UsualDashes = [4, 3];

    /// <summary>What it is clipped to, if it reaches beyond its panel.</summary>
    public SKRect? Clip { get; init; }

    /// <summary>A dot's diameter, or a line's width.</summary>
    public float Size => (float)(Style.Size ?? 1);

    public static float[]? DashesOf(Layer layer) =>
        layer.DashPattern ?? (layer.Dashed == true ? UsualDashes : null);
}

/// <summary>
/// Turns everything on a page but its text into dots, lines and areas, for any format to draw.
/// </summary>
internal static class Outlines
{
    private static readonly Layer AxisPen = new() { Mark = Mark.Line, Role = "axis", Size = 1 };

    /// <summary>From the back to the front.</summary>
    public static IEnumerable<Outline> Of(Page page)
    {
        foreach (var frame in page.Frames)
        {
            foreach (var layer in frame.Panel.Layers)
            {
                if (Of(layer, frame) is { } outline) yield return Clipped(outline, frame.Area);
            }
            yield return AxesOf(frame);
        }
        foreach (var entry in page.Legend) yield return Swatch(entry.Layer, entry.Swatch);
    }

    private static Outline? Of(Layer layer, Frame frame)
    {
        SKPoint[] Starts() => [.. layer.X!.Zip(layer.Y!, frame.Place)];
        SKPoint[] Ends() => [.. (layer.X2 ?? layer.X!).Zip(layer.Y2 ?? layer.Y!, frame.Place)];
        return layer.Mark switch
        {
            Mark.Points => Points(layer, Starts()),
            Mark.Arrows => Symbol(layer, Starts(), Symbols.Arrow(layer.Side)),
            Mark.Line => new(Form.Lines, layer, [Starts()]),
            Mark.Segments =>
                new(Form.Lines, layer, [.. Starts().Zip(Ends(), (start, end) => new[] { start, end })]),
            Mark.Rule => new(Form.Lines, layer, Rules(layer, frame)),
            Mark.Boxes => new(Form.Areas, layer, [.. Starts().Zip(Ends(), Box)]),
            Mark.Band => new(Form.Areas, layer, [[.. Starts(), .. Enumerable.Reverse(Ends())]]),
            _ => null,
        };
    }

    /// <summary>Points lie within the axes, and one on an edge is drawn whole.</summary>
    private static Outline Clipped(Outline outline, SKRect area)
    {
        const float Rounding = 0.01f;
        if (outline.Style.Mark is Mark.Points or Mark.Arrows) return outline;

        var around = SKRect.Inflate(area, Rounding, Rounding);
        bool isInside = outline.Shapes.All(shape => shape.All(around.Contains));
        return isInside ? outline : outline with { Clip = area };
    }

    private static Outline Points(Layer layer, SKPoint[] centres) =>
        Symbols.Corners(layer.Shape) is { } corners ? Symbol(layer, centres, corners) : new(Form.Dots, layer, [centres]);

    private static Outline Symbol(Layer layer, SKPoint[] places, SKPoint[] corners)
    {
        float size = (float)(layer.Size ?? 1);
        SKPoint[] At(SKPoint place) =>
            Array.ConvertAll(corners, corner => place + new SKPoint(size * corner.X, size * corner.Y));
        return new(Form.Areas, layer, Array.ConvertAll(places, At));
    }

    private static SKPoint[] Box(SKPoint corner, SKPoint opposite) =>
        [corner, new(opposite.X, corner.Y), opposite, new(corner.X, opposite.Y)];

    private static SKPoint[][] Rules(Layer layer, Frame frame)
    {
        var area = frame.Area;
        return
        [
            .. (layer.X ?? []).Select(frame.X).Select(x => Upright(x, area.Bottom, area.Top)),
            .. (layer.Y ?? []).Select(frame.Y).Select(y => Level(y, area.Left, area.Right)),
        ];
    }

    private static Outline AxesOf(Frame frame)
    {
        var area = frame.Area;
        float[] across = [.. frame.Panel.XAxis.Ticks.Select(frame.X)];
        float[] up = [.. frame.Panel.YAxis.Ticks.Select(frame.Y)];
        List<SKPoint[]> lines =
        [
            .. across.Select(x => Upright(x, area.Bottom, area.Bottom + AxisText.TickLength)),
            .. up.Select(y => Level(y, frame.Spine, frame.Spine + frame.Outward * AxisText.TickLength)),
        ];
        if (across.Length > 0) lines.Add(Level(area.Bottom, area.Left, area.Right));
        if (up.Length > 0) lines.Add(Upright(frame.Spine, area.Bottom, area.Top));
        return new(Form.Lines, AxisPen, [.. lines]);
    }

    private static Outline Swatch(Layer layer, SKRect box) => layer.Mark switch
    {
        Mark.Points => Points(layer, [new(box.MidX, box.MidY)]),
        Mark.Band or Mark.Boxes =>
            new(Form.Areas, layer, [Box(box.Location, new(box.Right, box.Bottom))]),
        _ => new(Form.Lines, layer, [Level(box.MidY, box.Left, box.Right)]),
    };

    private static SKPoint[] Level(float y, float from, float to) => [new(from, y), new(to, y)];

    private static SKPoint[] Upright(float x, float from, float to) => [new(x, from), new(x, to)];
}
