using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>Where one field of every study is.</summary>
/// <param name="Role">The parameter that names its column.</param>
/// <param name="Cells">The column itself, or one of the numbers in each of its cells.</param>
internal sealed record StudyField(StudyColumn Role, TableColumn Column, Cells Cells)
{
    public StudyHeading Heading => StudyHeading.Of(Column);
}

/// <summary>Finds the form of a table's studies, and the column of each of its numbers.</summary>
internal sealed class StudyColumns
{
    private static readonly string[] BothBounds = ["lower", "upper"];

    private readonly Table table;
    private readonly RoleFinder roles;
    private readonly MetaEffect? effect;
    private readonly Dictionary<string, TableColumn> asked = [];
    private readonly Dictionary<string, TableColumn> found = [];

    public StudyColumns(Table table, RoleFinder roles, MetaEffect? effect)
    {
        this.table = table;
        this.roles = roles;
        this.effect = effect;
        foreach (var role in StudyColumn.All)
        {
            if (roles[role.AsRole] is { } named) asked[Meant(role.Field, named)] = named;
            else if (BestNamed(role) is { } column) found.TryAdd(Meant(role.Field, column), column);
        }
        foreach (var (field, column) in asked) found[field] = column;
    }

    /// <summary>The form that the query or the effect calls for, or else that which the names fill best.</summary>
    public StudyForm ChooseForm()
    {
        StudyForm[] possible = [.. StudyForm.All.Where(form => asked.Keys.SelectMany(FieldsIn).All(form.Fields.Contains))];
        if (possible.Length == 0)
        {
            throw new InputException(StudyColumn.Of(asked.Keys.Last()).Parameter,
                $"{ParametersOf(asked.Keys)} belong to different forms. {Forms()}");
        }

        StudyForm[] whole = [.. possible.Where(form => ShareFound(form) == 1).OrderBy(Rank)];
        var giving = whole.Where(form => effect is { } wanted && form.Effects.Contains(wanted));
        if (giving.MinBy(form => form.GivesEffects) is { } chosen) return chosen;
        if (whole.Length > 1) WarnOfOtherForms(whole);
        if (whole.Length > 0) return whole[0];

        var nearest = possible.MaxBy(ShareFound)!;
        InputException.ThrowIf(ShareFound(nearest) == 0, "estimate",
            $"{Forms()} The columns are {TableColumn.List(table.Columns)}.");
        return nearest;
    }

    /// <summary>By field, in the form's order.</summary>
    public Dictionary<string, StudyField> Take(StudyForm form)
    {
        var taken = new Dictionary<string, StudyField>();
        foreach (string field in form.Parts.SelectMany(part => WayOf(part, form)))
        {
            taken[field] = Find(field, form) ?? Require(StudyColumn.Of(field));
            taken[field].Column.Use();
        }
        var spare = asked.Where(one => taken.Values.All(used => used.Column != one.Value));
        InputException.ThrowIfAny(spare.Select(one => new InputError(StudyColumn.Of(one.Key).Parameter,
            $"{Excerpts.Quote(one.Value.Name)} is not needed beside {ParametersOf(taken.Keys)}. Leave one of them out.")));
        return taken;
    }

    /// <summary>Null if the table lacks it.</summary>
    public StudyField? Find(string field, StudyForm form)
    {
        if (found.TryGetValue(field, out var own))
        {
            bool isEffect = form.GivesEffects && form.Parts[0].Fields.Contains(field);
            bool holdsBoundsToo = isEffect && IntervalCells.Has(own, IntervalCells.Value);
            return new(StudyColumn.Of(field), own, holdsBoundsToo ? new IntervalCells(own, IntervalCells.Value) : own);
        }
        if (!BothBounds.Contains(field)) return null;
        if (found.TryGetValue(StudyColumn.Bounds, out var both))
            return new(StudyColumn.Of(StudyColumn.Bounds), both, new IntervalCells(both, field));

        var value = ValueOf(form);
        return value?.Cells is IntervalCells ? value with { Cells = new IntervalCells(value.Column, field) } : null;
    }

