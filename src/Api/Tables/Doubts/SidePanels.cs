namespace EstimationApi.Tables;

/// <summary>Doubts a guess that takes its columns from tables that stand side by side.</summary>
internal static class SidePanels
{
    public static void Warn(SampleQuery query, TableColumn[] taken)
    {
        var table = query.Reading.Table;
        if (table.Grid.IsRanged) return;

        TableColumn[][] panels = [.. table.Strips.Where(strip => strip.Intersect(taken).Any())];

        // Single columns with space between them are one table.
        if (panels.Length < 2 || panels.All(panel => panel.Length == 1)) return;
        CellRange[] areas = [.. panels.Select(table.AreaWithHeader)];
        string gaps = table.Grid.IsTransposed ? "rows" : "columns";
        table.Doubts.Assume(
            $"Read {areas} as one table, though empty {gaps} part them. For one of them, give " +
            $"{areas.Select(area => Suggestion.Of("range", area))}; for all, {table.RangeTo(table.Rows - 1)}.");
    }
}
