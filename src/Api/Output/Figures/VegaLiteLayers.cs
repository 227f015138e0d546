using System.Text.Json.Nodes;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Drawing;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;
using static System.FormattableString;
using static EstimationApi.Output.Figures.VegaLiteFormat;

namespace EstimationApi.Output.Figures;

/// <summary>The model's marks in Vega-Lite's terms.</summary>
internal static class VegaLiteLayers
{
    public static JsonObject Of(Layer layer, Frame frame, float zoom)
    {
        (string Field, double[]? Values)[] all =
            [("x", layer.X), ("y", layer.Y), ("x2", layer.X2), ("y2", layer.Y2)];
        var columns = Array.FindAll(all, column => column.Values is not null);

        var rows = new JsonArray();
        for (int i = 0; i < layer.Count(); i++)
        {
            var row = new JsonObject();
            foreach (var (field, values) in columns) row[field] = values![i];
            if (layer.Text is not null) row["text"] = layer.Text[i];
            rows.Add(row);
        }

        var encoding = new JsonObject();
        foreach (var (field, _) in columns)
            encoding[field] =
                field is "x" or "y" ? Json(new { field, type = "quantitative" }) : Json(new { field });
        if (layer.Text is not null) encoding["text"] = Json(new { field = "text" });
        return new()
        {
            ["description"] = layer.Name is null ? layer.Role : $"{layer.Role}: {layer.Name}",
            ["data"] = new JsonObject { ["values"] = rows },
            ["mark"] = MarkOf(layer, frame, zoom),
            ["encoding"] = encoding,
        };
    }

    /// <summary>An invisible layer whose scales give a legend with each entry's colour and shape.</summary>
    public static JsonObject LegendOf(List<LegendEntry> entries)
    {
        string[] domain = [.. entries.Select(entry => entry.Layer.Legend!)];
        var legend = new
        {
            title = (string?)null,
            symbolOpacity = 1,
            columns = entries.Count(entry => entry.Swatch.Top == entries[0].Swatch.Top),
        };
        object Channel<T>(Func<Layer, T> style, string type = "nominal") => new
        {
            field = "entry",
            type,
            scale = new { type = "ordinal", domain, range = entries.Select(entry => style(entry.Layer)) },
            legend,
        };

        return Json(new
        {
            data = new { values = domain.Select(entry => new { entry }) },
            mark = new { type = "point", opacity = 0, aria = false },
            encoding = new
            {
                fill = Channel(layer => IsArea(layer) ? $"{layer.Color}{(int)(255 * layer.Opacity):x2}" : layer.Color),
                stroke = Channel(layer => IsLine(layer) ? layer.Color : "transparent"),
                strokeWidth = Channel(layer => IsLine(layer) ? layer.Size : 0, "ordinal"),
                strokeDash = Channel(layer => Outline.DashesOf(layer) ?? [1, 0]),
                shape = Channel(LegendShape),
            },
        });
    }

    private static bool IsArea(Layer layer) => layer.Mark is Mark.Band or Mark.Boxes;

    private static bool IsLine(Layer layer) => !IsArea(layer) && layer.Mark != Mark.Points;

    private static string LegendShape(Layer layer)
    {
        if (IsLine(layer)) return "stroke";
        return IsArea(layer) ? "square" : layer.Shape ?? "circle";
    }

    private static JsonObject MarkOf(Layer layer, Frame frame, float zoom)
    {
        double size = Math.Round((layer.Size ?? 1) * zoom, 2);
        double square = Math.Round(size * size, 2);
        object look = layer.Mark switch
        {
            Mark.Points when Symbols.Corners(layer.Shape) is { } corners => Symbol(corners, square),
            Mark.Points => new { type = "circle", size = square },
            Mark.Arrows => Symbol(Symbols.Arrow(layer.Side), square),
            Mark.Line => new { type = "line", strokeWidth = size, strokeJoin = "round", order = false, clip = true },
            Mark.Boxes => new { type = "rect", clip = true },
            Mark.Band =>
                new { type = "area", orient = layer.Y2 is null ? "horizontal" : "vertical", clip = true },
            Mark.Text => TextMark(TextMarks.Style(layer, frame.MarkAngle), zoom),
            _ => new { type = "rule", strokeWidth = size, clip = true },
        };

        var mark = Json(look);
        mark["color"] = layer.Color;
        mark["opacity"] = layer.Opacity;
        if (Outline.DashesOf(layer) is { } dashes)
            mark["strokeDash"] = new JsonArray([.. dashes.Select(dash => (JsonNode)(dash * zoom))]);
        return mark;
    }

    /// <summary>Vega takes a shape as a path from −1 to 1.</summary>
    private static object Symbol(SKPoint[] corners, double size)
    {
        var places = corners.Select(corner => Invariant($"{2 * corner.X + 0f},{2 * corner.Y + 0f}"));
        return new { type = "point", filled = true, shape = $"M{string.Join('L', places)}Z", size };
    }

    private static object TextMark(TextLine style, float zoom)
    {
        // Vega shifts text along its own direction.
        var shift = SKMatrix.CreateRotationDegrees(-style.Angle).MapVector(style.At);
        return new
        {
            type = "text",
            fontSize = style.Size * zoom,
            align = style.Anchor == Align.Center ? "center" : "left",
            baseline = "alphabetic",
            angle = (360 + style.Angle) % 360,
            dx = shift.X * zoom,
            dy = shift.Y * zoom,
            lineBreak = "\n",
        };
    }
}
