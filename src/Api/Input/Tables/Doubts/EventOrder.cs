using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Input.Tables;

/// <summary>Doubts counting "no" as the event, just because it comes first.</summary>
internal static class EventOrder
{
    /// <param name="choosing">The query that makes the first of two outcomes the event.</param>
    public static void Warn(Doubts doubts, string first, string second, Func<string, string, Suggestion> choosing)
    {
        if (!Roles.NoEvent().IsMatch(first) || Roles.NoEvent().IsMatch(second)) return;
        doubts.Assume(
            $"Took {Quote(first)} for the event, because it comes first. For the rate of {Quote(second)}, " +
            $"give {choosing(second, first)}; to keep it so, {choosing(first, second)}.");
    }
}
