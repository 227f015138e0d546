using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>Panels in rows and columns, each with room for its text.</summary>
internal sealed class PanelGrid
{
    public const float ColumnGap = 18;
    public const float RowGap = 16;

    // What a wider font leaves of the page's padding.
    private const float LeastPadding = 3;

    // Text takes other room once its panel is resized, so a fit takes a few rounds.
    private const int MostRounds = 12;

    private readonly IGrouping<int, PanelNeeds>[] byColumn;
    private readonly IGrouping<int, PanelNeeds>[] byRow;

    /// <param name="panels">Row by row.</param>
    /// <param name="stretch">Of the panels' widths, where they need no more.</param>
    /// <param name="heightFactor">Of the heights that suit those widths.</param>
    public PanelGrid(PanelNeeds[] panels, float stretch = 1, float heightFactor = 1)
    {
        byColumn = [.. panels.GroupBy(needs => needs.Panel.Column)];
        byRow = [.. panels.GroupBy(needs => needs.Panel.Row)];
        Stretch = stretch;

        Frames = WithTitlesInLine(Array.ConvertAll(panels, needs => Frame.Of(
            needs,
            WidthOf(byColumn[ColumnOf(needs.Panel)], stretch),
            HeightOf(byRow[RowOf(needs.Panel)], heightFactor))));
        var tracks = Array.ConvertAll(Frames, TracksOf);
        Columns = [.. tracks.GroupBy(own => own.Column, own => own.Across).Select(Track.Holding)];
        Rows = [.. tracks.GroupBy(own => own.Row, own => own.Down).Select(Track.Holding)];
    }

    public float Stretch { get; }

    /// <summary>Each with its corner at the origin.</summary>
    public Frame[] Frames { get; }

    public Track[] Columns { get; }

    public Track[] Rows { get; }

    public float Width => Columns.Sum(column => column.Total);

    public float Height => Rows.Sum(row => row.Total);

    /// <summary>As wide as the room allows, or null if the panels cannot be so narrow.</summary>
    public static PanelGrid? Within(PanelNeeds[] panels, float room, float heightFactor)
    {
        var grid = new PanelGrid(panels, stretch: 1, heightFactor);
        for (int round = 0; round < MostRounds; round++)
        {
            float margins = grid.Columns.Sum(column => column.Before + column.After);
            var columns = grid.byColumn;
            float stretch = Track.GreatestFactor(
                factor => margins + columns.Sum(column => WidthOf(column, factor)), room - round);
            if (stretch == 0 && grid.Stretch == 0) return null;

            grid = new(panels, stretch, heightFactor);
            if (grid.Width <= room) return grid;
        }
        return null;
    }

    /// <summary>The height with another factor, if the text kept its room.</summary>
    public float HeightAt(float heightFactor) =>
        Rows.Sum(row => row.Before + row.After) + byRow.Sum(row => HeightOf(row, heightFactor));

    /// <summary>The frames at their places.</summary>
    public Frame[] Placed((float Start, float End)[] columns, (float Start, float End)[] rows) =>
        Array.ConvertAll(Frames, frame =>
        {
            var across = columns[ColumnOf(frame.Panel)];
            var down = rows[RowOf(frame.Panel)];
            return frame with { Area = new(across.Start, down.Start, across.End, down.End) };
        });

    private static float WidthOf(IEnumerable<PanelNeeds> column, float stretch) =>
        column.Max(needs => Math.Max(needs.LeastWidth, stretch * needs.Panel.Width));

    private float HeightOf(IEnumerable<PanelNeeds> row, float factor) =>
        Math.Max(
            row.Max(needs => needs.LeastHeight), factor * row.Min(needs => needs.HeightAt(Stretch)));

    private int ColumnOf(Panel panel) =>
        Array.FindIndex(byColumn, column => column.Key == panel.Column);

    private int RowOf(Panel panel) => Array.FindIndex(byRow, row => row.Key == panel.Row);

    /// <summary>
    /// At the edge of the picture, text gets the room that a viewer's wider font would take.
    /// </summary>
    private (int Row, int Column, Track Across, Track Down) TracksOf(Frame frame)
    {
        var text = frame.Text();
        var bounds = text.Select(line => line.Bounds).Aggregate(frame.Area, SKRect.Union);
        var atWorst = text.Select(line => line.BoundsAtWorst).Aggregate(frame.Area, SKRect.Union);
        int row = RowOf(frame.Panel);
        int column = ColumnOf(frame.Panel);

        float Edge(float usual, float worst) => Math.Max(usual, worst - Page.Padding + LeastPadding);
        float gap = frame.Panel.YAxis.Opposite ? 0 : ColumnGap;
        float left = column == 0 ? Edge(-bounds.Left, -atWorst.Left) : gap - bounds.Left;
        float top = row == 0 ? Edge(-bounds.Top, -atWorst.Top) : RowGap - bounds.Top;

        float right = bounds.Right - frame.Area.Right;
        float bottom = bounds.Bottom - frame.Area.Bottom;
        if (column == byColumn.Length - 1) right = Edge(right, atWorst.Right - frame.Area.Right);
        if (row == byRow.Length - 1) bottom = Edge(bottom, atWorst.Bottom - frame.Area.Bottom);
        return (row, column, new(left, frame.Area.Width, right), new(top, frame.Area.Height, bottom));
    }

    /// <summary>Puts the y axis titles of a column one above the other.</summary>
    private static Frame[] WithTitlesInLine(Frame[] frames) => Array.ConvertAll(frames, frame =>
    {
        var titled = frames.Where(
            other => other.Panel.Column == frame.Panel.Column && other.YText.Title.Length > 0);
        float depth = titled.Append(frame).Max(other => other.YText.Depth);
        return frame with { YText = frame.YText with { Depth = depth } };
    });
}
