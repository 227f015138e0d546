using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Makes a table of a file: range, transpose, header and footer, and then where.</summary>
internal sealed class Shaper(TableFile file, TableContext context)
{
    private readonly CellRange? range = RangeIn(context.Query);

    /// <summary>Null if the caller left it open.</summary>
    public bool? Transposes { get; } = context.Query.Flag("transpose");

    public Grid GridOf(bool isTransposed)
    {
        InputException.ThrowIf(file.Sheet.Rows == 0, "body", "The table is empty.");
        var grid = new Grid(file.Sheet, range, isTransposed);
        var whole = new CellRange(1, 1, file.Sheet.Height, file.Sheet.Width);
        InputException.ThrowIf(grid.Rows == 0, "range", $"These cells are empty. The sheet spans {whole}.");
        return grid;
    }

    public Table Shape()
    {
        var grid = GridOf(Transposes ?? false);
        return Shape(grid, HeaderOf(grid));
    }

    public Table Shape(Grid grid, int header)
    {
        int first = Subheader.FirstDataRow(grid, header, context.Doubts);
        int end = new Footer(grid, first).Start(header, context.Doubts);
        if (end <= first)
        {
            throw new InputException(
                "body", $"The table has no rows of data after its header, {grid.NameOf(header)}.");
        }

        int[] rows = [.. Enumerable.Range(first, end - first)];
        var lengths = new RowLengths(grid, file.Delimiter, header, rows);
        int unnamed = lengths.LacksFirstName() ? 1 : 0;
        lengths.Check(unnamed);
        return Filtered(grid, header, unnamed, rows);
    }

    /// <summary>How many rows of a Parquet or Arrow file are data.</summary>
    public int RowsBeforeFooter() => new Footer(GridOf(isTransposed: false), firstDataRow: 1).Start(header: 0, context.Doubts) - 1;

    /// <summary>Some rows of a Parquet or Arrow file, in ascending order from 0, as a table without its filter.</summary>
    public Table Excerpt(int[] rows)
    {
        file.Sheet.Columnar!.Excerpt(rows);
        var grid = GridOf(isTransposed: false);
        string[] names = [.. Enumerable.Range(0, grid.Width).Select(column => grid.Text(0, column))];
        return Ignoring(new(grid, header: 0, names, Array.ConvertAll(rows, row => row + 1), context));
    }

    /// <summary>For a preview: where the rows would be refused, the first is taken for the names.</summary>
    public Table ShapeAnyhow()
    {
        var grid = GridOf(Transposes ?? false);
        int header = 0;
        try
        {
            header = HeaderOf(grid);
            return Shape(grid, header);
        }
        catch (InputException refusal) when (context.Query.Values(refusal.Errors[0].Place).Length == 0)
        {
            int first = header + 1;
            return Filtered(grid, header, unnamed: 0, [.. Enumerable.Range(first, grid.Rows - first)]);
        }
    }

    /// <param name="unnamed">How many columns stand before the header's first name.</param>
    private Table Filtered(Grid grid, int header, int unnamed, int[] rows)
    {
        string NameOf(int column) =>
            header == Header.None || column < unnamed ? "" : grid.Text(header, column - unnamed);

        string[] names = [.. Enumerable.Range(0, grid.Width).Select(NameOf)];
        return Ignoring(RowFilter.Apply(new Table(grid, header, names, rows, context)));
    }

    private static Table Ignoring(Table table)
    {
        foreach (var column in table.AskedList(TableParameter.Ignore.Name)) column.IsIgnored = true;
        return table;
    }

    private static CellRange? RangeIn(Query query)
    {
        if (query["range"] is not { } text) return null;
        return CellRange.Parse(text) ?? throw new InputException("range",
            $"Expected cells such as B3:H20, B3:H or B:H, but found {Excerpts.Quote(text)}.");
    }

    private int HeaderOf(Grid grid)
    {
        if (context.Query["headerRow"] is { } asked) return Header.Asked(grid, asked);
        if (file.HasHeader && !grid.IsTransposed) return grid.NumberOf(0) == 1 ? 0 : Header.None;
        return Header.Detect(grid, context);
    }
}
