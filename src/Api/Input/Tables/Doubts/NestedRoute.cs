namespace EstimationApi.Input.Tables;

/// <summary>The call that takes a long table's repeated units for clusters.</summary>
internal static class NestedRoute
{
    /// <summary>It reads the file as this call did, and keeps the direction of the differences.</summary>
    /// <param name="levels">Those that were taken: x and y, or the groups in order.</param>
    public static string For(SampleQuery query, Column value, Factor group, Column units, string[] levels)
    {
        // There, y is the first group.
        string[] groups = query.Slots.Length > 0 ? [.. levels.Reverse()] : levels;
        var own = Suggestion.Of("value", value.Key).And("group", group.Key).And("cluster", units.Key);
        var kept =
            from name in TableParameter.Reading.Select(parameter => parameter.Name).Append(QueryOptions.Comparisons)
            from given in query.Reading.Query.Values(name)
            select Suggestion.Of(name, given);
        var all = Suggestion.All([own, Suggestion.Of("groups", groups), .. kept]);
        return $"/v1/nested?{(query.IsLinked ? all.And("paired", "true") : all)}";
    }
}
