using System.Text.Json.Nodes;
using EstimationApi.Domain.Figures;
using static EstimationApi.Output.Figures.VegaLiteFormat;

namespace EstimationApi.Output.Figures;

/// <summary>The model's marks in Vega-Lite's terms.</summary>
internal static class VegaLiteLayers
{
    public static JsonObject Of(Layer layer, float zoom)
    {
        (string Name, double[]? Values)[] all = [("x", layer.X), ("y", layer.Y), ("x2", layer.X2), ("y2", layer.Y2)];
        var columns = Array.FindAll(all, column => column.Values is not null);

        var rows = new JsonArray();
        for (int i = 0; i < layer.Count(); i++)
        {
            var row = new JsonObject();
            foreach (var (name, values) in columns) row[name] = values![i];
            if (layer.Text is not null) row["text"] = layer.Text[i];
            rows.Add(row);
        }

        var encoding = new JsonObject();
        foreach (var (field, _) in columns)
            encoding[field] = field is "x" or "y" ? Json(new { field, type = "quantitative" }) : Json(new { field });
        if (layer.Text is not null) encoding["text"] = Json(new { field = "text" });
        return new()
        {
            ["description"] = layer.Name is null ? layer.Role : $"{layer.Role}: {layer.Name}",
            ["data"] = new JsonObject { ["values"] = rows },
            ["mark"] = MarkOf(layer, zoom),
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
        static bool IsArea(Layer layer) => layer.Mark is Mark.Band or Mark.Boxes;

        return Json(new
        {
            data = new { values = domain.Select(entry => new { entry }) },
            mark = new { type = "point", opacity = 0, aria = false },
            encoding = new
            {
                fill = Channel(layer => IsArea(layer) ? $"{layer.Color}{(int)(255 * layer.Opacity):x2}" : layer.Color),
                stroke = Channel(layer => IsArea(layer) || layer.Mark == Mark.Points ? "transparent" : layer.Color),
                strokeWidth = Channel(layer => layer.Mark == Mark.Points ? 0 : Math.Max(1.2, layer.Size ?? 1), "ordinal"),
                shape = Channel(layer => IsArea(layer) ? "square" : layer.Mark == Mark.Points ? "circle" : "stroke"),
            },
        });
    }

    private static JsonObject MarkOf(Layer layer, float zoom)
    {
        double size = Math.Round((layer.Size ?? 1) * zoom, 2);
        var mark = Json(layer.Mark switch
        {
            Mark.Points => new { type = "circle", size = Math.Round(size * size, 2) },
            Mark.Line => new { type = "line", strokeWidth = size, strokeJoin = "round", order = false, clip = true },
            Mark.Boxes => new { type = "rect", clip = true },
            Mark.Band => new { type = "area", orient = layer.Y2 is null ? "horizontal" : "vertical", clip = true },
            Mark.Text => TextMark(Frame.TextMark(layer), zoom),
            _ => (object)new { type = "rule", strokeWidth = size, clip = true },
        });
        (mark["color"], mark["opacity"]) = (layer.Color, layer.Opacity);
        if (layer.Dashed == true) mark["strokeDash"] = new JsonArray([.. Painter.Dashes.Select(dash => (JsonNode)(dash * zoom))]);
        return mark;
    }

    private static object TextMark(TextLine style, float zoom) => new
    {
        type = "text",
        fontSize = style.Size * zoom,
        align = style.Anchor == Align.Center ? "center" : "left",
        baseline = "alphabetic",
        dx = style.At.X * zoom,
        dy = style.At.Y * zoom,
        lineBreak = "\n",
    };
}
