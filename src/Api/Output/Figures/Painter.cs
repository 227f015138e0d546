using EstimationApi.Domain.Figures;
using ScottPlot;
using ScottPlot.Rendering.RenderActions;
using SkiaSharp;
using Palette = EstimationApi.Domain.Figures.Palette;

namespace EstimationApi.Output.Figures;

/// <summary>Draws everything but the text, with ScottPlot.</summary>
/// <remarks>
/// ScottPlot is given places on the page, not data, so values near 1e200 or 1e9 + 0.001 draw like any others. Each format
/// writes the text itself, because ScottPlot drops from an SVG the characters that its font lacks.
/// </remarks>
internal sealed class Painter(Plot plot, RenderPack pack)
{
    public static readonly float[] Dashes = [4, 3];

    public static void Paint(Page page, SKCanvas canvas)
    {
        var whole = new PixelRect(0, page.Size.Width, page.Size.Height, 0);
        using var plot = new Plot();
        plot.Axes.SetLimits(whole.Left, whole.Right, whole.Bottom, whole.Top);
        plot.Layout.Fixed(whole);
        using var pack = new RenderPack(plot, whole, canvas);
        new CalculateLayout().Render(pack);

        var painter = new Painter(plot, pack);
        foreach (var frame in page.Frames)
        {
            foreach (var layer in frame.Panel.Layers)
            {
                // Points lie within the axes, and one on an edge is drawn whole. All else is clipped.
                canvas.Save();
                if (layer.Mark != Mark.Points) canvas.ClipRect(frame.Area, antialias: true);
                painter.Marks(layer, frame);
                canvas.Restore();
            }
            painter.Axes(frame);
        }
        foreach (var entry in page.Legend) painter.Swatch(entry.Layer, entry.Swatch);
    }

    private void Marks(Layer layer, Frame frame)
    {
        Coordinates[] Places(double[] x, double[] y) => [.. x.Zip(y, (across, up) => new Coordinates(frame.X(across), frame.Y(up)))];
        Coordinates[] Starts() => Places(layer.X!, layer.Y!);
        Coordinates[] Ends() => Places(layer.X2 ?? layer.X!, layer.Y2 ?? layer.Y!);

        var area = frame.Area;
        switch (layer.Mark)
        {
            case Mark.Points:
                Dots(layer, Starts());
                break;
            case Mark.Line:
                Stroke(layer, Starts());
                break;
            case Mark.Segments:
                foreach (var (start, end) in Starts().Zip(Ends())) Stroke(layer, start, end);
                break;
            case Mark.Boxes:
                foreach (var (start, end) in Starts().Zip(Ends())) Fill(layer, start, new(end.X, start.Y), end, new(start.X, end.Y));
                break;
            case Mark.Band:
                Fill(layer, [.. Starts(), .. Enumerable.Reverse(Ends())]);
                break;
            case Mark.Rule:
                foreach (double x in layer.X ?? []) Stroke(layer, new(frame.X(x), area.Bottom), new(frame.X(x), area.Top));
                foreach (double y in layer.Y ?? []) Stroke(layer, new(area.Left, frame.Y(y)), new(area.Right, frame.Y(y)));
                break;
        }
    }

    private void Axes(Frame frame)
    {
        var pen = new Layer { Mark = Mark.Line, Role = Role.Reference, Color = Palette.Ink, Size = 1 };
        var (area, xTicks, yTicks) = (frame.Area, frame.Panel.XAxis.Ticks, frame.Panel.YAxis.Ticks);
        if (xTicks.Length > 0) Stroke(pen, new(area.Left, area.Bottom), new(area.Right, area.Bottom));
        if (yTicks.Length > 0) Stroke(pen, new(frame.Spine, area.Bottom), new(frame.Spine, area.Top));
        foreach (float x in xTicks.Select(frame.X)) Stroke(pen, new(x, area.Bottom), new(x, area.Bottom + AxisText.TickLength));
        foreach (float y in yTicks.Select(frame.Y))
            Stroke(pen, new(frame.Spine, y), new(frame.Spine + frame.Outward * AxisText.TickLength, y));
    }

    private void Swatch(Layer layer, SKRect box)
    {
        if (layer.Mark == Mark.Points)
            Dots(layer with { Size = 7, Opacity = 1 }, new Coordinates(box.MidX, box.MidY));
        else if (layer.Mark is Mark.Band or Mark.Boxes)
            Fill(layer, new(box.Left, box.Top), new(box.Right, box.Top), new(box.Right, box.Bottom), new(box.Left, box.Bottom));
        else
            Stroke(layer with { Size = Math.Max(1.2, layer.Size ?? 1), Opacity = 1 }, new(box.Left, box.MidY), new(box.Right, box.MidY));
    }

    private void Dots(Layer style, params Coordinates[] places) =>
        Render(plot.Add.Markers(places, MarkerShape.FilledCircle, (float)(style.Size ?? 5), ColorOf(style)));

    private void Stroke(Layer style, params Coordinates[] places)
    {
        if (style.Dashed == true)
        {
            Dash(style, places);
            return;
        }
        var line = plot.Add.ScatterLine(places, ColorOf(style));
        line.LineWidth = (float)(style.Size ?? 1);
        line.LineStyle.StrokeCap = SKStrokeCap.Butt;
        line.LineStyle.StrokeJoin = SKStrokeJoin.Round;
        Render(line);
    }

    // Outlined here, because Skia's SVG canvas complains on standard error of every dashed line that it is given.
    private void Dash(Layer style, Coordinates[] places)
    {
        using var path = new SKPath();
        path.AddPoly(Array.ConvertAll(places, place => new SKPoint((float)place.X, (float)place.Y)), close: false);
        using var dashes = SKPathEffect.CreateDash(Dashes, 0);
        using var pen = new SKPaint { IsStroke = true, StrokeWidth = (float)(style.Size ?? 1), PathEffect = dashes };
        using var outline = pen.GetFillPath(path);
        using var ink = new SKPaint { Color = ColorOf(style).ToSKColor(), IsAntialias = true };
        if (outline is not null) pack.Canvas.DrawPath(outline, ink);
    }

    private void Fill(Layer style, params Coordinates[] corners)
    {
        var polygon = plot.Add.Polygon(corners);
        (polygon.FillColor, polygon.LineWidth) = (ColorOf(style), 0);
        Render(polygon);
    }

    // One by one, since Plot.Render makes two passes over a new plot, which doubles an SVG and darkens what is translucent.
    private void Render(IPlottable marks)
    {
        (marks.Axes.XAxis, marks.Axes.YAxis, marks.Axes.DataRect) = (plot.Axes.Bottom, plot.Axes.Left, pack.DataRect);
        marks.Render(pack);
        plot.Clear();
    }

    private static Color ColorOf(Layer style) => Color.FromHex(style.Color).WithAlpha(style.Opacity);
}
