using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>A row a study.</summary>
internal sealed partial class MetaAnalysisTable : TableInput<MetaAnalysisRequest>
{
    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        new("name", TableRole.Columns, "The column that names the studies. Several, such as author and year, are joined."),
        new("subgroup", TableRole.Column, "The column that gives each study's subgroup."),
        .. StudyColumn.All.Select(role => new TableParameter(role.Parameter, TableRole.Column, $"The column of {role.Holds}.")),
    ];

    protected override MetaAnalysisRequest Fill(MetaAnalysisRequest request, TableReading reading)
    {
        var table = reading.Table;
        InputException.ThrowIf(table.Rows > StudyRules.MostStudies, "body",
            $"A meta-analysis takes at most {StudyRules.MostStudies:N0} studies, but the table has {table.Rows:N0} rows.");

        var roles = new RoleFinder(table);
        var name = roles.AskedCrossing("name");
        var subgroup = roles.Asked("subgroup");
        var finder = new StudyColumns(table, roles);
        var form = finder.ChooseForm(request.Effect);
        var columns = finder.Take(form);
        subgroup ??= roles.Called(Subgroup());
        name ??= GuessNames(roles)?.Use().Factor;

        var numbers = new StudyRows(reading, columns);
        subgroup?.Factor.RequireLabels(numbers.IsWhole);
        bool IsKept(int row) => numbers.IsWhole(row) && (subgroup is null || subgroup.Factor[row] is not null);
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(IsKept)];
        var studies = numbers.Read(rows, form);

        StudyDoubts.WarnOfColumns(columns, studies, reading.Doubts);
        if (name is not null) StudyDoubts.WarnOfPooledRows(name.Columns[0], rows);
        reading.ValueLabel = request.Effect == MetaEffect.HedgesG ? null : numbers.Unit;
        reading.Grouping = subgroup?.Factor;
        reading.Source = new() { Layout = "studies", Columns = RolesOf(columns, name, subgroup) };

        var labelled = rows.Zip(studies, (row, study) =>
            study with { Name = name?[row] ?? table.NameOf(row), Subgroup = subgroup?.Factor[row] });
        return request with { Studies = [.. labelled] };
    }

    /// <summary>By the column's name, words before numbers; or else the first words that differ in every row.</summary>
    private static Column? GuessNames(RoleFinder roles)
    {
        var named = roles.Free(column => column.Is(Name())).OrderBy(column => column.IsNumeric);
        var distinct = roles.Free(column => !column.IsNumeric && column.Profile.IsDistinct);
        return named.Concat(distinct).FirstOrDefault();
    }

    private static Dictionary<string, string> RolesOf(Dictionary<string, Column> columns, Factor? name, Column? subgroup)
    {
        var taken = columns.ToDictionary(one => StudyColumn.Of(one.Key).Parameter, one => one.Value.Key);
        if (name is not null) taken["name"] = name.Key;
        if (subgroup is not null) taken["subgroup"] = subgroup.Key;
        return taken;
    }

    [GeneratedRegex("^(name|(study|trial)([ _.-]?(name|id|label))?|studlab|slab|authors?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex("^sub[ _.-]?groups?$", RegexOptions.IgnoreCase)]
    private static partial Regex Subgroup();
}
