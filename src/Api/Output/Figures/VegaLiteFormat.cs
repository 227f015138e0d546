using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Output.Figures.Text;

namespace EstimationApi.Output.Figures;

/// <summary>
/// A Vega-Lite specification with its data inline. It takes its panel sizes and line breaks from the page.
/// </summary>
internal sealed class VegaLiteFormat : FigureFormat
{
    // Between a block of text and the panels, in pixels.
    private const float TextGap = 8;

    public override string Name => "vega-lite";

    public override string MediaType => "application/vnd.vegalite.v6+json";

    internal static JsonObject Json(object fields) =>
        JsonSerializer.SerializeToNode(fields)!.AsObject();

    protected override Draft DraftOf(Picture picture, ImageSize size) =>
        new(CostOfMarks(picture), _ => Wire.Bytes(Specification(picture)));

    private static JsonObject Specification(Picture picture)
    {
        var (page, zoom) = picture;
        var spec = new JsonObject
        {
            ["$schema"] = "https://vega.github.io/schema/vega-lite/v6.json",
            ["description"] = page.Figure.Description,
            ["background"] = Palette.White,
            ["padding"] = Page.Padding * zoom,
            ["config"] = Config(zoom),
        };
        if (page.Parts.Length == 0) return WithFigure(spec, picture);

        JsonObject RowOf(IEnumerable<PagePart> parts) => new()
        {
            ["hconcat"] = new JsonArray([.. parts.Select(part => WithFigure([], new(part.Page, zoom)))]),
            ["resolve"] = SeparateLegends(),
        };
        spec["vconcat"] = new JsonArray([.. page.Parts.GroupBy(part => part.Corner.Y).Select(RowOf)]);
        spec["resolve"] = SeparateLegends();
        return spec;
    }

    private static JsonObject SeparateLegends()
    {
        const string Own = "independent";
        return Json(new { scale = new { fill = Own, stroke = Own, strokeWidth = Own, strokeDash = Own, shape = Own } });
    }

    private static JsonObject WithFigure(JsonObject spec, Picture picture)
    {
        var (page, zoom) = picture;
        JsonObject[] grids = [.. page.Grids.Select(frames => GridOf(frames, picture))];
        if (page.Caption.Length > 0)
        {
            grids[^1]["title"] = Json(new
            {
                text = page.Caption,
                orient = "bottom",
                anchor = "start",
                offset = 1.5f * TextGap * zoom,
                fontSize = Lettering.Size * zoom,
                color = Palette.Slate,
            });
        }

        spec["vconcat"] = new JsonArray(grids);
        if (page.Title.Length > 0)
        {
            float fontSize = Lettering.TitleSize * zoom;
            spec["title"] = Json(
                new { text = Directed(page.Title), anchor = "start", fontSize, fontWeight = "bold" });
        }
        return spec;
    }

    private static JsonObject GridOf(Frame[] frames, Picture picture)
    {
        bool touch = frames.Any(frame => frame.Panel.YAxis.Opposite);
        float columnGap = touch ? 0 : PanelGrid.ColumnGap;
        return new()
        {
            ["columns"] = frames.DistinctBy(frame => frame.Panel.Column).Count(),
            ["spacing"] = Json(
                new { row = PanelGrid.RowGap * picture.Zoom, column = columnGap * picture.Zoom }),
            ["concat"] = new JsonArray([.. frames.Select(frame => View(frame, picture))]),
        };
    }

    /// <summary>
    /// Vega sets every line from the left, so one that runs from the right is marked as embedded.
    /// </summary>
    private static string[] Directed(string[] lines) =>
    [
        .. from line in new TextLine(default).Stack(lines)
           select line.IsRightToLeft ? $"\u202B{line.Text}\u202C" : line.Text,
    ];

    private static JsonObject Config(float zoom) => Json(new
    {
        font = Fonts.Family,
        view = new { stroke = (string?)null },
        title = new
        {
            fontSize = Lettering.HeadingSize * zoom,
            fontWeight = "normal",
            color = Palette.Ink,
            offset = TextGap * zoom,
        },
        axis = new
        {
            grid = false,
            domainColor = Palette.Ink,
            tickColor = Palette.Ink,
            tickSize = AxisText.TickLength * zoom,
            tickRound = false,
            translate = 0,
            labelFontSize = Lettering.Size * zoom,
            labelPadding = (AxisText.LabelOffset - AxisText.TickLength) * zoom,
            labelLimit = 0,
            labelFlush = false,
            labelOverlap = false,
            titleFontSize = Lettering.HeadingSize * zoom,
            titleFontWeight = "normal",
            titlePadding = AxisText.TitleGap * zoom,
        },
        legend = new
        {
            orient = "top",
            labelFontSize = Lettering.Size * zoom,
            labelLimit = 0,
            symbolSize = 110 * zoom * zoom,
            offset = TextGap * zoom,
        },
    });

    private static JsonObject View(Frame frame, Picture picture)
    {
        var (page, zoom) = picture;
        var panel = frame.Panel;

        // A first layer without marks carries the scales and axes for all the others.
        var axes = Json(new
        {
            data = new { values = Array.Empty<int>() },
            mark = "point",
            encoding = new
            {
                x = Position("x", panel.XAxis, frame.XText, "bottom", zoom),
                y = Position(
                    "y", panel.YAxis, frame.YText, panel.YAxis.Opposite ? "right" : "left", zoom),
            },
        });
        var layers = new JsonArray(
            [axes, .. panel.Layers.Select(layer => VegaLiteLayers.Of(layer, frame, zoom))]);
        bool isFirst = ReferenceEquals(frame, page.Grids[0][0]);
        if (isFirst && page.Legend.Count > 0) layers.Add(VegaLiteLayers.LegendOf(page.Legend));

        var view = Json(new { width = (int)(panel.Width * zoom), height = (int)(panel.Height * zoom) });
        if (frame.Heading.Length > 0)
            view["title"] = Json(new { text = Directed(frame.Heading), frame = "group" });
        view["layer"] = layers;
        return view;
    }

    private static object Position(string field, Axis axis, AxisText text, string orient, float zoom)
    {
        // The labels are JSON literals in the expression, so a caller's text cannot become code.
        string labels = JsonSerializer.Serialize(text.Ticks.Select(Directed));
        string ticks = JsonSerializer.Serialize(axis.Ticks);
        var look = Json(new
        {
            orient,
            title = text.Title.Length > 0 ? Directed(text.Title) : null,
            domain = axis.Ticks.Length > 0,
            values = axis.Ticks,
            tickCount = axis.Ticks.Length,
            labelExpr = $"{labels}[indexof({ticks}, datum.value)]",
            labelAngle = text.Angle,
        });
        if (axis.Opposite)
        {
            // These panels have no spacing, so an empty line keeps the title from the next panel's.
            look["title"] = new JsonArray([.. Directed(text.Title), ""]);
            look["titleAngle"] = AxisText.Upright;
            look["titleBaseline"] = "top";
        }

        // Vega centres only the first line of a label on its tick.
        int fewestLines = text.Ticks.Select(lines => lines.Length).DefaultIfEmpty().Min();
        bool liesAcrossAxis = field == "y" || text.Angle == AxisText.Upright;
        if (liesAcrossAxis && fewestLines > 1)
            look["labelOffset"] = -(fewestLines - 1) * AxisText.Line / 2 * zoom;

        var scale = Json(new { domain = new[] { axis.Min, axis.Max }, nice = false });
        if (axis.IsLog) scale["type"] = "log";
        else scale["zero"] = false;
        return new { field, type = "quantitative", scale, axis = look };
    }
}
