using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.TwoByTwo;

/// <summary>The calls of /v1/proportions that take what a 2×2 table cannot. The second group is the control.</summary>
internal static class ProportionsRoute
{
    private const string Route = "proportions";

    /// <param name="groups">Null if the table does not name them.</param>
    /// <param name="areRows">Whether the events and the sizes are rows.</param>
    public static string ForSizes(Query query, string events, string sizes, string[]? groups, bool areRows)
    {
        var own = Suggestion.Of("events", events).And("n", sizes);
        if (groups is not null) own = Suggestion.All([own, ControlFirst(groups)]);
        if (!areRows) return own.At(Route, query);

        if (query.Flag("transpose") != true) own = own.And("transpose", "true");
        return own.At(Route, query, "transpose", "headerRow", "where", "ignore");
    }

    public static string ForPairs(Query query, TableColumn outcome, Factor group, TableColumn ids)
    {
        var roles = Suggestion.Of("outcome", outcome.Key).And("group", group.Key).And("id", ids.Key);
        return Suggestion.All([roles, ControlFirst(group.Levels)]).And("paired", "true").At(Route, query);
    }

    private static Suggestion ControlFirst(IEnumerable<string> columns) => Suggestion.Of("groups", [.. columns.Reverse()]);
}
