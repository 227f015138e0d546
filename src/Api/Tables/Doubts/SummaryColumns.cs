using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Refuses a guess that takes a column of means, totals or spreads for a sample.</summary>
internal static class SummaryColumns
{
    private const int MostRows = 20;
    private const int MostSummarised = 40;

    public static bool IsNamedSo(TableColumn column) =>
        column.Is(Roles.Total()) || column.Is(Roles.Spread());

    public static void RefuseMeansAndSpreads(SampleQuery query, TableColumn[] taken)
    {
        if (taken.Any(column => column.Is(Roles.Centre())) && taken.Any(column => column.Is(Roles.Spread())))
            throw MeansAndSpreads(query, taken);
    }

    public static void JudgeNames(SampleQuery query, TableColumn[] taken)
    {
        RefuseMeansAndSpreads(query, taken);
        TableColumn[] summaries = Array.FindAll(taken, IsNamedSo);
        TableColumn[] others = [.. taken.Except(summaries)];
        if (summaries.Length == 0 || others.Length == 0) return;
        query.Reading.Doubts.Contradict(
            $"{TableColumn.List(summaries)}, in {summaries.Select(column => column.Area)}, is named like a summary, " +
            $"not a sample. Give {query.Taking(others)} to leave it out, " +
            $"or {query.Taking(taken)} to keep it.");
    }

    /// <param name="numbers">Of each column, by row.</param>
    public static void JudgeValues(SampleQuery query, TableColumn[] taken, double[][] numbers)
    {
        if (taken.Any(IsNamedSo) || Find(numbers) is not var (index, name)) return;
        query.Reading.Doubts.Contradict(
            $"{Quote(taken[index].Name)}, {taken[index].Area}, holds the {name} of columns before it. " +
            $"Give {query.Taking(taken[..index])} to take only those, or {query.Taking(taken)} to keep it.");
    }

    /// <summary>The first column that, in each row, sums up a run of those just before it.</summary>
    public static (int Index, string Name)? Find(double[][] numbers)
    {
        for (int column = 2; column < numbers.Length; column++)
        {
            for (int start = column - 2; start >= Math.Max(0, column - MostSummarised); start--)
                if (SummaryOf(numbers[column], numbers[start..column]) is { } name) return (column, name);
        }
        return null;
    }

    private static Contract.DoubtException MeansAndSpreads(SampleQuery query, TableColumn[] taken)
    {
        TableColumn[] summaries = Array.FindAll(taken, column => column.Is(Roles.Centre()) || column.Is(Roles.Spread()));
        TableColumn[] before = [.. taken.TakeWhile(column => !summaries.Contains(column) && !column.Is(Roles.Statistic()))];
        DoubtText advice =
            $"Send the values themselves, or send means, standard deviations and sizes to " +
            $"/v1/effect-sizes/from-summary. If they are samples, give {query.Taking(taken)}.";
        if (before.Length > 1)
            advice = $"{AsRows(before)}To take the columns before them, give {query.Taking(before)}.";
        return Doubts.Refusal(
            "body",
            $"{TableColumn.List(summaries)}, in {summaries.Select(column => column.Area)}, seem to be " +
            $"summaries, not samples. {advice}");
    }

    // The rows of the first panel, each of which has a label of its own.
    private static DoubtText? AsRows(TableColumn[] values)
    {
        var table = values[0].Table;
        var labels = table.Columns.LastOrDefault(column => column.Index < values[0].Index && column.HasValues);
        if (labels is not { IsNumeric: false } || table.Grid.IsTransposed) return null;

        var seen = new HashSet<Cell>();
        int rows = Enumerable.Range(0, table.RowsInFirstBlock)
            .TakeWhile(row => !labels[row].IsEmpty && seen.Add(labels[row]))
            .Count();
        if (rows == 0) return null;
        var area = labels.Address(0).To(values[^1].Address(rows - 1));
        return $"If each row is a group, give {Suggestion.Of("range", area).And("transpose", "true")}. ";
    }

    private static string? SummaryOf(double[] column, double[][] others)
    {
        var matches = new List<Coincidence>();
        foreach (int row in Enumerable.Range(0, column.Length).Take(MostRows))
        {
            double[] beside = [.. others.Select(other => other[row]).Where(double.IsFinite)];
            if (double.IsNaN(column[row]) || beside.Length < 2 || beside.Contains(column[row])) continue;
            var match = Coincidence.Of(column[row], beside);
            if (match is null && beside.Distinct().Count() == 1) continue;
            if (match is null || (matches.Count > 0 && match.Name != matches[0].Name)) return null;
            matches.Add(match);
        }
        bool isUnlikely = matches.Count > 1 && Coincidence.ChanceOfAll(matches) < Coincidence.Unlikely;
        return isUnlikely ? matches[0].Name : null;
    }
}
