using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EstimationApi.Domain.Figures;
using SkiaSharp;
using static System.FormattableString;

namespace EstimationApi.Output.Figures;

internal sealed partial class SvgFormat : FigureFormat
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public override string Name => "svg";

    public override string MediaType => "image/svg+xml";

    public override byte[] Write(Figure figure, ImageSize size)
    {
        var page = Page.Of(figure, size.Width, size.Height);
        var (width, height) = (page.Size.Width, page.Size.Height);
        var svg = new XElement(Svg + "svg",
            new XAttribute("width", size.Width ?? MathF.Round(width * page.Zoom)),
            new XAttribute("height", size.Height ?? MathF.Round(height * page.Zoom)),
            new XAttribute("viewBox", Invariant($"0 0 {width:0.##} {height:0.##}")),
            new XAttribute("role", "img"),
            new XAttribute("font-family", Lettering.Family),
            new XElement(
                Svg + "title", Lettering.Printable(string.IsNullOrWhiteSpace(figure.Title) ? FirstSentence(figure) : figure.Title)),
            new XElement(Svg + "desc", Lettering.Printable($"{figure.Description} {figure.Caption}".Trim())),
            new XElement(
                Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", Palette.White)),
            Marks(page),
            page.Text.Select(Text));
        return Encoding.UTF8.GetBytes(svg.ToString());
    }

    private static string FirstSentence(Figure figure) => figure.Description.Split(". ")[0].TrimEnd('.');

    private static IEnumerable<XElement> Marks(Page page)
    {
        using var stream = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(MathF.Ceiling(page.Size.Width), MathF.Ceiling(page.Size.Height)), stream))
            Painter.Paint(page, canvas);

        // Skia numbers its clips across the process. Named after their shape instead, they are the same in every answer, and
        // do not clash when several figures are set in one web page.
        var root = XElement.Parse(LongFraction().Replace(Encoding.UTF8.GetString(stream.ToArray()), ""));
        var names = new Dictionary<string, string>();
        foreach (var clip in root.Descendants(Svg + "clipPath").ToList())
        {
            string name = "clip-" + string.Join('-', clip.Elements().Attributes().Select(attribute => attribute.Value));
            bool isRepeat = names.ContainsValue(name);
            names[$"url(#{clip.Attribute("id")!.Value})"] = name;
            if (isRepeat) clip.Remove();
            else clip.SetAttributeValue("id", name);
        }
        foreach (var use in root.Descendants().Attributes("clip-path")) use.Value = $"url(#{names[use.Value]})";
        return root.Elements();
    }

    private static XElement Text(TextLine line)
    {
        string x = Invariant($"{line.At.X:0.##}"), y = Invariant($"{line.At.Y:0.##}");
        return new(Svg + "text",
            new XAttribute("x", x),
            new XAttribute("y", y),
            new XAttribute("font-size", line.Size),
            new XAttribute("fill", line.Color),
            line.Bold ? new XAttribute("font-weight", "bold") : null,
            line.Anchor == Align.Left ? null : new XAttribute("text-anchor", line.Anchor == Align.Center ? "middle" : "end"),
            line.Angle == 0 ? null : new XAttribute("transform", Invariant($"rotate({line.Angle} {x} {y})")),
            line.Text);
    }

    /// <summary>The digits past a hundredth of a pixel.</summary>
    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex LongFraction();
}