    private static string[] FieldsIn(string role) => role == StudyColumn.Bounds ? BothBounds : [role];

    private static string ParametersOf(IEnumerable<string> fields) =>
        Names.All(fields.Select(field => StudyColumn.Of(field).Parameter));

    private static string Forms()
    {
        var others = StudyForm.All.Where(form => !form.GivesEffects)
            .Select(form => ParametersOf(form.Parts.Select(part => part.Ways[0][0])));
        return "Name the columns of one form, in the header or the query: estimate or ratio, with standardError, " +
            $"variance, or lower and upper; or {string.Join("; or ", others)}.";
    }

    /// <summary>Null unless one heading fits the role better than all others.</summary>
    private TableColumn? BestNamed(StudyColumn role)
    {
        var byFit = roles.Candidates(role.AsRole).GroupBy(column => StudyHeading.Of(column).Fit(role));
        if (byFit.MaxBy(alike => alike.Key)?.ToArray() is not [var only]) return null;

        // "CI" is an interval in most tables, but a count in metafor's.
        return role.Field != StudyColumn.Bounds || IntervalCells.Has(only, "lower") ? only : null;
    }

    /// <summary>Has the role finder refuse a field that no one column fits, and offer those that might.</summary>
    private StudyField Require(StudyColumn role)
    {
        var column = roles.Require(role.AsRole);
        return new(role, column, column);
    }

    /// <summary>A column of estimates may be headed as ratios or, where the effect is a ratio, as their logarithms.</summary>
    private string Meant(string field, TableColumn column)
    {
        if (field != "estimate" || (effect is not null && !StudyList.IsRatio(effect))) return field;
        var heading = StudyHeading.Of(column);
        if (heading.NamesLogarithms) return effect is null ? field : "logRatio";
        return heading.Names("ratio") ? "ratio" : field;
    }

    private StudyField? ValueOf(StudyForm form) => Find(WayOf(form.Parts[0], form)[0], form);

    /// <summary>The way that the query names, or else the first that the table has, or else the nearest.</summary>
    private string[] WayOf(StudyPart part, StudyForm form)
    {
        bool IsAsked(string[] way) => asked.Keys.SelectMany(FieldsIn).Any(way.Contains);
        double ShareOf(string[] way) => way.Average(field => Find(field, form) is null ? 0 : 1.0);

        // The standard error beside a ratio may be that of the ratio or of its logarithm, so bounds are safer.
        bool IsSafer(string[] way) => way.SequenceEqual(BothBounds)
            && (ValueOf(form)?.Role.Field, StudyList.IsRatio(effect)) is ("ratio", _) or ("estimate", true);

        return part.Ways.MaxBy(way => (IsAsked(way), ShareOf(way), IsSafer(way)))!;
    }

    private double ShareFound(StudyForm form) =>
        form.Parts.SelectMany(part => WayOf(part, form)).Average(field => Find(field, form) is null ? 0 : 1.0);

    // An estimate with its standard error comes first. Counts and means say more than what else is printed beside them.
    private int Rank(StudyForm form)
    {
        if (form != StudyForm.Estimates) return form == StudyForm.Ratios ? 2 : 1;
        return found.ContainsKey("standardError") && !ValueOf(form)!.Heading.NamesDifference ? 0 : 3;
    }

    private void WarnOfOtherForms(StudyForm[] whole)
    {
        Suggestion Choosing(StudyField first) => Suggestion.Of(first.Role.Parameter, first.Column.Key);

        string[] fields = [.. whole[0].Parts.SelectMany(part => WayOf(part, whole[0]))];
        var areas = fields.Select(field => Find(field, whole[0])!.Column.Area).Distinct();
        table.Doubts.Assume(
            $"The table has its studies in more than one form. Took {ParametersOf(fields)} from {areas}. " +
            $"Choose with {whole.Select(form => Choosing(ValueOf(form)!))}.");
    }
}
