using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>What the first rows of a grid show of its columns, before its header is known.</summary>
internal sealed class Glimpse
{
    private const int MostRows = 200;

    private readonly Grid grid;
    private readonly CellRules rules;
    private readonly Notation?[] notations;
    private readonly bool[] isNumeric;
    private readonly bool[] hasData;

    public Glimpse(Grid grid, CellRules rules)
    {
        this.grid = grid;
        this.rules = rules;
        Rows = Math.Min(grid.Rows, MostRows);
        var columns = Enumerable.Range(0, grid.Width);
        notations = [.. columns.Select(NotationAtFoot)];
        isNumeric = [.. columns.Select(IsMostlyNumbers)];
        hasData = [.. columns.Select(column => isNumeric[column] || ReachesLowerHalf(column))];
        HasNumbers = isNumeric.Contains(true);
        DataColumns = hasData.Count(true);
    }

    public int Rows { get; }

    public bool HasNumbers { get; }

    public int DataColumns { get; }

    public bool IsNumeric(int column) => isNumeric[column];

    /// <summary>"10 mg" is a number above "12 mg", but a name above plain numbers.</summary>
    public bool IsNumber(int row, int column)
    {
        if (grid[row, column].IsEmpty) return false;
        string cell = grid.Text(row, column);
        if (Numerals.IsNumber(cell) || Numerals.IsExcluded(cell)) return true;
        return notations[column] is { } notation && rules.NotationOf(cell) == notation;
    }

    public bool IsWord(int row, int column) =>
        !rules.IsMissing(grid.Text(row, column)) && !IsNumber(row, column);

    /// <summary>How many of the columns that hold data the row has a cell in.</summary>
    public int Coverage(int row) => grid.Filled(row).Count(column => hasData[column]);

    public bool HoldsData(int row) =>
        row < Rows && HasNumbers && !grid.Filled(row).Any(column => isNumeric[column] && IsWord(row, column));

    public bool Recurs(int row, int column) =>
        RowsBelow(row).Any(below => grid[below, column].Equals(grid[row, column]));

    public IEnumerable<int> RowsBelow(int row) => Enumerable.Range(row + 1, Rows - row - 1);

    /// <summary>NaN for a cell that is no number.</summary>
    public double NumberAt(int row, int column)
    {
        string cell = grid.Text(row, column);
        return Numerals.Roughly(notations[column]?.NumeralOf(cell) ?? cell);
    }

    // That of the last two values, because a single one may be the name of an empty column.
    private Notation? NotationAtFoot(int column)
    {
        var values = Enumerable.Range(0, Rows).Reverse()
            .Select(row => grid.Text(row, column))
            .Where(cell => !rules.IsMissing(cell));
        Notation?[] last = [.. values.Take(2).Select(rules.NotationOf)];
        bool isShared = last.Length == 2 && last[0] == last[1];
        return isShared && last[0] != Notation.Plain ? last[0] : null;
    }

    // Counted from the first number down, so that titles have no say.
    private bool IsMostlyNumbers(int column)
    {
        int numbers = 0;
        int words = 0;
        for (int row = 0; row < Rows; row++)
        {
            if (IsNumber(row, column)) numbers++;
            else if (numbers > 0 && IsWord(row, column)) words++;
        }
        return numbers > 0 && numbers >= words;
    }

    private bool ReachesLowerHalf(int column) =>
        RowsBelow(Rows / 2 - 1).Any(row => !grid[row, column].IsEmpty);
}
