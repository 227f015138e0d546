using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>The figures of one picture. Several are laid out each on its own, and then set in rows.</summary>
/// <param name="Columns">Left out, there are two where the width has room for them, and otherwise one.</param>
internal sealed record Plate(IReadOnlyList<Figure> Figures, int? Columns = null)
{
    public const int MostFigures = 'Z' - 'A' + 1;

    private const int UsualColumns = 2;

    // In pixels. A figure that is narrower than this is cramped, even if it fits.
    private const float NarrowestColumn = 300;

    /// <summary>Starts each title with a letter, unless there is only one figure.</summary>
    public Plate Lettered()
    {
        // An ordinary space would be too narrow to part the letter from the title.
        const char EnSpace = '\u2002';
        static Figure WithLetter(Figure figure, char letter) => figure with
        {
            Title = $"{letter}{EnSpace}{figure.Title}".TrimEnd(),
            Description = $"{letter}: {figure.Description}",
        };
        if (Figures.Count == 1) return this;
        return this with { Figures = [.. Figures.Select((figure, i) => WithLetter(figure, (char)('A' + i)))] };
    }

    public Plate With(Func<Figure, Figure> change) => this with { Figures = [.. Figures.Select(change)] };

    /// <summary>With each figure at its own size.</summary>
    public Page Own() => InRows(
        [.. Figures.Select(figure => Page.Of(figure, GridFitting.Own(figure))).Chunk(Columns ?? UsualColumns)]);

    /// <returns>Null if the figures cannot be so small.</returns>
    public Page? Within(float? width, float? height)
    {
        if (Figures is [var only]) return PageFitting.Within(only, width, height);
        if (RowsWithin(width) is not { } rows) return null;
        if (height is null) return InRows(rows);

        // Each row keeps its share of the height.
        float factor = height.Value / rows.Sum(HeightOf);
        Page?[] Refitted(Page[] row) => Array.ConvertAll(
            row, page => PageFitting.Within(page.Figure, width is null ? null : page.Size.Width, factor * HeightOf(row)));
        Page?[][] refitted = Array.ConvertAll(rows, Refitted);
        return refitted.Any(row => row.Contains(null)) ? null : InRows([.. refitted.Select(row => row.OfType<Page>().ToArray())]);
    }

    /// <summary>Unless the columns were asked for, a figure that does not fit one gets a row to itself.</summary>
    private Page[][]? RowsWithin(float? width)
    {
        int columns = Math.Min(Figures.Count, Columns ?? (width / UsualColumns < NarrowestColumn ? 1 : UsualColumns));
        var rows = new List<Page[]>();
        bool lastRowHasRoom = false;
        foreach (var figure in Figures)
        {
            if (PageFitting.Within(figure, width / columns, height: null) is { } page)
            {
                if (lastRowHasRoom) rows[^1] = [.. rows[^1], page];
                else rows.Add([page]);
                lastRowHasRoom = rows[^1].Length < columns;
            }
            else if (Columns is null && PageFitting.Within(figure, width, height: null) is { } wide)
            {
                rows.Add([wide]);
                lastRowHasRoom = false;
            }
            else return null;
        }
        return [.. rows];
    }

    private static float HeightOf(Page[] row) => row.Max(page => page.Size.Height);

    private static Page InRows(Page[][] rows)
    {
        if (rows is [[var only]]) return only;

        // The last figure of a row has no neighbour, so it may be wider than its column.
        float ColumnWidth(int column) => rows.Where(row => row.Length > column + 1).Max(row => row[column].Size.Width);
        PagePart[] parts =
        [
            .. rows.SelectMany((row, down) => row.Select((page, across) => new PagePart(
                page, new SKPoint(Enumerable.Range(0, across).Sum(ColumnWidth), rows[..down].Sum(HeightOf))))),
        ];
        return new(parts, new(parts.Max(part => part.Corner.X + part.Page.Size.Width), rows.Sum(HeightOf)));
    }
}
