using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row a participant, a row a value, or a row an outcome.</summary>
internal sealed class OutcomesTable : TableInput<OutcomesRequest>
{
    private static readonly ColumnRole Outcome = new("outcome", "the outcomes' names")
    {
        MostLabels = OutcomesDesign.MostOutcomes,
        ByName = [column => !column.IsNumeric && column.Is(Roles.OutcomeNames())],
    };

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Group with { Description = "The column that gives each row's group. Several are crossed." },
        new("x", TableRole.Option, "The group to take as x; or, with a row an outcome, its columns, separated by commas."),
        new("y", TableRole.Option, "The group, or the columns, to take as y."),
        new("outcomes", TableRole.Columns,
            "With a row a participant, the outcomes' columns; left out, all with numbers. Otherwise the outcomes to keep."),
        new("outcome", TableRole.Column, "The column that names each row's outcome."),
        TableParameter.Value,
        TableParameter.Id,
    ];

    protected override OutcomesRequest Fill(OutcomesRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table, ColumnRole.Group, Outcome, ColumnRole.Value, ColumnRole.Id);
        bool namesValues = roles[ColumnRole.Value] is not null;
        if (roles[ColumnRole.Group] is null && !namesValues && OutcomeRows.Find(reading, roles[Outcome]) is { } rows)
            return request with { Outcomes = rows.Read() };

        if (namesValues || roles.Free(ColumnRole.HoldsMeasurements).Length == 1) roles.Guess(Outcome);
        var group = roles.RequireLabels(ColumnRole.Group with
        {
            Holds = "the groups (or, if each row is an outcome, list the groups' columns in x and y)",
        });
        var groups = new TwoGroups(reading, group, roles[ColumnRole.Id], request.Paired);
        if (roles[Outcome] is null && !namesValues)
            return request with { Outcomes = new OutcomeColumns(reading, groups).Read() };

        var value = roles.Require(ColumnRole.Value);
        var outcome = roles.RequireLabels(Outcome with { ByContent = [column => !column.IsNumeric && !column.IsId] });
        return request with { Outcomes = new LongOutcomes(reading, groups, outcome, value).Read(request.Linked) };
    }
}
