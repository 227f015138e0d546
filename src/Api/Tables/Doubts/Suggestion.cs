using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>The query that settles a doubt, ready to paste into a URL.</summary>
internal sealed class Suggestion
{
    /// <summary>How many alternatives a message offers.</summary>
    public const int MostOffered = 4;

    private readonly string query;

    private Suggestion(string query) => this.query = query;

    public static Suggestion Of(string parameter, string value) => new($"{parameter}={Escape(value)}");

    public static Suggestion Of(string parameter, CellRange range) => Of(parameter, range.ToCorners());

    /// <summary>A list. Items that hold commas themselves need the parameter repeated.</summary>
    public static Suggestion Of(string parameter, IReadOnlyCollection<string> items) =>
        items.Any(item => item.Contains(','))
            ? All(items.Select(item => Of(parameter, item)))
            : Of(parameter, string.Join(',', items));

    /// <summary>One alternative for each value.</summary>
    public static IEnumerable<Suggestion> Each(string parameter, IEnumerable<string> values) =>
        values.Select(value => Of(parameter, value));

    public static IEnumerable<Suggestion> Each(string parameter, IEnumerable<TableColumn> columns) =>
        Each(parameter, columns.Select(column => column.Key));

    /// <summary>One more item of a list. A suggestion replaces its parameter, so it repeats what was given.</summary>
    public static Suggestion Adding(Query given, string parameter, params IEnumerable<string> items) =>
        All(given.Values(parameter).Concat(items).Select(item => Of(parameter, item)));

    public static Suggestion Ignoring(params TableColumn[] columns) =>
        Adding(columns[0].Table.Context.Query, TableParameter.Ignore.Name, columns.Select(column => column.Key));

    /// <summary>Keeps one level of a column, and whatever filters other columns have.</summary>
    public static Suggestion Keeping(TableColumn column, string level)
    {
        string prefix = $"{column.Key}:";
        var others = column.Table.Context.Query.Values("where")
            .Where(clause => !clause.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return All(others.Append(prefix + level).Select(clause => Of("where", clause)));
    }

    /// <summary>Splits the groups by one more column. That renames them, so their old names are taken back.</summary>
    public static Suggestion Crossing(Query given, Factor groups, TableColumn more)
    {
        string[] naming = ["groups", "groupNames", QueryOptions.Comparisons, QueryOptions.Weights.Name];
        var cleared = naming.Where(name => given.Values(name).Length > 0).Select(name => Of(name, ""));
        return All([Of("group", [.. groups.Columns.Select(column => column.Key), more.Key]), .. cleared]);
    }

    public static Suggestion All(IEnumerable<Suggestion> parts) => new(string.Join('&', parts));

    public Suggestion And(string parameter, string value) => All([this, Of(parameter, value)]);

    /// <summary>As a call of another analysis, which reads the file as this call did.</summary>
    /// <param name="dropped">The parameters of reading that would not hold there.</param>
    public string At(string route, Query given, params string[] dropped)
    {
        var kept =
            from name in TableParameter.Reading.Select(parameter => parameter.Name).Except(dropped)
            from value in given.Values(name)
            select Of(name, value);
        return $"/v1/{route}?{All([this, .. kept])}";
    }

    public override string ToString() => query;

    private static string Escape(string value) => Uri.EscapeDataString(value)
        .Replace("%3A", ":", StringComparison.Ordinal)
        .Replace("%2C", ",", StringComparison.Ordinal)
        .Replace("%2F", "/", StringComparison.Ordinal)
        .Replace("%20", "+", StringComparison.Ordinal);
}
