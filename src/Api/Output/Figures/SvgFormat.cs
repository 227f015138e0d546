using System.Globalization;
using System.Text;
using System.Xml.Linq;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Drawing;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures;

/// <summary>A group for each layer, with its role for its class. Text stays text.</summary>
internal sealed class SvgFormat : FigureFormat
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public override string Name => "svg";

    public override string MediaType => "image/svg+xml";

    protected override Draft DraftOf(Picture picture, ImageSize size) =>
        new(CostOfMarks(picture), _ => Encoding.UTF8.GetBytes(Root(picture, size).ToString()));

    private static XElement Root(Picture picture, ImageSize size)
    {
        var page = picture.Page;
        var figure = page.Figure;
        string Length(double pixels) => size.IsInMillimetres
            ? Number(pixels * Picture.MillimetresPerPixel) + "mm"
            : Number(Math.Round(pixels));

        Outline[] outlines = [.. Outlines.Of(page)];
        var clips = outlines.Select(outline => outline.Clip).OfType<SKRect>().Distinct();
        return Element(
            "svg",
            Set("width", Length(picture.Width)),
            Set("height", Length(picture.Height)),
            Set("viewBox", $"0 0 {Number(page.Size.Width)} {Number(page.Size.Height)}"),
            Set("role", "img"),
            Set("font-family", Fonts.Family),
            Element("title", Lettering.Printable(TitleOf(figure))),
            Element("desc", Lettering.Printable($"{figure.Description} {figure.Caption}".Trim())),
            Element("rect", Set("width", "100%"), Set("height", "100%"), Set("fill", Palette.White)),
            clips.Select(ClipPath),
            outlines.Select(Group),
            page.Text.Select(Text));
    }

    private static string TitleOf(Figure figure) =>
        string.IsNullOrWhiteSpace(figure.Title) ? figure.Description.Split(". ")[0].TrimEnd('.') : figure.Title;

    private static XElement ClipPath(SKRect area) => Element(
        "clipPath",
        Set("id", IdOf(area)),
        Element("rect", Set("x", area.Left), Set("y", area.Top), Set("width", area.Width), Set("height", area.Height)));

    /// <summary>
    /// Named after their shape, clips do not clash when several figures are set in one web page.
    /// </summary>
    private static string IdOf(SKRect area) =>
        $"clip-{Number(area.Left)}-{Number(area.Top)}-{Number(area.Width)}-{Number(area.Height)}";

    private static XElement Group(Outline outline)
    {
        var style = outline.Style;
        string paint = outline.Form == Form.Lines ? "stroke" : "fill";
        return Element(
            "g",
            Set("class", style.Role),
            outline.Clip is { } clip ? Set("clip-path", $"url(#{IdOf(clip)})") : null,
            Set(paint, style.Color),
            style.Opacity < 1 ? Set($"{paint}-opacity", style.Opacity) : null,
            outline.Form == Form.Lines ? Pen(outline) : null,
            Shapes(outline));
    }

    private static XAttribute?[] Pen(Outline outline) =>
    [
        Set("fill", "none"),
        Set("stroke-width", outline.Size),
        Set("stroke-linejoin", "round"),
        Outline.DashesOf(outline.Style) is { } dashes
            ? Set("stroke-dasharray", string.Join(' ', dashes.Select(dash => Number(dash))))
            : null,
    ];

    private static IEnumerable<XElement> Shapes(Outline outline)
    {
        if (outline.Form == Form.Dots)
        {
            return outline.Shapes.SelectMany(centres => centres).Select(centre =>
                Element("circle", Set("cx", centre.X), Set("cy", centre.Y), Set("r", outline.Size / 2)));
        }
        string name = outline.Form == Form.Lines ? "polyline" : "polygon";
        static string Place(SKPoint point) => $"{Number(point.X)},{Number(point.Y)}";
        return outline.Shapes.Select(
            shape => Element(name, Set("points", string.Join(' ', shape.Select(Place)))));
    }

    private static XElement Text(TextLine line) => Element(
        "text",
        Set("x", line.At.X),
        Set("y", line.At.Y),
        Set("font-size", line.Size),
        Set("fill", line.Color),
        line.Bold ? Set("font-weight", "bold") : null,
        line.IsRightToLeft ? Set("direction", "rtl") : null,
        AnchorOf(line) is { } anchor ? Set("text-anchor", anchor) : null,
        line.Angle == 0 ? null : Set("transform", RotationOf(line)),
        line.Text);

    private static string RotationOf(TextLine line) =>
        $"rotate({Number(line.Angle)} {Number(line.At.X)} {Number(line.At.Y)})";

    /// <summary>Null for the start of the line, which is on its right if it runs from there.</summary>
    private static string? AnchorOf(TextLine line)
    {
        if (line.Anchor == Align.Center) return "middle";
        var end = line.IsRightToLeft ? Align.Left : Align.Right;
        return line.Anchor == end ? "end" : null;
    }

    private static XElement Element(string name, params object?[] content) => new(Svg + name, content);

    private static XAttribute Set(string name, string value) => new(name, value);

    private static XAttribute Set(string name, double value) => new(name, Number(value));

    private static string Number(double value) =>
        (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);
}
