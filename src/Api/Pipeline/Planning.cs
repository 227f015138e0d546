using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;

namespace EstimationApi.Pipeline;

/// <summary>
/// Plans a request without taking memory that it was not admitted for. Nearly every request is planned at the first
/// try, as it is read. A short one whose counts stand for millions of values is planned again in a turn of its own.
/// </summary>
/// <param name="plan">Gives the same work each time that it is called.</param>
/// <param name="finish">What to make of the work, while still on the pool.</param>
internal sealed class Planning<T>(
    Func<Work<AnalysisResponse>> plan, Func<Work<AnalysisResponse>, T> finish, Settings settings)
    where T : class
{
    // About a megabyte, which any request may take.
    private const long FreeValues = 1 << 16;

    // A try stops at the first sample that does not fit, and more may follow it.
    private const int Growth = 4;

    private static readonly Cost ToPlanEachValue = Cost.Nanoseconds(20, bytes: 40);

    private long mostValues = FreeValues;
    private T? result;

    /// <summary>Plans within the room that it has been admitted for. Call it on the pool.</summary>
    public Planning<T> Try()
    {
        var room = new PlanningRoom(mostValues);
        if (room.TryPlan(plan) is not { } work)
            mostValues = Math.Max(room.Values, Math.Min(Growth * room.Values, settings.MaxValues));
        else result = finish(room.Values <= FreeValues ? work : Postponed(work, room.Values));
        return this;
    }

    /// <param name="admit">Runs a try on the pool, once there is room for its cost.</param>
    public async Task<T> FinishAsync(Func<Cost, Func<Compute, Planning<T>>, Task> admit)
    {
        while (result is null) await admit(mostValues * ToPlanEachValue, _ => Try());
        return result;
    }

    /// <summary>Lets the values go while the work waits for its turn, and makes them again when it runs.</summary>
    private Work<AnalysisResponse> Postponed(Work<AnalysisResponse> work, long values)
    {
        var planning = values * ToPlanEachValue;
        double bytes = Math.Max(planning.Bytes, work.Cost.Bytes + values * sizeof(double));
        var cost = work.Cost with { Seconds = work.Cost.Seconds + planning.Seconds, Bytes = bytes };
        return new(cost, work.Resampled, compute => plan().Run(compute));
    }
}
