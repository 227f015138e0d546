using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Doubts comparing all groups with the first, where a later one is called the control.</summary>
internal static class ControlOrder
{
    /// <param name="groups">In the order taken. Nothing is said if the caller chose it.</param>
    public static void Warn(TableReading reading, string[] groups)
    {
        string[] choosing = ["reference", "groups", "groupNames", QueryOptions.Comparisons, QueryOptions.Weights.Name];
        if (choosing.Any(parameter => reading.Query.Values(parameter).Length > 0)) return;
        if (Array.Find(groups, Roles.Control().IsMatch) is not { } control || control == groups[0]) return;

        string[] reordered = [control, .. groups.Where(group => group != control)];
        reading.Doubts.Assume(
            $"Took {Quote(groups[0])} for the control, because it comes first. " +
            $"For {Quote(control)}, give {Suggestion.Of("groups", reordered)}; " +
            $"to keep it so, {Suggestion.Of("groups", groups)}.");
    }
}
