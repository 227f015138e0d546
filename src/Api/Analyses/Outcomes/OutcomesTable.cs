using System.Text.RegularExpressions;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row a participant, a row a value, or a row an outcome.</summary>
internal sealed partial class OutcomesTable : TableInput<OutcomesRequest>
{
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
        var roles = new RoleFinder(reading.Table);
        var group = roles.AskedCrossing("group");
        var outcome = roles.Asked("outcome");
        var value = roles.Asked("value");
        var id = roles.Asked("id");
        if (group is null && value is null && OutcomeRows.Find(reading, outcome) is { } rows)
            return request with { Outcomes = rows.Read() };

        bool hasOneMeasure = roles.Free(column => column.IsMeasure && !column.IsFilter).Length == 1;
        if (value is not null || hasOneMeasure) outcome ??= roles.Only(column => !column.IsNumeric && column.Is(Naming()));
        var groups = new TwoGroups(reading, group, id, request.Paired);
        if (outcome is null && value is null) return request with { Outcomes = new OutcomeColumns(reading, groups).Read() };

        value ??= roles.Values();
        outcome ??= roles.Only(column => !column.IsNumeric && !column.IsId && !column.IsFilter)
            ?? throw roles.Unknown("outcome", "the outcomes' names");
        return request with { Outcomes = new LongOutcomes(reading, groups, outcome.Factor, value).Read(request.Linked) };
    }

    /// <summary>Of a column that names outcomes.</summary>
    [GeneratedRegex(
        "^(outcome|metric|measure(ment)?|variable|gene|protein|transcript|probe|metabolite|analyte|marker|feature|" +
        "endpoint|item|scale|parameter)s?([ _.]?(id|name|symbol))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Naming();
}
