using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Doubts a guess that takes a column of means, totals or spreads for a sample.</summary>
internal static class SummaryColumns
{
    private const int MostRows = 20;
    private const int MostSummarised = 40;

    public static bool IsNamedSo(Column column) =>
        column.Is(Roles.Total()) || column.Is(Roles.Spread());

    public static void JudgeNames(SampleQuery query, Column[] taken)
    {
        Column[] centres = Array.FindAll(taken, column => column.Is(Roles.Centre()));
        Column[] spreads = Array.FindAll(taken, column => column.Is(Roles.Spread()));
        Column[] summaries = spreads.Length > 0 ? [.. centres.Union(spreads)] : Array.FindAll(taken, IsNamedSo);
        if (summaries.Length == 0 || taken.Length == 1) return;

        Column[] others = [.. taken.Except(summaries)];
        var areas = summaries.Select(column => column.Area);
        if (centres.Length > 0 && spreads.Length > 0 && others.All(column => column.Is(Roles.Statistic())))
        {
            throw Doubts.Refusal(
                "body",
                $"{Column.List(summaries)}, in {areas}, seem to be summaries, not samples. Send the values " +
                $"themselves, or send means, standard deviations and sizes to /v1/effect-sizes/from-summary. " +
                $"If they are samples, give {query.Taking(taken)}.");
        }
        var without = others.Length > 0 ? DoubtText.Of($"; if not, {query.Taking(others)}") : null;
        query.Reading.Doubts.Assume(
            $"Took {Column.List(summaries)}, in {areas}, for samples, though they are named like " +
            $"summaries. If that is right, give {query.Taking(taken)}{without}.");
    }

    /// <param name="numbers">Of each column, by row.</param>
    public static void WarnOfValues(SampleQuery query, Column[] taken, double[][] numbers)
    {
        if (taken.Any(IsNamedSo) || Find(numbers) is not var (index, name)) return;
        query.Reading.Doubts.Assume(
            $"{Quote(taken[index].Name)}, {taken[index].Area}, holds the {name} of columns before it, " +
            $"but was taken for a sample. To take only those, give {query.Taking(taken[..index])}.");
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
