using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row a participant, and a column an outcome.</summary>
internal sealed class OutcomeColumns(TableReading reading, TwoGroups groups)
{
    private readonly Table table = reading.Table;

    public OutcomeInput[] Read()
    {
        TableColumn[] columns = Choose();
        groups.Factor.RequireLabels(row => columns.Any(column => !column[row].IsEmpty));
        int[][] rows = groups.Paired ? Matched() : groups.Rows;

        reading.Context.CountValues((long)columns.Length * table.Rows);
        double[][] values = reading.Numbers.ReadValues(columns, groups.Takes);
        SummaryRows.JudgeGroups(columns[0], values[0], groups.Rows);
        reading.Took(groups.Taken(rows, values));
        string[] keys = Array.ConvertAll(columns, column => column.Key);
        string[] names = LabelText.Distinguished(Array.ConvertAll(columns, column => column.Name), keys);
        reading.Source = groups.SourceAs("wide") with { Outcomes = keys };

        OutcomeInput Outcome(string name, double[] own) => new()
        {
            Name = name,
            X = Array.ConvertAll(rows[0], row => own[row]),
            Y = Array.ConvertAll(rows[1], row => own[row]),
        };

        return [.. names.Zip(values, Outcome)];
    }

    private TableColumn[] Choose()
    {
        var role = new ColumnRole("outcomes", "the outcomes") { TakesSeveral = true };
        return new RoleFinder(table, role).ColumnsOf(role) is { Length: > 0 } asked ? asked : Guess(table);
    }

    /// <summary>Every column of measurements that has no other role.</summary>
    public static TableColumn[] Guess(Table table)
    {
        TableColumn[] columns = new RoleFinder(table).Free(ColumnRole.HoldsMeasurements);
        InputException.ThrowIf(columns.Length == 0, "outcomes",
            $"No column is left that holds numbers. The columns are {TableColumn.List(table.Columns)}.");
        foreach (var column in columns) column.Use();
        DoubtCodes(columns);
        return columns;
    }

    // Each needless outcome makes the adjustment harsher for the rest.
    private static void DoubtCodes(TableColumn[] columns)
    {
        static bool IsCode(TableColumn column) =>
            column.Is(Roles.Codes()) || column.Is(Roles.Individual()) || column.Is(Roles.Group());

        TableColumn[] codes = Array.FindAll(columns, IsCode);
        if (codes.Length == 0) return;
        codes[0].Table.Doubts.Assume(
            $"Took {TableColumn.List(codes)}, {codes.Select(column => column.Area)}, for outcomes like the rest. " +
            $"If they only describe the participants, give {Suggestion.Ignoring(codes)}.");
    }

    private int[][] Matched()
    {
        groups.Id ??= Pairing.FindId(table, groups.Rows);
        groups.Id?.Factor.RequireLabels(groups.Takes);
        if (groups.Id is null) return Pairing.InOrder(table, groups.Rows);
        return Pairing.Link(groups.Id, groups.Rows, groups.Names, groups.AdviceOnRepeats);
    }
}
