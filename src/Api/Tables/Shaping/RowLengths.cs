using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>An unquoted comma or a missing word moves the cells after it into the wrong columns.</summary>
internal sealed class RowLengths(Grid grid, char? delimiter, int header, int[] rows)
{
    /// <summary>R's write.table leaves out the name of its first column, the row names.</summary>
    public bool LacksFirstName()
    {
        if (header == Header.None || grid.IsRanged || grid.IsTransposed) return false;
        if (delimiter is not (' ' or '\t' or ';')) return false;

        string firstName = grid.Text(header, 0);
        int names = grid.Length(header);
        if (firstName == "" || Roles.NamesLabels(firstName) || grid[rows[0], names].IsEmpty) return false;
        return rows.All(row => grid.Length(row) == names + 1 && HasRowName(row));
    }

    /// <param name="unnamed">How many columns stand before the header's first name.</param>
    public void Check(int unnamed)
    {
        if (delimiter is not (' ' or ',') || grid.IsTransposed) return;
        if (delimiter == ',' && grid.IsRanged) return;

        int length = header == Header.None ? grid.Length(rows[0]) : grid.Length(header) + unnamed;
        if (delimiter == ',' && grid.Width <= length) return;

        var wrong = new List<InputError>();
        foreach (int row in rows)
        {
            if (grid.Length(row) == length || Fault(row, length) is not { } fault) continue;
            wrong.Add(new(grid.NameOf(row), fault));
            if (wrong.Count == Contract.Doubt.MostCells) break;
        }
        InputException.ThrowIfAny(wrong);
    }

    private bool HasRowName(int row)
    {
        string name = grid.Text(row, 0);
        bool isName = int.TryParse(name, out _) || (name != "" && char.IsLetter(name[0]));
        return isName && (row == rows[0] || !grid[row, 0].Equals(grid[row - 1, 0]));
    }

    private string? Fault(int row, int length)
    {
        if (delimiter == ' ')
        {
            return $"Has {Prose.Count(grid.Length(row), "cell")} parted by spaces, not {length}. " +
                "Write NA for a missing value and put names with spaces in quotes, " +
                "or part the cells with commas or tabs.";
        }
        if (grid.Length(row) < length || grid.Filled(row)[^1] < length) return null;
        string model = header == Header.None ? "first row" : "header";
        return $"Has {grid.Length(row)} cells, but the {model} has {length}. " +
            "Put quotes around a number or name with a comma in it. " +
            "If the column names are in another row, give headerRow; if the rows are right, a range.";
    }
}
