using EstimationApi.Domain.Figures;
using SkiaSharp;
using static EstimationApi.Output.Figures.AxisText;

namespace EstimationApi.Output.Figures;

/// <summary>A panel at its place on the page.</summary>
/// <param name="Area">Between the ends of the axes.</param>
internal sealed record Frame(Panel Panel, SKRect Area, AxisText XText, AxisText YText, string[] Title)
{
    public const float HeadingSize = 13, HeadingGap = 11;

    // What lies far beyond an axis is brought this near, in axis lengths, so that a float holds its place.
    private const double Farthest = 1000;

    /// <summary>At its own size, with its corner at the origin.</summary>
    public static Frame Of(Panel panel) => new(
        panel,
        SKRect.Create(panel.Width, panel.Height),
        Horizontal(panel.XAxis, panel.Width),
        Vertical(panel.YAxis, panel.Height),
        Lettering.Wrap(panel.Title, panel.Width, HeadingSize));

    /// <summary>Where the y axis is drawn.</summary>
    public float Spine => Panel.YAxis.Opposite ? Area.Right : Area.Left;

    /// <summary>The direction from the y axis to its labels: −1 or 1.</summary>
    public int Outward => Panel.YAxis.Opposite ? 1 : -1;

    /// <summary>The area with all its text.</summary>
    public SKRect Bounds => Text().Aggregate(Area, (bounds, line) => SKRect.Union(bounds, line.Bounds));

    public float X(double value) => Area.Left + Area.Width * Share(Panel.XAxis, value);

    public float Y(double value) => Area.Bottom - Area.Height * Share(Panel.YAxis, value);

    public IEnumerable<TextLine> Text() => [.. Heading(), .. XAxisText(), .. YAxisText(), .. TextMarks()];

    /// <summary>The style of a text layer, and where its first line goes if its position is the origin.</summary>
    public static TextLine TextMark(Layer layer)
    {
        const float Gap = 7;
        float size = (float)(layer.Size ?? TickSize), rest = layer.Text!.Max(text => text.Count('\n')) * size * Lettering.Leading;
        return layer.Side == Side.Above
            ? new("", new(0, -Gap - rest), size, Align.Center, Color: layer.Color)
            : new("", new(Gap, Lettering.Middle * size - rest / 2), size, Color: layer.Color);
    }

    private static float Share(Axis axis, double value) => (float)Math.Clamp(axis.Share(value), -Farthest, Farthest);

    private IEnumerable<TextLine> Heading()
    {
        float first = Area.Top - HeadingGap - (Title.Length - 1) * HeadingSize * Lettering.Leading;
        return new TextLine("", new(Area.MidX, first), HeadingSize, Align.Center).Stack(Title);
    }

    private IEnumerable<TextLine> XAxisText()
    {
        float top = Area.Bottom + LabelOffset;
        TextLine Style(float x) => XText.Angle switch
        {
            0 => new("", new(x, top + 0.8f * TickSize), TickSize, Align.Center),
            -90 => new("", new(x + Lettering.Middle * TickSize, top), TickSize, Align.Right, XText.Angle),
            _ => new("", new(x + 0.4f * TickSize, top + 0.5f * TickSize), TickSize, Align.Right, XText.Angle),
        };
        var title = new TextLine("", new(Area.MidX, Area.Bottom + XText.Depth + TitleGap + 0.8f * TitleSize), TitleSize, Align.Center);
        return Panel.XAxis.Ticks.SelectMany((tick, i) => Style(X(tick)).Stack(XText.Ticks[i])).Concat(title.Stack(XText.Title));
    }

    private IEnumerable<TextLine> YAxisText()
    {
        bool isRight = Panel.YAxis.Opposite;
        var ticks = Panel.YAxis.Ticks.SelectMany((tick, i) =>
        {
            float first = Y(tick) + TickSize * (Lettering.Middle - (YText.Ticks[i].Length - 1) * Lettering.Leading / 2);
            return new TextLine("", new(Spine + Outward * LabelOffset, first), TickSize, isRight ? Align.Left : Align.Right)
                .Stack(YText.Ticks[i]);
        });
        float toBaseline = TitleSize * (isRight ? 0.8f : 0.2f + (YText.Title.Length - 1) * Lettering.Leading);
        var title = new TextLine("", new(Spine + Outward * (YText.Depth + TitleGap + toBaseline), Area.MidY), TitleSize, Align.Center, -90);
        return ticks.Concat(title.Stack(YText.Title));
    }

    private IEnumerable<TextLine> TextMarks() =>
        from layer in Panel.Layers
        where layer.Mark == Mark.Text
        let style = TextMark(layer)
        from i in Enumerable.Range(0, layer.Count())
        let first = style with { At = style.At + new SKPoint(X(layer.X![i]), Y(layer.Y![i])) }
        from line in first.Stack(layer.Text![i].Split('\n').Select(Lettering.Printable))
        select line;
}
