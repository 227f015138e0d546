using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Finds a column that says how often each row occurs, where each row was taken once.</summary>
internal sealed class UnusedCounts(TableReading reading, TakenRows taken)
{
    private const int MostRowsJudged = 2000;
    private const int FewestCombinations = 4;

    private (bool AreDistinct, bool AreComplete)? combinations;

    public ColumnFinding? Find(TableColumn column)
    {
        bool arePooledColumns = taken.Values.Length > 1 && !taken.AreLinked;
        if (taken.Counts is not null || arePooledColumns || !column.Profile.HoldsCounts || !column.IsMeasure) return null;
        if (column.Is(Roles.Descriptor()) || column.Profile is { CountsOff: true, Variety: 2 }) return null;

        // A table of frequencies lists each combination of labels and values once.
        var (areDistinct, areComplete) = combinations ??= JudgeCombinations();
        bool isNamed = column.Is(Roles.Frequency());
        bool isSoCalled = column.Is(Roles.Count()) || column.Is(Roles.PossibleSize());
        bool isEvidence = areDistinct && (isNamed || areComplete || (isSoCalled && AreValuesDiscrete()));
        if (!isEvidence && !isNamed) return null;

        DoubtText advice = $"repeat the rows";
        if (reading.Context.CountParameter is { } parameter) advice = $"give {Suggestion.Of(parameter, column.Key)}";
        return new(
            isEvidence,
            $"{Quote(column.Name)}, {column.Area}, may say how often each row occurs. If it does, {advice}.");
    }

    private bool AreValuesDiscrete() => reading.Table.Columns.Where(column => column.IsUsed && column.IsNumeric)
        .All(column => column.Profile.HasLevels || column.Profile.Ascends || column.Profile.CountsOff);

    private (bool AreDistinct, bool AreComplete) JudgeCombinations()
    {
        var table = reading.Table;
        if (table.Unused.Any(column => column.IsId)) return (false, false);
        TableColumn[] keys = Array.FindAll(table.Columns, column => column.IsUsed || ColumnRole.HoldsLabels(column));
        int[] rows = [.. taken.Groups.SelectMany(own => own).Take(MostRowsJudged)];
        int distinct = rows.DistinctBy(row => string.Join('\n', keys.Select(column => column[row].Text))).Count();
        int[] levels = [.. keys.Select(column => rows.DistinctBy(row => column[row]).Count()).Where(count => count > 1)];

        double possible = levels.Aggregate(1.0, (product, count) => product * count);
        bool isComplete = levels.Length > 1 && rows.Length >= FewestCombinations && possible == rows.Length;
        return (distinct == rows.Length, isComplete);
    }
}
