using System.Text.RegularExpressions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>Named columns: a grid without its titles, units, totals and footnotes.</summary>
internal sealed class Table
{
    private const int MostFooterRows = 12;

    private readonly Grid grid;
    private readonly int first;
    private int labels;

    /// <param name="delimiter">Null for a workbook.</param>
    /// <param name="mark">The decimal mark, if the caller gave one.</param>
    public Table(Grid grid, char? delimiter, char? mark, string? headerRow, Settings settings, Warnings warnings)
    {
        (this.grid, Delimiter, Mark, Settings, Warnings) = (grid, delimiter, mark, settings, warnings);
        InputException.ThrowIf(grid.Rows == 0, "body", "The table is empty.");
        int header = Header.Find(grid, headerRow, warnings);
        HeaderRow = header < 0 ? 0 : grid.NumberOf(header);
        first = header + 1;
        if (header >= 0 && first < grid.Rows && HoldsUnits(first))
            warnings.Skip($"Skipped row {grid.NumberOf(first++)}, which gives units.");
        Rows = EndOfData() - first;
        InputException.ThrowIf(Rows == 0, "body", $"The table has no rows of data below its header, row {HeaderRow}.");

        // R's write.table leaves out the name of its first column, the row names.
        int shift = header >= 0 && delimiter is ' ' or '\t' or ';' && HasUnnamedRowNames(header) ? 1 : 0;
        CheckRowLengths(header < 0 ? grid.Length(first) : grid.Length(header) + shift, header >= 0);
        Columns = [.. Enumerable.Range(0, grid.Width)
            .Select(index => new Column(this, index, header < 0 ? null : index < shift ? "" : Label(grid[header, index - shift])))
            .Where(column => column.Filled > 0 || column.IsNamed)];
    }

    public Settings Settings { get; }

    public Warnings Warnings { get; }

    public char? Delimiter { get; }

    public char? Mark { get; }

    /// <summary>Its number in the file, or 0.</summary>
    public int HeaderRow { get; }

    public int Rows { get; }

    public Column[] Columns { get; }

    public ReadOnlySpan<char> this[int row, int column] => grid[first + row, column];

    public bool IsTyped(int row, int column) => grid.IsTyped(first + row, column);

    public int NumberOf(int row) => grid.NumberOf(first + row);

    public bool FollowsGap(int row) => grid.FollowsGap(first + row);

    /// <summary>Counts a new label towards the limit: each takes far more memory than a number.</summary>
    public string CountLabel(string label) => 2 * ++labels <= Settings.MaxValues
        ? label
        : throw Limits.TooLarge($"A table may hold at most {Prose.Count(Settings.MaxValues / 2, "different label")}, ids included.");

    /// <summary>By name or else, as "column 2" or just "2", by position.</summary>
    public Column? Find(string name)
    {
        Column[] found = [.. Labels.Matching(Columns, column => column.Name, name)];
        InputException.ThrowIf(found.Length > 1, $"row {HeaderRow}",
            $"More than one column is called {Excerpts.Quote(name)}. Give each its own name.");
        string position = HeaderRow == 0 && int.TryParse(name, out _) ? $"column {name}" : name;
        return found.FirstOrDefault() ?? Array.Find(Columns, column => Labels.Same(column.Position, position));
    }

    /// <summary>The column that a query parameter names; null if it was not given.</summary>
    public Column? Asked(Query query, string parameter) => query[parameter] is { } name ? Named(name, parameter) : null;

    public Column Named(string name, string parameter) =>
        Find(name) ?? throw new InputException(parameter,
            $"No column is called {Excerpts.Quote(name)}. The columns are {Column.List(Columns)}.");

    /// <summary>Rows of means among the data cannot be told from data for sure, so they stay.</summary>
    /// <param name="group">The column whose labels are the groups' own names.</param>
    public void WarnOfSubtotals(string? group)
    {
        foreach (var column in Columns.Take(3).Where(column => column.Name != group && (column.IsNamed || column == Columns[0])))
        {
            int row = Enumerable.Range(0, Rows).FirstOrDefault(row => Roles.Total().IsMatch(column[row]), -1);
            if (row < 0) continue;
            Warnings.Assume($"Row {NumberOf(row)} is labelled {Excerpts.Quote(column[row].ToString())}, but was read as data. " +
                "If it sums up other rows, remove it.");
        }
    }

