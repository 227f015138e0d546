using System.Text.RegularExpressions;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>Two rows of two counts. The columns are the groups, unless the query or the labels say otherwise.</summary>
internal sealed class CountsLayout(TableReading reading, TableColumn? outcome, Factor? group)
{
    private readonly Table table = reading.Table;

    public TwoByTwoRequest Fill(TwoByTwoRequest request)
    {
        var (labels, columns) = FindColumns();
        double[][] byColumn = reading.Numbers.ReadCounts(columns);
        string[] columnNames = [.. columns.Select(column => column.Name)];
        var across = new CountLines(byColumn, columns.All(column => column.IsNamed) ? columnNames : null);
        var down = across.Turned(labels?.Use().Levels is [_, _] levels ? [.. levels] : null);

        Suggestion? Saying(string role) =>
            labels is null || reading.Query[role] is not null ? null : Suggestion.Of(role, labels.Key);

        var area = columns[0].Area.To(columns[1].Area);
        SizesAsCounts.Judge(across, area, areGroups: outcome is not null, Saying("group"), reading.Doubts, (events, sizes) =>
            ProportionsRoute.ForSizes(reading.Query, events, sizes, down.Names, areRows: false));
        SizesAsCounts.Judge(down, area, areGroups: group is not null, Saying("outcome"), reading.Doubts, (events, sizes) =>
            ProportionsRoute.ForSizes(reading.Query, events, sizes, across.Names, areRows: true));
        if (group is null && outcome is null && labels is not null && AreRowsGroups(labels.Columns[0], across, down))
            group = labels;

        var lines = group is null ? down : across;
        var outcomes = lines.InOrderOf(request.RowNames ?? EventFirst(lines), "rowNames");
        var groups = outcomes.Turned(group is null ? across.Names : down.Names)
            .InOrderOf(request.ColumnNames, "columnNames");

        reading.Source = group is null
            ? new() { Layout = "counts", Outcome = labels?.Name, Groups = groups.Names ?? columnNames }
            : new() { Layout = "counts", Group = group.Name, Groups = groups.Names };
        return request with
        {
            Table = groups.Turned(outcomes.Names).Counts,
            RowNames = request.RowNames ?? outcomes.Names,
            ColumnNames = request.ColumnNames ?? groups.Names,
        };
    }

    private (Factor? Labels, TableColumn[] Counts) FindColumns()
    {
        var labels = outcome?.Factor ?? group;
        TableColumn[] filled = [.. table.Unused.Where(column => !column.Is(Roles.Total()))];
        if (labels is null && filled is [var first, _, _])
        {
            bool holdsLabels = !first.IsNumeric || first.IsIndex || Roles.NamesLabels(first.Name);
            if (holdsLabels) labels = first.Factor;
        }

        TableColumn[] counts = [.. filled.Except(labels?.Columns ?? [])];
        if (counts.Length > 2)
            counts = Array.FindAll(counts, column => column.IsNumeric && !column.IsFilter && !column.Is(Roles.Rate()));
        InputException.ThrowIf(counts.Length != 2, "body",
            $"A 2×2 table has two columns of counts, but here there are {counts.Length}. " +
            $"If one of {TableColumn.List(filled)} labels the rows, name it with outcome.");
        labels ??= filled.Except(counts).FirstOrDefault(column => !column.IsNumeric && column.Varies)?.Factor;
        return (labels, counts);
    }

    /// <summary>Null if the first line stays the event, as it is in a printed table unless it is a negation.</summary>
    private string[]? EventFirst(CountLines outcomes)
    {
        if (outcomes.Names is not [var first, var second] || Events.Evident(first, second) != second) return null;
        reading.Doubts.Assume(
            $"Took {Quote(second)} for the event, though it comes second. If that is right, give " +
            $"{TwoByTwoTable.WithEvent(second, first)}; if not, {TwoByTwoTable.WithEvent(first, second)}.");
        return [second, first];
    }

    private bool AreRowsGroups(TableColumn labels, CountLines across, CountLines down)
    {
        static int Has(CountLines lines, Regex name) => lines.Names?.Any(name.IsMatch) == true ? 1 : 0;

        // The corner cell may name either the rows or the columns, so the labels themselves count for more.
        int votes = Has(across, Roles.OutcomeLevel()) + Has(down, Roles.Control())
            - Has(down, Roles.OutcomeLevel()) - Has(across, Roles.Control());
        bool isSoCalled = labels.Is(Roles.Group()) || labels.Is(Roles.PossibleGroup());
        if (votes < 0 || (votes == 0 && !isSoCalled)) return false;
        reading.Doubts.Assume(
            $"Took the rows for the groups, by their labels in {labels.Area}. If that is right, give " +
            $"{Suggestion.Of("group", labels.Key)}; if the columns are the groups, " +
            $"{Suggestion.Of("outcome", labels.Key)}.");
        return true;
    }
}
