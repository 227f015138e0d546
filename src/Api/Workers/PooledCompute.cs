using EstimationApi.Domain.Execution;

namespace EstimationApi.Workers;

/// <summary>Spreads one computation's loops over the workers.</summary>
/// <param name="small">The calling thread runs slices too, so it never waits for a worker.</param>
/// <param name="advanced">Told the estimated seconds of each slice as it ends.</param>
internal sealed class PooledCompute(
    SliceScheduler scheduler,
    bool small,
    CancellationToken cancellation,
    Action<double>? advanced = null)
    : Compute(cancellation)
{
    protected override void RunSlices(int count, double secondsEach, Action<int> slice)
    {
        scheduler.Run(count, RunAndReport, callerWorks: small || count == 1);

        void RunAndReport(int index)
        {
            slice(index);
            advanced?.Invoke(secondsEach);
        }
    }
}