    // NumPy writes its header as a comment.
    private string Label(ReadOnlySpan<char> cell) => Labels.Clean(cell.StartsWith("# ") ? cell[2..] : cell, Settings.MaxLabelLength);

    private bool HoldsUnits(int row) =>
        grid.Filled(row).All(column => Roles.Unit().IsMatch(grid[row, column]))
        && row + 1 < grid.Rows && grid.Filled(row).Any(column => Numerals.IsNumber(grid[row + 1, column]));

    private int EndOfData()
    {
        int end = grid.Rows, earliest = Math.Max(first + 2, grid.Rows - MostFooterRows);
        for (int row = end - 1; row >= earliest && IsNote(row); row--)
            if (grid.FollowsGap(row) || grid[row, grid.Filled(row)[0]][0] == '#') end = row;

        bool hasTotal = false;
        for (int row = end - 1; row >= earliest && (IsLabelled(row, Roles.Total()) || IsLabelled(row, Roles.Statistic())); row--)
            if (hasTotal |= IsLabelled(row, Roles.Total()) || IsMeanAndSpread(row)) end = row;

        if (end < grid.Rows)
        {
            string label = Excerpts.Quote(grid[end, grid.Filled(end)[0]].ToString());
            Warnings.Skip($"Stopped before row {grid.NumberOf(end)}, {label}: from there on the rows hold totals or notes, not data.");
        }
        return end;
    }

    // As APA style labels them. Either alone could be somebody's initials.
    private bool IsMeanAndSpread(int row) =>
        row + 1 < grid.Rows && grid.Filled(row).Any(column => grid[row, column] is "M" && grid[row + 1, column] is "SD" or "SE" or "SEM");

    private bool IsNote(int row)
    {
        if (grid.Filled(row) is not [var only]) return false;
        var text = grid[row, only];
        return text[0] is '#' or '*' || (char.IsLetter(text[0]) && text.ContainsAny(' ', ':'));
    }

    // A word that the column also holds higher up is the name of a group.
    private bool IsLabelled(int row, Regex label) => grid.Filled(row).Any(column =>
        label.IsMatch(grid[row, column])
            && !Enumerable.Range(first, row - first).Any(above => grid[above, column].SequenceEqual(grid[row, column])));

    private bool HasUnnamedRowNames(int header) =>
        !grid[header, 0].IsEmpty && !Roles.NamesLabels(grid[header, 0].ToString()) && !grid[first, grid.Length(header)].IsEmpty
        && Enumerable.Range(first, Rows).All(row => grid.Length(row) == grid.Length(header) + 1
            && (int.TryParse(grid[row, 0], out _) || grid[row, 0] is [var letter, ..] && char.IsLetter(letter))
            && (row == first || !grid[row, 0].SequenceEqual(grid[row - 1, 0])));

    // An unquoted comma or a missing word would move the cells after it into the wrong columns.
    private void CheckRowLengths(int length, bool hasHeader)
    {
        for (int row = first; row < first + Rows; row++)
        {
            if (Delimiter == ' ' && grid.Length(row) != length)
            {
                throw new InputException($"row {grid.NumberOf(row)}",
                    $"Has {Prose.Count(grid.Length(row), "cell")} parted by spaces, not {length}. " +
                    "Write NA for a missing value and put names with spaces in quotes, or part the cells with commas or tabs.");
            }
            if (Delimiter == ',' && grid.Length(row) > length && grid.Filled(row)[^1] >= length)
            {
                throw new InputException($"row {grid.NumberOf(row)}",
                    $"Has {grid.Length(row)} cells, but the {(hasHeader ? "header" : "first row")} has {length}. " +
                    "Put quotes around a number or name with a comma in it. If the column names are in another row, give headerRow.");
            }
        }
    }
}
