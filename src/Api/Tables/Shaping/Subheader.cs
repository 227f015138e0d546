using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>The rows between a header and its data.</summary>
internal static class Subheader
{
    public static int FirstDataRow(Grid grid, int header, Doubts doubts)
    {
        if (header == Header.None) return 0;
        int first = header + 1 + QualtricsRows(grid, header);
        if (!HoldsUnits(grid, first)) return first;

        doubts.Skip($"Skipped {grid.NameOf(first)}, {grid.Area(first, first)}, which gives units.");
        return first + 1;
    }

    /// <summary>Qualtrics puts each question's words under its name and then, in text, its id.</summary>
    public static int QualtricsRows(Grid grid, int header)
    {
        bool HoldsIds(int row) => row < grid.Rows && grid[row, 0].Utf8.StartsWith("{\"ImportId\""u8);

        if (HoldsIds(header + 2)) return 2;
        if (HoldsIds(header + 1)) return 1;
        bool hasWords = header + 1 < grid.Rows
            && grid.Text(header, 0) == "StartDate"
            && grid.Text(header + 1, 0) == "Start Date";
        return hasWords ? 1 : 0;
    }

    private static bool HoldsUnits(Grid grid, int row)
    {
        if (row + 1 >= grid.Rows) return false;
        int[] filled = grid.Filled(row);
        return filled.All(column => Roles.Unit().IsMatch(grid.Text(row, column)))
            && filled.Any(column => Numerals.IsNumber(grid.Text(row + 1, column)));
    }
}
