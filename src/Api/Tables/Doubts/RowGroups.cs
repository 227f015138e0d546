namespace EstimationApi.Tables;

/// <summary>Doubts a guess that takes each column for a group, where columns may be replicates.</summary>
internal static class RowGroups
{
    public static void Judge(SampleQuery query, TableColumn[] taken)
    {
        if (taken.Length < 2) return;
        var table = query.Reading.Table;
        WarnOfSharedStems(query, taken);
        if (query.Reading.Shaper.Transposes is not null) return;

        var first = table.Columns[0];
        bool hasRowLabels = first is { IsNumeric: false, HasValues: true };
        bool isFlat = hasRowLabels && !first.IsId && taken.Length >= table.Rows;
        bool lacksNames = hasRowLabels && !taken.Any(column => column.IsNamed);
        bool isEvidence = lacksNames || AreReplicates(taken, hasRowLabels);
        if (first.IsIgnored || (!isFlat && !isEvidence)) return;
        table.Doubts.Raise(
            isEvidence,
            $"Each row may be a sample, under its label in {first.Area}. If so, give " +
            $"{Suggestion.Of("transpose", "true")}; if each column is one, {Suggestion.Ignoring(first)}.");
    }

    /// <summary>Whether they are called 1, 2, 3 and so on.</summary>
    public static bool CountOff(TableColumn[] columns) =>
        columns.Index().All(column => column.Item.Name == $"{column.Index + 1}");

    // Columns called 1, 2, 3 or "mouse 1", "mouse 2".
    private static bool AreReplicates(TableColumn[] taken, bool hasRowLabels)
    {
        bool areUnits = taken.All(column => Roles.Individual().IsMatch(LabelText.Stem(column.Name)));
        return hasRowLabels && taken.Length > 2 && (CountOff(taken) || areUnits);
    }

    // WT-1, WT-2, KO-1, KO-2.
    private static void WarnOfSharedStems(SampleQuery query, TableColumn[] taken)
    {
        var stems = taken.Where(column => column.IsNamed).GroupBy(column => LabelText.Stem(column.Name)).ToList();
        if (stems.Count < 2 || stems.Any(stem => stem.Key == "" || stem.Count() < 2)) return;

        NamedRange[] blocks = [.. stems.Select(stem => new NamedRange(stem.Key, TableColumn.AreaOf(stem)))];
        if (blocks[0].Cells.Overlaps(blocks[1].Cells)) return;

        // Several values of each replicate must not be pooled.
        DoubtText asReplicates = query.Reading.Table.Rows == 1
            ? DoubtText.Of($"{query.Taking(blocks)}")
            : DoubtText.Of($"as each group's range the cells that hold one value for each, such as their means");
        query.Reading.Doubts.Assume(
            $"Took each column for a sample, though those in {blocks.Select(block => block.Cells)} share " +
            $"their names. If that is right, give {query.Taking(taken)}; if they are replicates, {asReplicates}.");
    }
}
