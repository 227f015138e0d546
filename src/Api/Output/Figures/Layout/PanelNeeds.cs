using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Text;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>How small a panel can be before its text collides or its marks are lost.</summary>
internal sealed record PanelNeeds
{
    // Of a panel's own size.
    private const float LeastShare = 0.3f;
    private const float MovedShare = 0.55f;

    // Heights follow widths only between these factors.
    private const float LeastStretch = 0.7f;
    private const float GreatestStretch = 2.5f;

    // In pixels.
    private const float Smallest = 60;
    private const float LongestWord = 160;
    private const float TitleLength = 100;

    // An upright title has at most about this many lines.
    private const int TitleLines = 4;

    private const int LinesOfLongName = 3;

    /// <param name="labelRoom">The greatest width of a row's name.</param>
    public PanelNeeds(Panel panel, float labelRoom)
    {
        Panel = panel;
        RowLabels = AxisText.RowLabels(panel.YAxis, panel.Height, labelRoom);

        // Rows whose names take several lines may have a narrower panel, since the names cannot give up any room.
        bool hasLongNames = panel.YAxis.Categorical && RowLabels.Any(label => label.Length >= LinesOfLongName);
        float forMarks = hasLongNames ? Math.Min(panel.Width, Smallest) : ForMarks(panel.Width);
        float[] widths = [forMarks, ForXLabels(), ForHeadings(), TextMarks.LeastWidth(panel)];
        float[] heights = [ForMarks(panel.Height), ForYLabels(), ForYTitle()];
        LeastWidth = MathF.Ceiling(widths.Max());
        LeastHeight = MathF.Ceiling(heights.Max());
    }

    public Panel Panel { get; }

    public string[][] RowLabels { get; }

    public float LeastWidth { get; }

    public float LeastHeight { get; }

    /// <summary>Whether it was moved from beside the main panels to a row under them.</summary>
    public bool IsMovedDown { get; init; }

    /// <summary>The height that suits the panel when its width is stretched by this factor.</summary>
    public float HeightAt(float stretch)
    {
        if (Panel.YAxis.Categorical) return Panel.Height;

        bool isScatter =
            Panel.Width == Panel.Height && !Panel.XAxis.Categorical && Panel.YAxis.Ticks.Length > 0;
        if (isScatter) return Panel.Height * stretch;
        if (IsMovedDown) return Panel.Height * MovedShare;
        return Panel.Height * MathF.Sqrt(Math.Clamp(stretch, LeastStretch, GreatestStretch));
    }

    private static float ForMarks(int own) => Math.Min(own, Math.Max(Smallest, LeastShare * own));

    private static float WidestWord(string? text, float size) =>
        Math.Min(LongestWord, Lettering.Widest(LineBreaker.Words(text), size) + 1);

    private float ForXLabels()
    {
        var axis = Panel.XAxis;
        if (!axis.Categorical) return AxisText.LeastLength(axis, isUpright: false);
        if (axis.Ticks.Length > 1) return (float)(axis.Max - axis.Min) * AxisText.RowHeight(lines: 1);

        // A lone column keeps its name and its numbers level.
        float name = WidestWord(axis.TickLabels.FirstOrDefault(), Lettering.Size) + AxisText.Gutter;
        float numbers = Lettering.Widest(TextMarks.Lines(Panel, Side.Above)) + AxisText.Gutter;
        return Math.Max(name, numbers);
    }

    private float ForHeadings() => Math.Max(
        WidestWord(Panel.Title, Lettering.HeadingSize), WidestWord(Panel.XAxis.Label, Lettering.HeadingSize));

    private float ForYLabels()
    {
        var axis = Panel.YAxis;
        if (!axis.Categorical) return AxisText.LeastLength(axis, isUpright: true);

        int lines = RowLabels.Select(label => label.Length).DefaultIfEmpty().Max();
        return (float)(axis.Max - axis.Min) * AxisText.RowHeight(lines);
    }

    private float ForYTitle()
    {
        string title = Panel.YAxis.Label ?? "";
        float whole = Lettering.Widest(title.Split('\n'), Lettering.HeadingSize) + 1;
        float shortest = Math.Max(WidestWord(title, Lettering.HeadingSize), whole / TitleLines);
        return Math.Max(shortest, Math.Min(whole / 2, TitleLength));
    }
}
