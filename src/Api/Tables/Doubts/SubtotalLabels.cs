using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Finds rows among the data whose labels call them totals or means.</summary>
internal static class SubtotalLabels
{
    private const int MostLabelColumns = 3;

    // In longer tables, only this many rows at either end are looked at.
    private const int MostRows = 5000;

    /// <param name="groups">Its labels are the groups' own names.</param>
    public static void Judge(Table table, Factor? groups)
    {
        // A meta-analysis finds its totals by their numbers too, and has an option to skip them.
        if (table.Context.KeepsSummaries || table.Context.Takes("totals")) return;
        if (groups is not null) JudgeSummaryGroups(groups);
        if (!table.Grid.IsRanged && Array.Find(table.Columns, column => column.Is(Roles.Pivot())) is { } pivot)
        {
            table.Doubts.Raise(
                isEvidence: LabelText.Same("Row Labels", pivot.Name),
                $"{Quote(pivot.Name)} suggests a pivot table, so {pivot.Area} may mix items with their " +
                $"subtotals. Give each group's cells as a range, or send the data that it was made from. " +
                $"If it has no subtotals, give {SummaryRows.Keeping}.");
        }

        var others = table.Columns.Take(MostLabelColumns).Except(groups?.Columns ?? []).Where(column => !column.IsIgnored);
        foreach (var column in others.Where(column => column.IsNamed || column == table.Columns[0]))
        {
            int[] rows = [.. RowsAtEnds(table).Where(row => IsSummary(column, row)).Take(Contract.Doubt.MostCells)];
            if (rows.Length == 0) continue;
            string label = column[rows[0]].Text;
            table.Doubts.Raise(
                isEvidence: Roles.Total().IsMatch(label) && !IsOrdinaryLevel(column, label),
                $"{Prose.Capitalised(table.NameOf(rows[0]))} is labelled {Quote(label)}, like a summary. To leave " +
                $"out the rows at {rows.Select(column.Address)}, remove them, or choose the others with range " +
                $"or where. If they are data, give {SummaryRows.Keeping}.");
        }
    }

    // "average" may stand between "poor" and "good", and ALL is a leukaemia.
    private static bool IsOrdinaryLevel(TableColumn column, string label) =>
        ColumnRole.HoldsLabels(column) && (LabelText.Same("average", label) || LabelText.Same("all", label));

    private static IEnumerable<int> RowsAtEnds(Table table)
    {
        var all = Enumerable.Range(0, table.Rows);
        return table.Rows <= 2 * MostRows ? all : all.Take(MostRows).Concat(all.Skip(table.Rows - MostRows));
    }

    private static bool IsSummary(TableColumn column, int row)
    {
        var cell = column[row];
        if (cell.IsEmpty || char.IsAsciiDigit((char)cell.Utf8[^1]) || column.IsFilter) return false;
        return Roles.Total().IsMatch(cell.Text)
            || (Roles.Centre().IsMatch(cell.Text) && !column.Profile.HasLevels);
    }

    private static void JudgeSummaryGroups(Factor groups)
    {
        var levels = groups.Levels.Take(MostRows);
        string? centre = levels.FirstOrDefault(Roles.Centre().IsMatch);
        string? spread = levels.FirstOrDefault(Roles.Spread().IsMatch);
        var labels = groups.Columns[0];
        bool areChosen = levels.Any(labels.Table.Context.Rules.IsAskedFor);
        if (centre is null || spread is null || areChosen) return;
        labels.Table.Doubts.Contradict(
            $"{Quote(centre)} and {Quote(spread)}, in {labels.Area}, seem to label summaries. " +
            $"Name the groups to take or, if these are groups too, give {SummaryRows.Keeping}.");
    }
}
