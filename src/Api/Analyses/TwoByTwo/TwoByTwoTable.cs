using EstimationApi.Tables;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>Four counts as they are printed, a row a subject, or a row for each outcome and group.</summary>
internal sealed class TwoByTwoTable : TableInput<TwoByTwoRequest>
{
    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        new("outcome", TableRole.Column, "The column that gives each row's outcome."),
        new("group", TableRole.Columns,
            "The column that gives each row's group. " +
            "In a table of counts, this says that its rows, not its columns, are the groups."),
        new("value", TableRole.Column, "The column that says how many subjects each row stands for."),
    ];

    protected override string CountParameter => ObservationsLayout.Count.Parameter;

    /// <summary>The query that makes the first of two outcomes the event.</summary>
    public static Suggestion WithEvent(string first, string second) => Suggestion.Of("rowNames", [first, second]);

    protected override TwoByTwoRequest Fill(TwoByTwoRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table, YesOrNoRoles.Outcome, ColumnRole.Group, ObservationsLayout.Count);
        var outcome = roles[YesOrNoRoles.Outcome];
        var group = roles.LabelsOf(ColumnRole.Group);
        bool holdsCounts = reading.Table.Rows == 2 && roles[ObservationsLayout.Count] is null
            && (outcome is null || group is null);
        return holdsCounts
            ? new CountsLayout(reading, outcome, group).Fill(request)
            : new ObservationsLayout(reading, roles).Fill(request);
    }
}
