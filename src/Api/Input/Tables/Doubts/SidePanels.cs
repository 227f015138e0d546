namespace EstimationApi.Input.Tables;

/// <summary>Doubts a guess that takes its columns from tables that stand side by side.</summary>
internal static class SidePanels
{
    public static void Warn(SampleQuery query, Column[] taken)
    {
        var table = query.Reading.Table;
        if (table.Grid.IsRanged) return;

        // Neighbours are as far apart in the list as in the sheet.
        Column[][] panels =
        [
            .. table.Columns.Index()
                .GroupBy(column => column.Item.Index - column.Index, column => column.Item)
                .Where(panel => panel.Intersect(taken).Any())
                .Select(panel => panel.ToArray()),
        ];

        // Single columns with space between them are one table.
        if (panels.Length < 2 || panels.All(panel => panel.Length == 1)) return;
        CellRange[] areas = [.. panels.Select(AreaOf)];
        string gaps = table.Grid.IsTransposed ? "rows" : "columns";
        table.Doubts.Assume(
            $"Read {areas} as one table, though empty {gaps} part them. For one of them, give " +
            $"{areas.Select(area => Suggestion.Of("range", area))}; for all, {table.RangeTo(table.Rows - 1)}.");
    }

    private static CellRange AreaOf(Column[] panel)
    {
        var table = panel[0].Table;
        var data = panel.Select(column => column.Area).Aggregate((all, area) => all.To(area));
        return table.HasHeader ? data.To(table.Grid.Address(table.Header, panel[0].Index)) : data;
    }
}
