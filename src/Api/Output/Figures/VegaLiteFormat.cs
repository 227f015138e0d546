using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;

namespace EstimationApi.Output.Figures;

/// <summary>A Vega-Lite specification with its data inline. It takes its panel sizes and line breaks from the page of the SVG.</summary>
internal sealed class VegaLiteFormat : FigureFormat
{
    public override string Name => "vega-lite";

    public override string MediaType => "application/vnd.vegalite.v6+json";

    public override byte[] Write(Figure figure, ImageSize size)
    {
        var page = Page.Of(figure, size.Width, size.Height);
        var grid = new JsonObject
        {
            ["columns"] = figure.Panels.Max(panel => panel.Column) + 1,
            ["spacing"] = Json(new
            {
                row = Page.RowGap * page.Zoom,
                column = figure.Panels.Any(panel => panel.YAxis.Opposite) ? 0 : Page.ColumnGap * page.Zoom,
            }),
            ["concat"] = new JsonArray([.. page.Frames.Select(frame => View(frame, page))]),
        };
        if (page.Caption.Length > 0)
        {
            grid["title"] = Json(new
            {
                text = page.Caption,
                orient = "bottom",
                anchor = "start",
                offset = 12 * page.Zoom,
                fontSize = Page.CaptionSize * page.Zoom,
                color = Palette.Slate,
            });
        }

        var spec = new JsonObject
        {
            ["$schema"] = "https://vega.github.io/schema/vega-lite/v6.json",
            ["description"] = figure.Description,
            ["background"] = Palette.White,
            ["padding"] = Page.Padding * page.Zoom,
            ["config"] = Config(page.Zoom),
            ["vconcat"] = new JsonArray(grid),
        };
        if (page.Title.Length > 0)
            spec["title"] = Json(new { text = page.Title, anchor = "start", fontSize = Page.TitleSize * page.Zoom, fontWeight = "bold" });
        return Wire.Bytes(spec);
    }

    internal static JsonObject Json(object fields) => JsonSerializer.SerializeToNode(fields)!.AsObject();

    private static JsonObject Config(float zoom) => Json(new
    {
        font = Lettering.Family,
        view = new { stroke = (string?)null },
        title = new { fontSize = Frame.HeadingSize * zoom, fontWeight = "normal", color = Palette.Ink, offset = 8 * zoom },
        axis = new
        {
            grid = false,
            domainColor = Palette.Ink,
            tickColor = Palette.Ink,
            tickSize = AxisText.TickLength * zoom,
            tickRound = false,
            translate = 0,
            labelFontSize = AxisText.TickSize * zoom,
            labelPadding = 3 * zoom,
            labelLimit = 0,
            labelFlush = false,
            labelOverlap = false,
            titleFontSize = AxisText.TitleSize * zoom,
            titleFontWeight = "normal",
            titlePadding = AxisText.TitleGap * zoom,
        },
        legend = new
        {
            orient = "top",
            labelFontSize = Legend.Size * zoom,
            labelLimit = 0,
            symbolSize = 110 * zoom * zoom,
            offset = 8 * zoom,
        },
    });

    private static JsonObject View(Frame frame, Page page)
    {
        var panel = frame.Panel;

        // A first layer without marks carries the scales and axes for all the others.
        var axes = Json(new
        {
            data = new { values = Array.Empty<int>() },
            mark = "point",
            encoding = new
            {
                x = Position("x", panel.XAxis, frame.XText, "bottom", page.Zoom),
                y = Position("y", panel.YAxis, frame.YText, panel.YAxis.Opposite ? "right" : "left", page.Zoom),
            },
        });
        var layers = new JsonArray([axes, .. panel.Layers.Select(layer => VegaLiteLayers.Of(layer, page.Zoom))]);
        if (frame == page.Frames[0] && page.Legend.Count > 0) layers.Add(VegaLiteLayers.LegendOf(page.Legend));

        int Pixels(float length) => (int)(length * page.Zoom + 0.001f);
        var view = Json(new { width = Pixels(frame.Area.Width), height = Pixels(frame.Area.Height) });
        if (frame.Title.Length > 0) view["title"] = Json(new { text = frame.Title, frame = "group" });
        view["layer"] = layers;
        return view;
    }

    private static object Position(string field, Axis axis, AxisText text, string orient, float zoom)
    {
        // The labels are JSON literals in the expression, so a caller's text cannot become code.
        var look = Json(new
        {
            orient,
            title = text.Title.Length > 0 ? text.Title : null,
            domain = axis.Ticks.Length > 0,
            values = axis.Ticks,
            tickCount = axis.Ticks.Length,
            labelExpr = $"{JsonSerializer.Serialize(text.Ticks)}[indexof({JsonSerializer.Serialize(axis.Ticks)}, datum.value)]",
            labelAngle = text.Angle,
        });

        // Panels beside an opposite axis have no spacing, so an empty line keeps its title from the next panel's.
        if (axis.Opposite) (look["title"], look["titleAngle"], look["titleBaseline"]) = (new JsonArray([.. text.Title, ""]), -90, "top");
        if (field == "y" && text.Ticks.Length > 0 && text.Ticks.Min(lines => lines.Length) is > 1 and var fewest)
            look["labelOffset"] = -(fewest - 1) * AxisText.TickSize * Lettering.Leading / 2 * zoom;
        return new
        {
            field,
            type = "quantitative",
            scale = new { domain = new[] { axis.Min, axis.Max }, nice = false, zero = false },
            axis = look,
        };
    }
}
