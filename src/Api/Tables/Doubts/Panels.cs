using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Doubts a table that may be several, one under another.</summary>
internal static class Panels
{
    private const int FewestRows = 3;
    private const int MostRowsWithTitles = 2000;

    /// <param name="groups">Empty rows that only part these are no cause for doubt.</param>
    public static void Judge(Table table, Factor? groups, IReadOnlyList<TakenRows> taken)
    {
        if (groups is not null) JudgeRecurringHeader(table, groups.Columns[0]);
        if (table.Grid.IsRanged || table.Rows < FewestRows) return;
        JudgeTitles(table);
        JudgeGaps(table, groups, taken);
    }

    private static void JudgeGaps(Table table, Factor? groups, IReadOnlyList<TakenRows> taken)
    {
        if (BlockOf(table, 0) == BlockOf(table, table.Rows - 1)) return;
        if (groups is not null && EachHasOneBlock(table, groups)) return;

        // A file may have an empty line after every row.
        bool EndsBlock(int row) =>
            BlockOf(table, row - 1) == BlockOf(table, row) && BlockOf(table, row + 1) != BlockOf(table, row);

        int last = Enumerable.Range(1, table.Rows - 2).FirstOrDefault(EndsBlock);
        if (last == 0) return;
        var rest = table.Grid.Area(table.GridRow(last + 1), table.GridRow(table.Rows - 1));
        string gap = table.Grid.IsTransposed ? "column" : "row";
        int[] blocks = [.. Enumerable.Range(0, table.Rows).Select(row => BlockOf(table, row))];
        bool areApart = taken.Any(rows => rows.Values.Any(values => Variation.Separates(rows.Groups, values, blocks)));
        table.Doubts.Raise(
            isEvidence: areApart,
            $"An empty {gap} parts {rest} from what comes before{(areApart ? ", and their values hardly overlap" : "")}. " +
            $"Give {table.RangeTo(last)} if it is another table, or {table.RangeTo(table.Rows - 1)} if not.");
    }

    // A word alone in its row, in a column whose other labels come again or that has few.
    private static void JudgeTitles(Table table)
    {
        var labels = table.Columns[0];
        if (table.Columns.Length == 1 || table.Rows > MostRowsWithTitles || labels.IsNumeric || labels.IsId) return;
        if (labels.Profile.IsDistinct && 2 * labels.Filled > table.Rows) return;

        bool IsTitle(int row) =>
            table.Columns.Skip(1).All(column => column[row].IsEmpty)
            && labels.Factor.Codes.AsSpan().Count(labels.Factor.Codes[row]) == 1
            && table.HasNumbersIn(row - 1)
            && table.HasNumbersIn(row + 1);

        int title = Enumerable.Range(1, table.Rows - 2).FirstOrDefault(IsTitle);
        if (title == 0) return;
        table.Doubts.Contradict(
            $"{Quote(labels[title].Text)}, in {labels.Address(title)}, stands alone in its row, like the title of " +
            $"another table. Give {table.RangeTo(title - 1)} if it is, or {table.RangeTo(table.Rows - 1)} if not.");
    }

    private static int BlockOf(Table table, int row) => table.Grid.BlockOf(table.GridRow(row));

    private static bool EachHasOneBlock(Table table, Factor groups)
    {
        var blockOf = new int?[groups.Levels.Count];
        foreach (var (row, level) in groups.Codes.Index())
        {
            if (level == Factor.Missing) continue;
            blockOf[level] ??= BlockOf(table, row);
            if (blockOf[level] != BlockOf(table, row)) return false;
        }
        return true;
    }

    private static void JudgeRecurringHeader(Table table, TableColumn labels)
    {
        int level = labels.IsNamed ? labels.Factor.Levels.IndexOf(labels.Name) : Factor.Missing;
        if (level == Factor.Missing) return;
        int row = labels.Factor.Codes.IndexOf(level);
        if (row == 0 || table.HasNumbersIn(row)) return;
        table.Doubts.Raise(
            isEvidence: !table.Grid.IsRanged,
            $"The header {Quote(labels.Name)} comes again in {labels.Address(row)}, as if another " +
            $"table began there. To read only the first, give {table.RangeTo(row - 1)}; " +
            $"to read all, {table.RangeTo(table.Rows - 1)}.");
    }
}
