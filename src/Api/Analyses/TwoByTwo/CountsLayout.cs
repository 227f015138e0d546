using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>Two rows of two counts. The columns are the groups, unless group names the rows' labels.</summary>
internal sealed class CountsLayout(TableReading reading, Column? outcome, Factor? group)
{
    private readonly Table table = reading.Table;

    public TwoByTwoRequest Fill(TwoByTwoRequest request)
    {
        var (labels, columns) = FindColumns();
        double[][] byColumn = reading.Numbers.ReadCounts(columns);
        string[] columnNames = [.. columns.Select(column => column.Name)];
        var across = new CountLines(byColumn, columns.All(column => column.IsNamed) ? columnNames : null);
        var down = across.Turned(labels?.Use().Levels is [_, _] levels ? [.. levels] : null);

        var area = columns[0].Area.To(columns[1].Area);
        GroupSizes.Judge(across, area, areGroups: outcome is not null, reading.Doubts, (events, sizes) =>
            ProportionsRoute.ForSizes(reading.Query, events, sizes, down.Names, areRows: false));
        GroupSizes.Judge(down, area, areGroups: group is not null, reading.Doubts, (events, sizes) =>
            ProportionsRoute.ForSizes(reading.Query, events, sizes, across.Names, areRows: true));
        if (group is null && outcome is null && labels is not null) WarnIfRowsAreGroups(labels, across, down);

        var outcomes = (group is null ? down : across).InOrderOf(request.RowNames, "rowNames");
        var groups = outcomes.Turned(group is null ? across.Names : down.Names)
            .InOrderOf(request.ColumnNames, "columnNames");
        if (request.RowNames is null && outcomes.Names is [var first, var second])
            EventOrder.Warn(reading.Doubts, first, second, TwoByTwoTable.WithEvent);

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

    private (Factor? Labels, Column[] Counts) FindColumns()
    {
        Column[] filled = [.. table.Unused.Where(column => !column.Is(Roles.Total()))];
        var labels = outcome?.Factor ?? group;
        if (labels is null && filled is [var first, _, _])
        {
            bool holdsLabels = !first.IsNumeric || first.IsIndex || Roles.NamesLabels(first.Name);
            if (holdsLabels) labels = first.Factor;
        }

        Column[] counts = [.. filled.Except(labels?.Columns ?? [])];
        if (counts.Length > 2) counts = Array.FindAll(counts, column => column.IsNumeric && !column.IsFilter);
        InputException.ThrowIf(counts.Length != 2, "body",
            $"A 2×2 table has two columns of counts, but here there are {counts.Length}. " +
            $"If one of {Column.List(filled)} labels the rows, name it with outcome.");
        return (labels ?? filled.Except(counts).FirstOrDefault(column => !column.IsFilter)?.Factor, counts);
    }

    private void WarnIfRowsAreGroups(Factor labels, CountLines across, CountLines down)
    {
        static bool NameOutcomes(CountLines lines) => lines.Names?.Any(Roles.OutcomeLevel().IsMatch) == true;
        static bool NameGroups(CountLines lines) => lines.Names?.Any(Roles.Control().IsMatch) == true;

        var column = labels.Columns[0];
        bool isLikely = column.Is(Roles.Group())
            || column.Is(Roles.PossibleGroup())
            || (NameOutcomes(across) && !NameOutcomes(down))
            || (NameGroups(down) && !NameGroups(across));
        if (!isLikely) return;
        reading.Doubts.Assume(
            $"Took the columns for the groups and {Quote(column[0].Text)}, in {column.Address(0)}, for the " +
            $"event. If the rows are the groups, give {Suggestion.Of("group", column.Key)}; " +
            $"if not, {Suggestion.Of("outcome", column.Key)}.");
    }
}
