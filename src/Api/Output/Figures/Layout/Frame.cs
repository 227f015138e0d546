using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;
using static EstimationApi.Output.Figures.Layout.AxisText;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>A panel with its text, at its place on the page.</summary>
/// <param name="Area">Between the ends of the axes.</param>
/// <param name="MarkAngle">Of the text over the panel.</param>
internal sealed record Frame(
    Panel Panel, SKRect Area, AxisText XText, AxisText YText, string[] Heading, float MarkAngle)
{
    private const float HeadingGap = 11;

    // What lies far beyond an axis is brought this near, in axis lengths, so that a float holds its place.
    private const double Farthest = 1000;

    /// <summary>With its corner at the origin.</summary>
    public static Frame Of(PanelNeeds needs, float width, float height)
    {
        var own = needs.Panel;
        var sized = own with
        {
            Width = (int)width,
            Height = (int)height,
            XAxis = Thinned(own.XAxis, width, isUpright: false),
            YAxis = Thinned(own.YAxis, height, isUpright: true),
        };
        var (panel, markAngle) = TextMarks.Fitted(sized);
        string[][] rows =
            own.YAxis.Categorical ? needs.RowLabels : RowLabels(panel.YAxis, height, room: 0);
        var yText = Vertical(panel.YAxis, height, rows);

        // Between a forest's names and its numbers, a heading may be wider than the panel.
        float overhang = Math.Min(yText.Depth, Lettering.Widest(TextMarks.Lines(panel, Side.Right)));
        return new(
            panel with { Width = own.Width, Height = own.Height },
            SKRect.Create(width, height),
            Horizontal(panel.XAxis, width),
            yText,
            new LineBreaker(width + 2 * overhang, Lettering.HeadingSize).BreakEvenly(panel.Title),
            markAngle);
    }

    /// <summary>Where the y axis is drawn.</summary>
    public float Spine => Panel.YAxis.Opposite ? Area.Right : Area.Left;

    /// <summary>The direction from the y axis to its labels: −1 or 1.</summary>
    public int Outward => Panel.YAxis.Opposite ? 1 : -1;

    public float X(double value) => Area.Left + Area.Width * Share(Panel.XAxis, value);

    public float Y(double value) => Area.Bottom - Area.Height * Share(Panel.YAxis, value);

    public SKPoint Place(double x, double y) => new(X(x), Y(y));

    public TextLine[] Text()
    {
        TextLine[] marks = [.. TextMarks.Of(Panel.Layers, MarkAngle, Place).SelectMany(lines => lines)];
        return [.. HeadingOver(marks), .. XLabels(), .. XTitle(), .. YLabels(), .. YTitle(), .. marks];
    }

    private static float Share(Axis axis, double value) =>
        (float)Math.Clamp(axis.Share(value), -Farthest, Farthest);

    /// <summary>From the first line's baseline to the last one's.</summary>
    private static float LaterLines(string[] lines, float size) =>
        (lines.Length - 1) * size * Lettering.Leading;

    private IEnumerable<TextLine> HeadingOver(TextLine[] marks)
    {
        float under = marks.Select(line => line.Bounds.Top + HeadingGap / 2).Append(Area.Top).Min();
        float first = under - HeadingGap - LaterLines(Heading, Lettering.HeadingSize);
        return new TextLine(new(Area.MidX, first), Lettering.HeadingSize, Align.Center).Stack(Heading);
    }

    private IEnumerable<TextLine> XLabels() =>
        Panel.XAxis.Ticks.SelectMany(
            (tick, i) => XLabel(X(tick), XText.Ticks[i]).Stack(XText.Ticks[i]));

    private TextLine XLabel(float x, string[] lines)
    {
        const float Size = Lettering.Size;
        float top = Area.Bottom + LabelOffset;
        if (XText.Angle == 0) return new(new(x, top + Lettering.Ascent * Size), Anchor: Align.Center);

        SKPoint end = XText.Angle == Upright
            ? new(x + Lettering.Middle * Size - LaterLines(lines, Size) / 2, top)
            : new(x + Lettering.Middle * Size, top + Size / 2);
        return new(end, Anchor: Align.Right) { Angle = XText.Angle };
    }

    private IEnumerable<TextLine> XTitle()
    {
        float baseline =
            Area.Bottom + XText.Depth + TitleGap + Lettering.Ascent * Lettering.HeadingSize;
        return new TextLine(new(Area.MidX, baseline), Lettering.HeadingSize, Align.Center).Stack(XText.Title);
    }

    private IEnumerable<TextLine> YLabels() => Panel.YAxis.Ticks.SelectMany((tick, i) =>
    {
        string[] lines = YText.Ticks[i];
        float first =
            Y(tick) + Lettering.Middle * Lettering.Size - LaterLines(lines, Lettering.Size) / 2;
        var anchor = Panel.YAxis.Opposite ? Align.Left : Align.Right;
        return new TextLine(new(Spine + Outward * LabelOffset, first), Anchor: anchor).Stack(lines);
    });

    private IEnumerable<TextLine> YTitle()
    {
        const float Size = Lettering.HeadingSize;
        float toBaseline = Panel.YAxis.Opposite
            ? Lettering.Ascent * Size
            : (1 - Lettering.Ascent) * Size + LaterLines(YText.Title, Size);
        float x = Spine + Outward * (YText.Depth + TitleGap + toBaseline);
        return new TextLine(new(x, Area.MidY), Size, Align.Center) { Angle = Upright }.Stack(
            YText.Title);
    }
}
