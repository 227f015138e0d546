namespace EstimationApi.Tables;

/// <summary>Doubts a guess that passes over numbers, or takes some that stand under no name.</summary>
internal static class StrayNumbers
{
    public static void Warn(SampleQuery query, TableColumn[] taken)
    {
        var table = query.Reading.Table;
        WarnOfMixedColumns(query, taken);
        TableColumn[] named = Array.FindAll(taken, column => column.IsNamed);
        if (named.Length == 0) return;

        // Those that follow a named column have a doubt of their own.
        var unnamed = table.Columns
            .Where(column => !column.IsNamed && column.IsMeasure && !column.IsIgnored)
            .Except(named.SelectMany(Subcolumns.Of))
            .ToLookup(taken.Contains);
        if (unnamed[true].Any())
        {
            table.Doubts.Assume(
                $"Took {unnamed[true].Select(column => column.Area)} for samples, though nothing names " +
                $"them. To leave them out, give {query.Taking(named)}.");
        }

        TableColumn[] passed = [.. unnamed[false].Where(column => !IsLabelledBeside(column))];
        if (passed.Length == 0) return;
        table.Doubts.Assume(
            $"Left out the numbers in {passed.Select(column => column.Area)}, which nothing names. " +
            $"If that is right, give {query.Taking(taken)}.");
    }

    // A sample with many marks such as "n.d." would otherwise pass for notes.
    private static void WarnOfMixedColumns(SampleQuery query, TableColumn[] taken)
    {
        var table = query.Reading.Table;
        TableColumn[] mixed = [.. table.Unused.Where(column =>
            column is { IsNamed: true, IsNumeric: false, IsId: false, IsFilter: false, Profile.HasManyNumbers: true })];
        if (mixed.Length == 0) return;
        table.Doubts.Assume(
            $"Left out {TableColumn.List(mixed)}, in {mixed.Select(column => column.Area)}, which holds more words " +
            $"than numbers. If that is right, give {query.Taking(taken)}; if not, a range, or missing.");
    }

    // As in "sum", 9.
    private static bool IsLabelledBeside(TableColumn column)
    {
        var left = Array.Find(column.Table.Columns, other => other.Index == column.Index - 1);
        return left is { IsNumeric: false }
            && Enumerable.Range(0, column.Length).All(row => column[row].IsEmpty || !left[row].IsEmpty);
    }
}
