using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>A row a study.</summary>
internal sealed partial class MetaAnalysisTable : TableInput<MetaAnalysisRequest>
{
    private static readonly ColumnRole Name = new("name", "the studies' names") { TakesSeveral = true };

    private static readonly ColumnRole Subgroup = new("subgroup", "the subgroups")
    {
        ByName = [column => column.Is(SubgroupHeading())],
    };

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        new("name", TableRole.Columns, "The column that names the studies. Several, such as author and year, are joined."),
        new("subgroup", TableRole.Column, "The column that gives each study's subgroup."),
        .. StudyColumn.All.Select(role =>
            new TableParameter(role.Parameter, TableRole.Column, $"The column of {role.Holds}.")),
    ];

    protected override MetaAnalysisRequest Fill(MetaAnalysisRequest request, TableReading reading)
    {
        var table = reading.Table;
        InputException.ThrowIf(table.Rows > StudyRules.MostStudies, "body",
            $"A meta-analysis takes at most {StudyRules.MostStudies:N0} studies, but the table has {table.Rows:N0} rows.");

        var roles = new RoleFinder(table, [Name, Subgroup, .. StudyColumn.All.Select(role => role.AsRole)]);
        var finder = new StudyColumns(table, roles, request.Effect);
        var form = finder.ChooseForm();
        var fields = finder.Take(form);
        var subgroup = roles.Guess(Subgroup)[Subgroup];
        var name = roles.LabelsOf(Name) ?? GuessNames(roles);

        var partialTotals = PartialTotals(name?.Columns[0], fields, subgroup);
        var numbers = new StudyRows(reading, fields, isStudy: row => !partialTotals.Contains(row));
        subgroup?.Factor.RequireLabels(numbers.IsWhole);
        bool IsKept(int row) => numbers.IsWhole(row) && (subgroup is null || subgroup.Factor[row] is not null);
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(IsKept)];

        var doubts = new StudyDoubts(table, fields, rows);
        doubts.CheckHeadings();
        doubts.CheckErrorsOfRatios();
        var studies = rows.Zip(numbers.Read(rows, form), (row, study) =>
            study with { Name = name?[row] ?? table.NameOf(row), Subgroup = subgroup?.Factor[row] });
        request = WithHeadings(request, form, fields) with { Studies = [.. studies] };
        if (reading.Context.KeepsSummaries) request = request with { Totals = request.Totals ?? TotalRows.Include };
        var (lower, upper) = (finder.Find("lower", form), finder.Find("upper", form));
        doubts.CheckEstimates(request.Studies, request.Effect, lower?.Cells, upper?.Cells);
        doubts.Refuse(request.ToStudyList().Conflict);
        if (name is not null && roles[Name] is null) doubts.CheckRepeats(name);

        // Each row already stands for a whole sample, so no other column can count how often it occurs.
        reading.Took(new TakenRows([rows]) { Counts = [.. Enumerable.Repeat(1.0, table.Rows)] });

        reading.ValueLabel = request.Effect == MetaEffect.HedgesG ? null : numbers.Unit;
        reading.XName = ArmName(fields, "x");
        reading.YName = ArmName(fields, "y");
        reading.Grouping = subgroup?.Factor;
        reading.Source = new() { Layout = "studies", Columns = RolesOf(fields, name, subgroup) };
        return request;
    }

    /// <summary>With the options that the caller left out and the headings give: "OR" and "90% CI".</summary>
    private static MetaAnalysisRequest WithHeadings(
        MetaAnalysisRequest request, StudyForm form, Dictionary<string, StudyField> fields)
    {
        var first = fields.Values.First().Heading;
        var effect = form == StudyForm.Ratios ? first.Ratio : null;
        if (form == StudyForm.Estimates && first.NamesDifference) effect = MetaEffect.Estimate;
        return request with
        {
            Effect = request.Effect ?? effect,
            BoundsLevel = request.BoundsLevel ?? fields.GetValueOrDefault("lower")?.Heading.Level,
        };
    }

    /// <summary>A usual word for an arm, or else the words that only this arm's headings all have.</summary>
    private static string? ArmName(Dictionary<string, StudyField> fields, string arm)
    {
        var first = fields.GetValueOrDefault($"{arm}.mean") ?? fields.GetValueOrDefault($"{arm}.events");
        if (first is null) return null;
        var byArm = fields.ToLookup(field => field.Key.StartsWith($"{arm}.", StringComparison.Ordinal), field => field.Value.Heading);

        bool IsOwn(string word) => byArm[true].All(heading => heading.Has(word));
        bool IsShared(string word) => byArm[false].Any(heading => heading.Has(word));
        string[] words = [.. first.Heading.Words.Where(IsOwn)];
        string name = string.Join(' ', words);
        return first.Heading.Arm ?? (name.Length > 1 && !words.All(IsShared) ? name : null);
    }

    /// <summary>The rows that are called totals and lack some of a study's cells, so that they can be nothing else.</summary>
    private static HashSet<int> PartialTotals(TableColumn? names, Dictionary<string, StudyField> fields, TableColumn? subgroup)
    {
        if (names is null) return [];
        bool HasGap(int row) => fields.Values.Any(field => field.Cells[row].IsEmpty) || subgroup?[row].IsEmpty == true;
        bool IsPartialTotal(int row) => StudyTotals.IsNameOfOne(names[row].Text) && HasGap(row);

        int[] rows = [.. Enumerable.Range(0, names.Count).Where(IsPartialTotal)];
        if (rows.Length > 0)
            names.Table.Doubts.Skip($"Left out the rows of {names.Pieces(rows)}, which are totals and not studies.");
        return [.. rows];
    }

    /// <summary>By the column's name, words before numbers; or else the first words that differ in every row.</summary>
    private static Factor? GuessNames(RoleFinder roles)
    {
        TableColumn[] named = [.. roles.Free(column => column.Is(NameHeading())).OrderBy(column => column.IsNumeric)];
        var distinct = roles.Free(column => !column.IsNumeric && column.Profile.IsDistinct);
        if (named.Concat(distinct).FirstOrDefault()?.Use() is not { } first) return null;
        if (first.Profile.IsDistinct) return first.Factor;

        // One author may have written several of the studies, which a year or a study's number then tells apart.
        var other = named.Skip(1).FirstOrDefault(column => column.Profile.IsDistinct)
            ?? roles.Free(column => LabelText.Same("year", column.Name)).FirstOrDefault();
        return other is null ? first.Factor : Factor.Crossing([first, other.Use()]);
    }

    private static Dictionary<string, string> RolesOf(Dictionary<string, StudyField> fields, Factor? name, TableColumn? subgroup)
    {
        var taken = fields.Values.DistinctBy(field => field.Role)
            .ToDictionary(field => field.Role.Parameter, field => field.Column.Key);
        if (name is not null) taken["name"] = name.Key;
        if (subgroup is not null) taken["subgroup"] = subgroup.Key;
        return taken;
    }

    [GeneratedRegex(
        "^(name|(study|trial)([ _.-]?(name|id|label)| or subgroup)?|studlab|slab|authors?)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameHeading();

    [GeneratedRegex("^sub[ _.-]?groups?$", RegexOptions.IgnoreCase)]
    private static partial Regex SubgroupHeading();
}
