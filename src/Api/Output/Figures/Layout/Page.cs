using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Figures.Styling;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>A figure laid out: its title, its legend, its panels with their text, and its caption.</summary>
/// <remarks>Lengths are in pixels at which the smallest text has <see cref="Lettering.Size"/>.</remarks>
internal sealed class Page
{
    public const float Padding = 8;

    private const float BlockGap = 9;

    private readonly Lazy<Frame[][]> frames;
    private readonly TextLine[] ownText;

    /// <param name="width">No less than the widest grid and the padding.</param>
    /// <param name="height">Left out, it is what the grids need.</param>
    public Page(Figure figure, PanelGrid[] grids, float width, float? height = null)
    {
        Figure = figure;
        float room = width - 2 * Padding;

        var titleStyle = new TextLine(default, Lettering.TitleSize) { Bold = true };
        Title = new LineBreaker(room, Lettering.TitleSize, Bold: true) { AtWorst = true }.Break(
            figure.Title);
        float top = Padding + HeightOf(Title, Lettering.TitleSize);

        float indent = Math.Min(grids[0].Columns[0].Before, room / 8);
        Legend = Layout.Legend.Flow(figure, new(Padding + indent, top), room - indent);
        TextLine[] legendText = [.. Legend.SelectMany(entry => entry.Label)];
        if (legendText.Length > 0) top = legendText.Max(line => line.Bounds.Bottom) + BlockGap;

        Caption = new LineBreaker(room) { AtWorst = true }.Break(figure.Caption);
        float foot = HeightOf(Caption, Lettering.Size) + Padding;
        Track[] rows = [.. grids.SelectMany(RowsOf)];
        NeededHeight = top + rows.Sum(row => row.Total) + foot;
        Size = new(width, height ?? MathF.Ceiling(NeededHeight));

        var captionStyle = new TextLine(default) { Color = Palette.Slate };
        float bottom = Size.Height - foot;
        ownText =
        [
            .. Block(Title, titleStyle, Padding),
            .. legendText,
            .. Block(Caption, captionStyle, bottom + BlockGap + 2),
        ];
        float gridsEnd = height is null ? NeededHeight - foot : bottom;
        frames = new(() => Place(grids, Track.Spread(rows, top, gridsEnd)));
    }

    public Figure Figure { get; }

    public SKSize Size { get; }

    /// <summary>The height that the grids and the text take before any stretching.</summary>
    public float NeededHeight { get; }

    /// <summary>
    /// The frames of each grid, row by row. Swarms are placed anew only once these are asked for.
    /// </summary>
    public Frame[][] Grids => frames.Value;

    public IEnumerable<Frame> Frames => Grids.SelectMany(grid => grid);

    public List<LegendEntry> Legend { get; }

    public string[] Title { get; }

    public string[] Caption { get; }

    public IReadOnlyList<TextLine> Text =>
        field ??= [.. Frames.SelectMany(frame => frame.Text()), .. ownText];

    /// <summary>As wide as its grids.</summary>
    public static Page Of(Figure figure, PanelGrid[] grids) =>
        new(figure, grids, MathF.Ceiling(grids.Max(grid => grid.Width) + 2 * Padding));

    private static float HeightOf(string[] lines, float size) =>
        lines.Length == 0 ? 0 : lines.Length * size * Lettering.Leading + BlockGap;

    private static IEnumerable<TextLine> Block(string[] lines, TextLine style, float top) =>
        (style with { At = new(Padding, top + Lettering.Ascent * style.Size) }).Stack(lines);

    private static IEnumerable<Track> RowsOf(PanelGrid grid, int index)
    {
        var first = grid.Rows[0];
        return index == 0 ? grid.Rows : [first with { Before = first.Before + PanelGrid.RowGap }, .. grid.Rows[1..]];
    }

    private Frame[][] Place(PanelGrid[] grids, (float Start, float End)[] rows)
    {
        var placed = new List<Frame[]>();
        int firstRow = 0;
        foreach (var grid in grids)
        {
            // Rounding the page up to whole pixels stretches nothing.
            float right = Math.Max(Padding + grid.Width, Size.Width - Padding);
            if (right < Padding + grid.Width + 1) right = Padding + grid.Width;

            var columns = Track.Spread(grid.Columns, Padding, right);
            var own = grid.Placed(columns, rows[firstRow..(firstRow + grid.Rows.Length)]);
            placed.Add(Array.ConvertAll(own, WithPointsFitted));
            firstRow += grid.Rows.Length;
        }
        return [.. placed];
    }

    private static Frame WithPointsFitted(Frame frame)
    {
        const float Rounding = 0.01f;
        var panel = frame.Panel.Resized(
            (int)(frame.Area.Width + Rounding), (int)(frame.Area.Height + Rounding));
        return frame with { Panel = panel };
    }
}
