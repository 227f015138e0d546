using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input.Tables;

namespace EstimationApi.Analyses.MetaAnalysis;

/// <summary>Finds the form of a table's studies, and the column of each of its numbers.</summary>
internal sealed class StudyColumns
{
    private readonly Table table;
    private readonly RoleFinder roles;
    private readonly Dictionary<string, Column> asked = [];

    public StudyColumns(Table table, RoleFinder roles)
    {
        this.table = table;
        this.roles = roles;
        foreach (var role in StudyColumn.All)
        {
            if (roles.Asked(role.Parameter) is { } column) asked[role.Field] = column;
        }
    }

    /// <summary>The form that the query or the effect calls for, or else that which the names fill best.</summary>
    public StudyForm ChooseForm(MetaEffect? effect)
    {
        StudyForm[] possible = [.. StudyForm.All.Where(form => asked.Keys.All(form.Fields.Contains))];
        if (possible.Length == 0)
        {
            throw new InputException(StudyColumn.Of(asked.Keys.Last()).Parameter,
                $"{ParametersOf(asked.Keys)} belong to different forms. {Forms()}");
        }

        StudyForm[] whole = Array.FindAll(possible, form => Found(form) == form.Fields.Count);
        if (Array.Find(whole, form => effect is { } wanted && form.Effects.Contains(wanted)) is { } giving) return giving;
        if (whole.Length > 1) WarnOfOtherForms(whole);
        if (whole.Length > 0) return whole[0];

        var nearest = possible.MaxBy(form => (double)Found(form) / form.Fields.Count)!;
        InputException.ThrowIf(Found(nearest) == 0, "estimate", $"{Forms()} The columns are {Column.List(table.Columns)}.");
        return nearest;
    }

    /// <summary>By field, in the form's order.</summary>
    public Dictionary<string, Column> Take(StudyForm form) =>
        form.Fields.ToDictionary(field => field, field => Find(field)?.Use() ?? throw Unknown(StudyColumn.Of(field)));

    private static string ParametersOf(IEnumerable<string> fields) =>
        Names.All(fields.Select(field => StudyColumn.Of(field).Parameter));

    private static string Forms() =>
        $"Name the columns of one form, in the header or the query: " +
        $"{string.Join("; or ", StudyForm.All.Select(form => ParametersOf(form.Fields)))}.";

    private Column? Find(string field)
    {
        if (asked.TryGetValue(field, out var column)) return column;
        return roles.Free(StudyColumn.Of(field).IsNameOf) is [var only] ? only : null;
    }

    private int Found(StudyForm form) => form.Fields.Count(field => Find(field) is not null);

    private Exception Unknown(StudyColumn role)
    {
        if (role.Field == "standardError" && roles.Free(StudyDoubts.NamesVariances) is [var variances, ..])
        {
            return Doubts.Refusal(role.Parameter,
                $"{variances.Area} seem to be variances. Add a column of their square roots, called standardError.");
        }
        return roles.Unknown(role.Parameter, role.Holds);
    }

    private void WarnOfOtherForms(StudyForm[] whole)
    {
        Suggestion Choosing(StudyForm form) => Suggestion.Of(StudyColumn.Of(form.Fields[0]).Parameter, Find(form.Fields[0])!.Key);

        var taken = whole[0].Fields.Select(field => Find(field)!.Area);
        table.Doubts.Assume(
            $"The table has its studies in more than one form. Took {ParametersOf(whole[0].Fields)} from {taken}. " +
            $"Choose with {whole.Select(Choosing)}.");
    }
}
