using EstimationApi.Domain.Execution;

namespace EstimationApi.Workers;

/// <summary>Keeps one computation's loops on the calling thread.</summary>
internal sealed class SerialCompute(CancellationToken cancellation) : Compute(cancellation);

/// <summary>Spreads one computation's loops over the workers.</summary>
/// <param name="small">The calling thread runs slices too, so it never waits for a worker.</param>
/// <param name="advanced">Told the estimated seconds of each slice as it ends.</param>
internal sealed class PooledCompute(
    SliceScheduler scheduler,
    bool small,
    ComputeMeter.Account account,
    Action<double>? advanced = null)
    : Compute(account.Cancellation)
{
    protected override void RunSlices(int count, double secondsEach, Action<int> slice)
    {
        // The calling thread counts as computing only while it runs a slice.
        account.ThreadStops();
        try
        {
            scheduler.Run(count, RunAndReport, callerWorks: small || count == 1);
        }
        finally
        {
            account.ThreadStarts();
        }

        void RunAndReport(int index)
        {
            account.ThreadStarts();
            try
            {
                slice(index);
            }
            finally
            {
                account.ThreadStops();
            }
            advanced?.Invoke(secondsEach);
        }
    }
}
