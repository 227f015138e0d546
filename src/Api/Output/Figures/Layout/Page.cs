using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Figures.Styling;
using EstimationApi.Output.Figures.Text;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>One of several figures on a page, with the place of its top left corner.</summary>
internal sealed record PagePart(Page Page, SKPoint Corner);

/// <summary>A figure laid out: its title, its legend, its panels with their text, and its caption.</summary>
/// <remarks>Lengths are in pixels at which the smallest text has <see cref="Lettering.Size"/>.</remarks>
internal sealed class Page
{
    public const float Padding = 8;

    private const float BlockGap = 9;

    private readonly Lazy<Frame[][]> frames;
    private readonly TextLine[] ownText;
    private readonly PanelGrid[] ownGrids = [];

    /// <param name="width">No less than the widest grid and the padding.</param>
    /// <param name="height">Left out, it is what the grids need.</param>
    public Page(Figure figure, PanelGrid[] grids, float width, float? height = null)
    {
        Figure = figure;
        ownGrids = grids;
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

    /// <summary>Several pages as one.</summary>
    public Page(PagePart[] parts, SKSize size)
    {
        Figure[] figures = [.. parts.Select(part => part.Page.Figure)];
        var descriptions = figures.Select(figure => $"{figure.Description} {figure.Caption}".Trim());
        Figure = new()
        {
            Description = $"A figure in {parts.Length} parts. {string.Join(' ', descriptions)}",
            Panels = [.. figures.SelectMany(figure => figure.Panels)],
        };
        Parts = parts;
        Size = size;
        NeededHeight = size.Height;
        Title = [];
        Caption = [];
        ownText = [.. parts.SelectMany(part => Moved(part.Page.ownText, part.Corner))];
        Legend =
        [
            .. from part in parts
               from entry in part.Page.Legend
               select new LegendEntry(entry.Layer, Moved(entry.Swatch, part.Corner), Moved(entry.Label, part.Corner)),
        ];
        frames = new(() =>
        [
            .. from part in parts
               from grid in part.Page.Grids
               select Array.ConvertAll(grid, frame => frame with { Area = Moved(frame.Area, part.Corner) }),
        ]);
    }

    public Figure Figure { get; }

    /// <summary>Empty if the page has only one figure.</summary>
    public PagePart[] Parts { get; } = [];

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

    /// <summary>The same page at a larger size, which its panels fill.</summary>
    public Page Stretched(float width, float height)
    {
        if (Parts.Length == 0) return new(Figure, ownGrids, width, height);

        float across = width / Size.Width;
        float down = height / Size.Height;
        PagePart Stretch(PagePart part) => new(
            part.Page.Stretched(across * part.Page.Size.Width, down * part.Page.Size.Height),
            new(across * part.Corner.X, down * part.Corner.Y));
        return new(Array.ConvertAll(Parts, Stretch), new(width, height));
    }

    private static SKRect Moved(SKRect area, SKPoint by) => SKRect.Create(area.Location + by, area.Size);

    private static TextLine[] Moved(TextLine[] lines, SKPoint by) =>
        Array.ConvertAll(lines, line => line with { At = line.At + by });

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
