using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Rows of totals among the data cannot be told from data for sure, so they stay, in doubt.</summary>
internal static class SubtotalLabels
{
    private const int MostLabelColumns = 3;

    // In longer tables, only this many rows at either end are looked at.
    private const int MostRows = 5000;

    /// <param name="groups">Its labels are the groups' own names.</param>
    public static void Warn(Table table, Factor? groups)
    {
        if (groups is not null) WarnOfSummaryGroups(groups);
        if (!table.Grid.IsRanged && Array.Find(table.Columns, column => column.Is(Roles.Pivot())) is { } pivot)
        {
            table.Doubts.Assume(
                $"{Quote(pivot.Name)} suggests a pivot table, so {pivot.Area} may mix items with their " +
                $"subtotals. Give each group's cells as a range, or send the data that it was made from.");
        }

        var others = table.Columns.Take(MostLabelColumns).Except(groups?.Columns ?? []);
        foreach (var column in others.Where(column => column.IsNamed || column == table.Columns[0]))
        {
            int[] rows = [.. RowsAtEnds(table).Where(row => IsSummary(column, row)).Take(Contract.Doubt.MostCells)];
            if (rows.Length == 0) continue;
            table.Doubts.Assume(
                $"{Prose.Capitalised(table.NameOf(rows[0]))} is labelled {Quote(column[rows[0]].Text)}, but was " +
                $"read as data. To leave out the summaries at {rows.Select(column.Address)}, remove " +
                $"them, or choose the other rows with range or where.");
        }
    }

    private static IEnumerable<int> RowsAtEnds(Table table)
    {
        var all = Enumerable.Range(0, table.Rows);
        return table.Rows <= 2 * MostRows ? all : all.Take(MostRows).Concat(all.Skip(table.Rows - MostRows));
    }

    private static bool IsSummary(Column column, int row)
    {
        var cell = column[row];
        if (cell.IsEmpty || char.IsAsciiDigit((char)cell.Utf8[^1]) || column.IsFilter) return false;
        return Roles.Total().IsMatch(cell.Text)
            || (Roles.Centre().IsMatch(cell.Text) && !column.Profile.HasLevels);
    }

    private static void WarnOfSummaryGroups(Factor groups)
    {
        var levels = groups.Levels.Take(MostRows);
        string? centre = levels.FirstOrDefault(Roles.Centre().IsMatch);
        string? spread = levels.FirstOrDefault(Roles.Spread().IsMatch);
        var labels = groups.Columns[0];
        bool areChosen = levels.Any(labels.Table.Context.Rules.IsAskedFor);
        if (centre is null || spread is null || areChosen) return;
        labels.Table.Doubts.Assume(
            $"Took {Quote(centre)} and {Quote(spread)}, in {labels.Area}, for groups. " +
            $"If they label summaries, name the groups to take.");
    }
}
