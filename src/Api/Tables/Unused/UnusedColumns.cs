namespace EstimationApi.Tables;

/// <summary>Searches the columns without a role for evidence against the reading, for every analysis alike.</summary>
internal static class UnusedColumns
{
    private const int MostExamined = 50;

    public static void Examine(TableReading reading, TakenRows asRead)
    {
        TableColumn[] unused = [.. reading.Table.Unused.Where(column => !column.IsFixedByFilter).Take(MostExamined)];
        if (unused.Length == 0) return;

        var taken = asRead.WithValues();
        var units = new RepeatedUnits(reading, taken);
        var counts = new UnusedCounts(reading, taken);
        var strata = new PooledLevels(reading, taken);
        foreach (var column in unused.Where(column => !column.IsIndex))
        {
            reading.Context.Cancellation.ThrowIfCancellationRequested();
            if ((units.Find(column) ?? counts.Find(column) ?? strata.Find(column)) is not { } finding) continue;
            DoubtText text = $"{finding.Text} If the column does not matter, give {Suggestion.Ignoring(column)}.";
            reading.Doubts.Raise(finding.IsEvidence, text);
        }
    }
}

/// <summary>What an unused column says against a reading.</summary>
/// <param name="IsEvidence">Whether the reading is refused. A mere possibility is only a warning.</param>
internal sealed record ColumnFinding(bool IsEvidence, DoubtText Text);
