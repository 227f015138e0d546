using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Prism puts a group's replicates side by side, and names only the first of them.</summary>
internal static class Subcolumns
{
    // With more labelled rows than this, they are measures or times, to be taken one by one.
    private const int MostRowsCrossed = 2;

    /// <summary>The columns of numbers under blank header cells that directly follow a named one.</summary>
    public static TableColumn[] Of(TableColumn named)
    {
        if (!named.IsNamed) return [];
        var columns = named.Table.Columns;
        var after = columns.Skip(Array.IndexOf(columns, named) + 1);

        // A replicate that was lost leaves its column empty.
        return [.. after.TakeWhile((column, step) =>
            !column.IsNamed && column.StartsWithNumber && (step > 0 || column.Index == named.Index + 1))];
    }

    /// <summary>Refuses to pass over such columns. A single one may be a side calculation, and gets a warning.</summary>
    public static void Judge(SampleQuery query, TableColumn[] taken)
    {
        bool IsPassedOver(TableColumn column) => !column.IsIgnored && (query.IsGuess || !taken.Contains(column));

        bool IsCandidate(TableColumn column) =>
            taken.Contains(column) || (query.IsGuess && !column.IsNumeric && column.StartsWithNumber);

        var columns = query.Reading.Table.Columns;
        TableColumn[] named = [.. columns.Where(column => column.IsNamed && IsCandidate(column)).Take(query.MostSamples)];
        TableColumn[] spanning = Array.FindAll(named, column => Of(column).Any(IsPassedOver));
        if (spanning.Length == 0) return;

        TableColumn[] passedOver = [.. spanning.SelectMany(Of).Where(IsPassedOver)];
        var unnamed = spanning.Select(column => TableColumn.AreaOf(Of(column)));
        bool isClear = query.IsGuess && spanning.Length > 1;
        var heads = isClear ? named.SkipWhile(column => column != spanning[0]) : taken.Intersect(named).Union(named);
        TableColumn[][] groups = [.. heads.GroupBy(head => head.Name).Select(FirstRunOf)];
        DoubtText text =
            $"The numbers in {unnamed} have no name, and may be replicates of the column before them, " +
            $"such as {Quote(spanning[0].Name)}. If so, give each group's cells{Offer(query, groups)}. " +
            $"If not, give {Suggestion.Ignoring(passedOver)}.";
        if (isClear) throw Doubts.Refusal("body", text);
        query.Reading.Doubts.Raise(isEvidence: passedOver.Length > 1, text);
    }

    /// <summary>Replicates may also repeat their group's name: WT, WT, KO, KO.</summary>
    public static void RefuseRepeatedNames(SampleQuery query, TableColumn[] taken)
    {
        TableColumn[][] groups = [.. taken.GroupBy(column => column.Name).Select(group => group.ToArray())];
        bool areRuns = groups.All(group => group[^1].Index - group[0].Index == group.Length - 1);
        if (groups.Length < 2 || groups.Length == taken.Length || !areRuns) return;

        var table = query.Reading.Table;
        TableColumn[][] spans = [.. groups.Where(group => group.Length > 1)];
        throw Doubts.Refusal(
            table.Grid.NameOf(table.Header),
            $"More than one column is called {Quote(spans[0][0].Name)}, so {spans.Select(TableColumn.AreaOf)} may " +
            $"be replicates. If so, give each group's cells{Offer(query, groups)}.");
    }

    // A name that comes again further on heads another panel, which is not to be compared with the first.
    private static TableColumn[] FirstRunOf(IEnumerable<TableColumn> namesakes)
    {
        TableColumn[] all = [.. namesakes.SelectMany(head => Of(head).Prepend(head))];
        return [.. all.TakeWhile((column, step) => step == 0 || !column.IsNamed || column.Index == all[step - 1].Index + 1)];
    }

    private static DoubtText? Offer(SampleQuery query, TableColumn[][] groups) =>
        Readings(query, groups).ToArray() is { Length: > 0 } readings ? DoubtText.Of($": {readings}") : null;

    // Rows with labels of their own must not be pooled.
    private static IEnumerable<Suggestion> Readings(SampleQuery query, TableColumn[][] groups)
    {
        var table = query.Reading.Table;
        var first = groups[0][0];
        var labels = LabelsOf(table);
        if (labels is null || labels == first || table.Rows == 1 || labels.IsIndex)
        {
            int last = table.RowsInFirstBlock - 1;
            return [query.Taking(groups.Select(group => InRows(group, group[0].Name, 0, last)))];
        }

        // Row by row, a group without replicates would be a single cell.
        groups = Array.FindAll(groups, group => group.Length > 1);
        if (groups.Length < 2) return [];

        NamedRange InRow(TableColumn[] group, int row) =>
            InRows(group, group[0].Name + Factor.Joint + labels[row].Text, row, row);

        bool HasValues(int row) => Numerals.IsNumber(first[row].Text) && (row > 0 || !AreNumbered(groups[0]));

        int[] rows = [.. Enumerable.Range(0, first.Length).Where(HasValues).Take(Suggestion.MostOffered).DefaultIfEmpty()];
        if (rows.Length <= MostRowsCrossed && query.Slots.Length == 0)
            return [query.Taking(groups.SelectMany(_ => rows, InRow))];
        return rows.Select(row => query.Taking(groups.Select(group => InRow(group, row))));
    }

    // Words, or the times or doses of a first column that has no replicates.
    private static TableColumn? LabelsOf(Table table)
    {
        var first = table.Columns[0];
        var words = table.Columns.TakeWhile(column => !column.StartsWithNumber).LastOrDefault(column => column.HasValues);
        return words ?? (Of(first).Length == 0 && !table.RepeatsName(first) ? first : null);
    }

    private static NamedRange InRows(TableColumn[] group, string name, int first, int last) =>
        new(name, group[0].Address(first).To(group[^1].Address(last)));

    // By a second header of 1, 2, 3.
    private static bool AreNumbered(TableColumn[] replicates) =>
        replicates.Index().All(column => column.Item[0].Text == $"{column.Index + 1}");
}
