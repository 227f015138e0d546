using EstimationApi.Domain.Reporting;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>
/// Fills the roles that a layout declares: first from the query, then by the columns' names, and then by
/// what they hold. A column gets at most one role.
/// </summary>
internal sealed class RoleFinder
{
    private readonly Table table;
    private readonly Dictionary<string, TableColumn[]> filled = [];

    /// <summary>Takes the columns that the query names for these roles. It guesses none yet.</summary>
    public RoleFinder(Table table, params ColumnRole[] roles)
    {
        this.table = table;
        foreach (var role in roles)
        {
            TableColumn[] asked = AskedFor(role);
            if (Array.Find(asked, column => column.IsUsed) is { } taken)
            {
                throw new InputException(
                    role.Parameter, $"{Quote(taken.Name)} already has another role. Name a different column.");
            }
            if (asked.Length > 0) Fill(role, asked);
        }
    }

    /// <summary>The role's column, or null if it has none so far.</summary>
    public TableColumn? this[ColumnRole role] => filled.GetValueOrDefault(role.Parameter)?[0];

    public TableColumn[] ColumnsOf(ColumnRole role) => filled.GetValueOrDefault(role.Parameter, []);

    /// <summary>The role's columns crossed, or null if it has none so far.</summary>
    public Factor? LabelsOf(ColumnRole role) => Factor.Crossing(ColumnsOf(role));

    /// <summary>Fills each of these roles that is still open and that just one column fits.</summary>
    public RoleFinder Guess(params ColumnRole[] roles)
    {
        foreach (var role in roles) Guess(role, role.ByName, Candidates(role));
        foreach (var role in roles) Guess(role, role.ByContent, Candidates(role));
        return this;
    }

    /// <summary>The role's column. If it cannot be guessed, the refusal offers the candidates.</summary>
    public TableColumn Require(ColumnRole role) => Guess(role)[role] ?? Likeliest(role, Candidates(role));

    public Factor RequireLabels(ColumnRole role)
    {
        Require(role);
        return LabelsOf(role)!;
    }

    /// <summary>As <see cref="Require"/>, for a layout that has already narrowed the choice.</summary>
    public TableColumn Choose(ColumnRole role, TableColumn[] among)
    {
        Guess(role, [_ => true, .. role.ByName], among);
        return this[role] ?? Likeliest(role, among);
    }

    /// <summary>The columns without a role that might have this one; none once it is filled.</summary>
    public TableColumn[] Candidates(ColumnRole role)
    {
        if (this[role] is not null) return [];
        TableColumn[] fitting = Free(column => role.ByName.Concat(role.ByContent).Any(fits => fits(column)));
        TableColumn[] preferred = fitting.Length > 1 && role.IsPreferred is { } test ? [.. fitting.Where(test)] : [];
        return preferred.Length > 0 ? preferred : fitting;
    }

    /// <summary>The columns with values that have no role yet.</summary>
    public TableColumn[] Free(Func<TableColumn, bool> fits) =>
        [.. table.Unused.Where(column => !column.IsIndex && !column.IsFixedByFilter && fits(column))];

    /// <param name="what">Such as "the times".</param>
    public InputException Unknown(string parameter, string what) => new(
        parameter,
        $"Say which column holds {what}, with {parameter}. The columns are {TableColumn.List(table.Columns)}.");

    private TableColumn Likeliest(ColumnRole role, TableColumn[] candidates)
    {
        Guess(role, role.IsLikely is { } test ? [test] : [], candidates);
        var column = this[role] ?? throw Unknown(role, candidates);
        table.Doubts.Assume(
            $"Took {Quote(column.Name)}, {column.Area}, for {role.Holds}. To choose, give " +
            $"{Suggestion.Each(role.Parameter, candidates.OrderBy(other => other != column))}.");
        return column;
    }

    private InputException Unknown(ColumnRole role, TableColumn[] candidates)
    {
        if (candidates.Length == 0) return Unknown(role.Parameter, role.Holds);
        var crossing = role.TakesSeveral && candidates is [var first, var second, ..]
            ? DoubtText.Of($" To cross two, give {Suggestion.Of(role.Parameter, [first.Key, second.Key])}.")
            : null;
        return Doubts.Refusal(
            role.Parameter,
            $"Say which column holds {role.Holds}. The candidates are {TableColumn.List(candidates)}: " +
            $"give {Suggestion.Each(role.Parameter, candidates)}.{crossing}");
    }

    private void Guess(ColumnRole role, Func<TableColumn, bool>[] tests, TableColumn[] among)
    {
        if (this[role] is not null) return;
        var only = tests.Select(test => among.Where(test).ToArray()).FirstOrDefault(passed => passed.Length == 1);
        if (only is not null) Fill(role, only);
    }

    private void Fill(ColumnRole role, TableColumn[] columns)
    {
        foreach (var column in columns)
        {
            if (role.MostLabels is { } most && column.LabelsUpTo(most) is null)
            {
                throw new InputException(role.Parameter,
                    $"{Quote(column.Name)} has over {most:N0} different labels, which are too many for {role.Holds}. " +
                    $"Name another column with {role.Parameter}, or send fewer rows.");
            }
            column.Use();
        }
        filled[role.Parameter] = columns;
    }

    private TableColumn[] AskedFor(ColumnRole role)
    {
        if (role.TakesSeveral) return table.AskedList(role.Parameter);
        return table.Asked(role.Parameter) is { } column ? [column] : [];
    }
}
