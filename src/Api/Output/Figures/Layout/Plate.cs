using EstimationApi.Domain.Figures;
using SkiaSharp;

namespace EstimationApi.Output.Figures.Layout;

/// <summary>The figures of one picture. Several are laid out each on its own, and then set in rows.</summary>
/// <param name="Columns">Left out, there are two where they have room, and otherwise one.</param>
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
        [.. Figures.Select(figure => Page.Of(figure, GridFitting.Own(figure)))], Columns ?? UsualColumns);

    /// <returns>Null if the figures cannot be so small.</returns>
    public Page? Within(float? width, float? height)
    {
        if (Figures is [var only]) return PageFitting.Within(only, width, height);
        if (Columns is { } asked) return Within(width, height, Math.Min(asked, Figures.Count));
        if (width / UsualColumns < NarrowestColumn) return Within(width, height, columns: 1);
        return Within(width, height, UsualColumns) ?? Within(width, height, columns: 1);
    }

    private Page? Within(float? width, float? height, int columns)
    {
        Page[]? Fit(Func<int, float?> heightOfRow)
        {
            var pages = Figures.Select(
                (figure, i) => PageFitting.Within(figure, width / columns, heightOfRow(i / columns)));
            Page[] fitted = [.. pages.TakeWhile(page => page is not null).OfType<Page>()];
            return fitted.Length == Figures.Count ? fitted : null;
        }

        if (Fit(_ => null) is not { } natural) return null;
        if (height is null) return InRows(natural, columns);

        float[] rows = RowHeights(natural, columns);
        return Fit(row => height * rows[row] / rows.Sum()) is { } shared ? InRows(shared, columns) : null;
    }

    private static float[] RowHeights(Page[] pages, int columns) =>
        [.. pages.Chunk(columns).Select(row => row.Max(page => page.Size.Height))];

    private static Page InRows(Page[] pages, int columns)
    {
        if (pages is [var only]) return only;

        float[] heights = RowHeights(pages, columns);
        float[] widths =
        [
            .. pages.Index().GroupBy(page => page.Index % columns, page => page.Item.Size.Width).Select(Enumerable.Max),
        ];
        SKPoint CornerOf(int i) => new(widths[..(i % columns)].Sum(), heights[..(i / columns)].Sum());
        return new([.. pages.Select((page, i) => new PagePart(page, CornerOf(i)))], new(widths.Sum(), heights.Sum()));
    }
}
