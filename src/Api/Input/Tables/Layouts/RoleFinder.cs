using System.Text.RegularExpressions;
using EstimationApi.Domain.Inputs;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Gives columns their roles, one each. Ask for all that the query names before guessing any.</summary>
internal sealed class RoleFinder(Table table)
{
    /// <summary>Null if the parameter was not given.</summary>
    public Column? Asked(string parameter) =>
        table.Asked(parameter) is { } column ? Take(column, parameter) : null;

    /// <summary>Null if the parameter was not given.</summary>
    public Factor? AskedCrossing(string parameter) => Factor.Crossing(AskedList(parameter));

    /// <summary>Empty if the parameter was not given.</summary>
    public Column[] AskedList(string parameter) =>
        [.. table.AskedList(parameter).Select(column => Take(column, parameter))];

    /// <summary>The columns with values that have no role yet.</summary>
    public Column[] Free(Func<Column, bool> fits) =>
        [.. table.Unused.Where(column => !column.IsIndex && fits(column))];

    /// <summary>Null unless just one fits.</summary>
    public Column? Only(Func<Column, bool> fits) => Free(fits) is [var only] ? only.Use() : null;

    public Column? Called(Regex role) => Only(column => column.Is(role));

    /// <summary>A long table's groups, where the query does not name them.</summary>
    public Factor Groups()
    {
        bool HasLabels(Column column) => !column.IsNumeric && !column.IsId && !column.IsFilter;

        var column = Called(Roles.Group())
            ?? Only(column => column.Is(Roles.PossibleGroup()) || column.Is(Roles.Condition()))
            ?? Only(HasLabels);
        return column?.Factor ?? throw Unknown("group", "the groups");
    }

    /// <summary>A long table's values, where the query does not name them.</summary>
    public Column Values() =>
        Called(Roles.Value()) ?? Only(column => column.IsMeasure && !column.IsFilter) ?? throw Unknown("value", "the values");

    /// <param name="what">Such as "the times".</param>
    public InputException Unknown(string parameter, string what) => new(
        parameter,
        $"Say which column holds {what}, with {parameter}. The columns are {Column.List(table.Columns)}.");

    private static Column Take(Column column, string parameter)
    {
        InputException.ThrowIf(column.IsUsed, parameter,
            $"{Quote(column.Name)} already has another role. Name a different column.");
        return column.Use();
    }
}
