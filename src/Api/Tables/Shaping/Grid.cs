using System.Runtime.CompilerServices;

namespace EstimationApi.Tables;

/// <summary>
/// The part of a sheet that is the table, turned if need be, without its empty rows. Nothing is
/// copied, and every cell keeps its address in the file.
/// </summary>
internal sealed class Grid
{
    private readonly Sheet sheet;
    private readonly CellRange range;

    // The sheet's rows or, turned, its columns. Null for all of the sheet's rows.
    private readonly int[]? lines;

    // Turned, the sheet's row that each column is.
    private readonly int[] turnedColumns = [];

    /// <param name="asked">Null for the whole sheet.</param>
    public Grid(Sheet sheet, CellRange? asked, bool isTransposed)
    {
        this.sheet = sheet;
        range = asked ?? new(1, 1, CellRange.End, sheet.Width);
        IsRanged = asked is not null;
        IsTransposed = isTransposed;
        Width = sheet.Width;
        if (!IsRanged && !isTransposed) return;

        var (rows, columns) = FilledLines();
        lines = isTransposed ? columns : rows;
        if (rows.Length == 0) Width = 0;
        else if (isTransposed) Width = sheet.NumberOf(rows[^1]) - range.Top + 1;
        else Width = columns[^1] - range.Left + 2;

        if (Width > Sheet.MostColumns) throw Sheet.TooWide();
        if (isTransposed) turnedColumns = [.. Enumerable.Range(range.Top, Width).Select(sheet.RowNumbered)];
    }

    /// <summary>Whether the caller said which cells are the table.</summary>
    public bool IsRanged { get; }

    public bool IsTransposed { get; }

    /// <summary>Whether every cell of data holds something, as in Parquet and Arrow, where a null reads as NA.</summary>
    public bool HasNoBlanks => sheet.Columnar is not null && !IsTransposed;

    public int Rows => lines?.Length ?? sheet.Rows;

    /// <summary>Up to the last column that holds anything.</summary>
    public int Width { get; }

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => lines is null ? sheet[row, column] : Within(lines[row], column);
    }

    public string Text(int row, int column) => this[row, column].Text;

    /// <summary>Refuses a column of a Parquet or Arrow type that no analysis takes.</summary>
    public void RequireUsable(int column)
    {
        if (!IsTransposed) sheet.Columnar?.RequireUsable(range.Left - 1 + column);
    }

    /// <summary>How many cells a row of text was written with, empty ones included.</summary>
    public int Length(int row) => sheet.Length(lines?[row] ?? row);

    /// <summary>The row's number in the file or, turned, that of the column which it was.</summary>
    public int NumberOf(int row) => IsTransposed ? lines![row] + 1 : sheet.NumberOf(lines?[row] ?? row);

    /// <summary>"row 7" or, turned, "column G".</summary>
    public string NameOf(int row) =>
        IsTransposed ? $"column {CellRange.NameOfColumn(NumberOf(row))}" : $"row {NumberOf(row)}";

    /// <summary>The same number for rows that no empty one parts.</summary>
    public int BlockOf(int row) => NumberOf(row) - row - (sheet.Unseen?.SkippedBefore(NumberOf(row), IsTransposed) ?? 0);

    public bool FollowsGap(int row) => row > 0 && BlockOf(row) != BlockOf(row - 1);

    /// <summary>The columns in which a row holds anything.</summary>
    public int[] Filled(int row) =>
        [.. Enumerable.Range(0, Width).Where(column => !this[row, column].IsEmpty)];

    public CellRange Address(int row, int column) => IsTransposed
        ? CellRange.Of(range.Top + column, NumberOf(row))
        : CellRange.Of(NumberOf(row), range.Left + column);

    /// <summary>These rows, from the first column that they fill to the last.</summary>
    public CellRange Area(int firstRow, int lastRow)
    {
        var rows = Enumerable.Range(firstRow, lastRow - firstRow + 1);
        bool IsFilled(int column) => rows.Any(row => !this[row, column].IsEmpty);

        var columns = Enumerable.Range(0, Width);
        return Address(firstRow, columns.First(IsFilled)).To(Address(lastRow, columns.Last(IsFilled)));
    }

    /// <summary>The query that makes these rows the table. Its columns keep their numbers.</summary>
    public Suggestion RangeOf(int firstRow, int lastRow) =>
        Suggestion.Of("range", Address(firstRow, 0).To(Address(lastRow, Width - 1)));

    private Cell Within(int line, int column)
    {
        if (column >= Width) return default;
        return IsTransposed ? sheet[turnedColumns[column], line] : sheet[line, range.Left - 1 + column];
    }

    private (int[] Rows, int[] Columns) FilledLines()
    {
        var rows = new List<int>();
        var isFilled = new bool[sheet.Width];
        foreach (int row in sheet.RowsIn(range))
        {
            bool holdsAny = false;
            for (int column = range.Left - 1; column < Math.Min(range.Right, sheet.Length(row)); column++)
            {
                if (sheet[row, column].IsEmpty) continue;
                isFilled[column] = true;
                holdsAny = true;
            }
            if (holdsAny) rows.Add(row);
        }
        return ([.. rows], [.. Enumerable.Range(0, sheet.Width).Where(column => isFilled[column])]);
    }
}
