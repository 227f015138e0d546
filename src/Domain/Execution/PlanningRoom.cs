namespace EstimationApi.Domain.Execution;

/// <summary>
/// Bounds the values that planning makes beyond those that were sent, as by repeating counted ones. Planning comes
/// before a request's cost is known, so whoever runs it must have set memory aside for them.
/// </summary>
public sealed class PlanningRoom(long mostValues)
{
    [ThreadStatic]
    private static PlanningRoom? current;

    /// <summary>How many values planning has asked for, including those that did not fit.</summary>
    public long Values { get; private set; }

    private bool IsExceeded => Values > mostValues;

    /// <returns>Null if planning needs more room. It stopped before allocating it.</returns>
    public T? TryPlan<T>(Func<T> plan) where T : class
    {
        var outer = current;
        current = this;
        try
        {
            return plan();
        }
        catch (ExceededException)
        {
            return null;
        }
        finally
        {
            current = outer;
        }
    }

    /// <summary>
    /// Call this before making values. It does nothing once the work runs, because its cost then covers them.
    /// </summary>
    internal static void Take(long values)
    {
        if (current is not { } room) return;
        room.Values += values;
        if (room.IsExceeded) throw new ExceededException();
    }

    private sealed class ExceededException : Exception;
}
