using System.Text.RegularExpressions;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Finds the labelled summaries and the notes under a table's data.</summary>
internal sealed class Footer(Grid grid, int firstDataRow)
{
    private const int MostRows = 12;
    private const int FewestDataRows = 2;

    private readonly int earliest = Math.Max(firstDataRow + FewestDataRows, grid.Rows - MostRows);

    /// <summary>The row after the last row of data.</summary>
    public int Start(int header, Doubts doubts)
    {
        int start = StartOfSummaries(StartOfNotes());
        if (start == grid.Rows) return start;

        string label = Excerpts.Quote(grid.Text(start, grid.Filled(start)[0]));
        doubts.Skip(
            $"Stopped before {grid.NameOf(start)}, {label}: took {grid.Area(start, grid.Rows - 1)} " +
            $"for totals or notes, not data. If that is right, give " +
            $"{grid.RangeOf(Math.Max(header, 0), start - 1)}.");
        return start;
    }

    private int StartOfNotes()
    {
        int start = grid.Rows;
        for (int row = grid.Rows - 1; row >= earliest && NoteIn(row) is { } note; row--)
            if (grid.FollowsGap(row) || note.StartsWith('#')) start = row;
        return start;
    }

    // One label alone, such as SD or "Mean flow", may be somebody's initials or a measure's name.
    private int StartOfSummaries(int end)
    {
        int start = end;
        bool isSure = false;
        bool hasCentre = false;
        bool hasSpread = false;
        for (int row = end - 1; row >= earliest; row--)
        {
            bool isTotal = IsLabelled(row, Roles.Total());
            bool isCentre = IsLabelled(row, Roles.Centre());
            bool isSpread = IsLabelled(row, Roles.Spread());
            if (!isTotal && !isCentre && !isSpread && !IsLabelled(row, Roles.Statistic())) break;

            hasCentre |= isCentre;
            hasSpread |= isSpread;
            isSure |= isTotal || (hasCentre && hasSpread) || IsApaMean(row);
            if (isSure) start = row;
        }
        return start;
    }

    private bool IsApaMean(int row) => row + 1 < grid.Rows && grid.Filled(row).Any(column =>
        grid.Text(row, column) == "M" && grid.Text(row + 1, column) is "SD" or "SE" or "SEM");

    private string? NoteIn(int row)
    {
        if (grid.Filled(row) is not [int only]) return null;
        string text = grid.Text(row, only);
        bool isPhrase = char.IsLetter(text[0]) && text.AsSpan().ContainsAny(' ', ':');
        return isPhrase || text[0] is '#' or '*' ? text : null;
    }

    // A word that the column also holds higher up is the name of a group.
    private bool IsLabelled(int row, Regex label)
    {
        bool IsNew(int column) => !Enumerable.Range(firstDataRow, row - firstDataRow)
            .Any(above => grid[above, column].Equals(grid[row, column]));

        return grid.Filled(row).Any(column => label.IsMatch(grid.Text(row, column)) && IsNew(column));
    }
}
