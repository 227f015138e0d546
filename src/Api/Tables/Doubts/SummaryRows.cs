using EstimationApi.Domain.Reporting;

namespace EstimationApi.Tables;

/// <summary>Refuses values that are the mean, total, spread or count of those above, whatever their label.</summary>
internal static class SummaryRows
{
    private const int FewestSummarised = 3;
    private const int MostSummaryRows = 8;

    private const int MostForGrain = 200;

    // One summary among more values than this moves no result by much.
    private const int MostRows = 20_000;

    // Subtotals are looked for in lists up to this long, each of at most so many values.
    private const int LongestWithSubtotals = 300;
    private const int MostInSubtotal = 20;

    /// <summary>The query with which a caller insists that such rows are data.</summary>
    public static Suggestion Keeping => Suggestion.Of(TableParameter.KeepSummaries.Name, "true");

    /// <param name="numbers">Of each column, by row.</param>
    public static void JudgeColumns(SampleQuery query, TableColumn[] columns, double[][] numbers)
    {
        var table = query.Reading.Table;
        if (table.Rows > MostRows || table.Context.KeepsSummaries) return;
        var everyRow = Enumerable.Range(0, table.Rows);
        Suspect[] found = Find([.. columns.Zip(numbers, (column, own) => new Listed(column, own, everyRow))]);
        if (found.Length == 0) return;

        NamedRange Above(TableColumn column)
        {
            var own = found.Where(suspect => suspect.List.Column == column).Select(suspect => suspect.Row);
            return new(column.Name, column.Span(0, own.DefaultIfEmpty(table.Rows).Min() - 1));
        }

        var firsts = found.DistinctBy(suspect => suspect.List);
        bool isOneRow = firsts.All(suspect => suspect.Row == found[0].Row);
        var suggestion = isOneRow ? table.RangeTo(found[0].Row - 1) : query.Taking(columns.Select(Above));
        Refuse(found, $"If the data end before it, give {suggestion}.");
    }

    /// <param name="numbers">By row.</param>
    /// <param name="rows">Of each group.</param>
    public static void JudgeGroups(TableColumn column, double[] numbers, int[][] rows)
    {
        if (column.Count > MostRows || column.Table.Context.KeepsSummaries) return;
        Suspect[] found = Find([.. rows.Select(own => new Listed(column, numbers, own))]);
        if (found.Length > 0) Refuse(found, $"If so, remove it, or give each group's cells as a range.");
    }

    private static void Refuse(Suspect[] found, DoubtText advice)
    {
        var table = found[0].List.Column.Table;
        var cells = found.Select(suspect => suspect.List.Column.Address(suspect.Row));
        table.Doubts.Contradict(
            $"{Prose.Capitalised(table.NameOf(found[0].Row))} holds the {found[0].Match.Name} of values " +
            $"before it, so {cells} seem to be summaries. {advice} If they are data, give {Keeping}.");
    }

    /// <summary>In the order of their rows.</summary>
    private static Suspect[] Find(Listed[] lists)
    {
        Suspect[] atEnds = [.. lists.SelectMany(AtEndOf)];
        Suspect[] within = [.. lists.SelectMany(Subtotals)];
        if (atEnds.Length + within.Length == 0) return [];

        var suspected = atEnds.Concat(within).Select(suspect => (suspect.List, suspect.Index)).ToHashSet();
        var ordinary = lists.SelectMany(list => list.Values.Where((_, index) => !suspected.Contains((list, index))));
        double grain = Coincidence.GrainOf([.. ordinary.Take(MostForGrain)]);
        atEnds = [.. atEnds.Select(suspect => suspect.Among(grain))];
        var alone = atEnds.Concat(within.Select(suspect => suspect.Among(grain)))
            .Where(suspect => suspect.Match.Chance < Coincidence.Incredible);

        // Summaries share a row, or each stands directly under its own sample.
        var inOneRow = atEnds.GroupBy(suspect => (suspect.Row, suspect.Match.Name))
            .Where(row => row.Count() == lists.Count(list => list.Rows.Contains(row.Key.Row)));
        var underEach = atEnds.GroupBy(suspect => (suspect.FromEnd, suspect.Match.Name))
            .Where(place => place.Count() == lists.Length);
        var shared = inOneRow.Concat(underEach)
            .Where(set => set.Count() > 1 || (lists.Length == 1 && set.First().Match.Name != "count"))
            .Where(set => Coincidence.ChanceOfAll(set.Select(one => one.Match)) < Coincidence.Unlikely)
            .SelectMany(set => set);
        return [.. shared.Concat(alone).DistinctBy(one => (one.List, one.Index)).OrderBy(one => one.Row)];
    }

    private static IEnumerable<Suspect> AtEndOf(Listed list)
    {
        double[] values = list.Values;
        for (int i = Math.Max(FewestSummarised, values.Length - MostSummaryRows); i < values.Length; i++)
            if (Coincidence.Of(values[i], values.AsSpan(0, i)) is { } match) yield return new(list, i, match);
    }

    // Ties show a coarse scale, such as sevenths, on which an exact match is no wonder.
    private static IEnumerable<Suspect> Subtotals(Listed list)
    {
        double[] values = list.Values;
        if (values.Length > LongestWithSubtotals || values.Distinct().Count() < values.Length) yield break;
        for (int i = FewestSummarised; i < values.Length; i++)
        {
            list.Column.Table.Context.Cancellation.ThrowIfCancellationRequested();
            for (int count = FewestSummarised; count <= Math.Min(i, MostInSubtotal); count++)
            {
                if (Coincidence.Of(values[i], values.AsSpan(i - count, count)) is { Name: "mean" } match)
                    yield return new(list, i, match);
            }
        }
    }

    /// <summary>A sample without its missing values.</summary>
    private sealed class Listed
    {
        public Listed(TableColumn column, double[] numbers, IEnumerable<int> rows)
        {
            Column = column;
            Rows = [.. rows.Where(row => !double.IsNaN(numbers[row]))];
            Values = [.. Rows.Select(row => numbers[row])];
        }

        public TableColumn Column { get; }

        public int[] Rows { get; }

        public double[] Values { get; }
    }

    private sealed record Suspect(Listed List, int Index, Coincidence Match)
    {
        public int Row => List.Rows[Index];

        public int FromEnd => List.Rows.Length - Index;

        public Suspect Among(double grain) => this with { Match = Match.AmongMultiples(List.Values[Index], grain) };
    }
}
