using System.Threading.RateLimiting;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Runs all computation, away from the threads that serve HTTP. An admitted call gets a thread for its serial steps and
/// shares the workers for its loops. Small and large calls wait in separate queues, so a small one never waits for a large one.
/// </summary>
internal sealed class WorkerPool(Settings settings) : IDisposable
{
    private const double Megabyte = 1 << 20;

    // Less than one slice: handing it to another thread would cost more than doing it.
    private const double TrivialSeconds = 0.001;
    private const double SmallSeconds = 0.1;
    private const double SmallBytes = 32 * Megabyte;

    private readonly SliceScheduler scheduler = new(settings.Workers);
    private readonly ConcurrencyLimiter smallCalls = Limiter(2 * settings.Workers, 4 * settings.MaxWaitingCalls);
    private readonly ConcurrencyLimiter largeCalls = Limiter(Math.Max(8, 2 * settings.Workers), settings.MaxWaitingCalls);
    private readonly ConcurrencyLimiter megabytes = Limiter(settings.MaxMemoryMegabytes, int.MaxValue);

    /// <param name="progress">Told the share done, from any thread.</param>
    /// <exception cref="RefusalException">The queue is full.</exception>
    public async Task<T> RunAsync<T>(Cost cost, Func<Compute, T> work, CancellationToken cancellation, Action<double>? progress = null)
    {
        bool small = cost is { Seconds: <= SmallSeconds, Bytes: <= SmallBytes };
        if (small && cost.Seconds <= TrivialSeconds) return work(new Compute(cancellation));

        using var place = await (small ? smallCalls : largeCalls).AcquireAsync(1, cancellation);
        if (!place.IsAcquired) throw RefusalException.Busy("The service is busy and its queue is full. Try again shortly.");
        using var memory = small ? null : await megabytes.AcquireAsync((int)Math.Clamp(cost.Bytes / Megabyte, 1, settings.MaxMemoryMegabytes), cancellation);

        var compute = new PooledCompute(scheduler, small, cost.Seconds, progress, cancellation);
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;
        return await Task.Factory.StartNew(() => work(compute), cancellation, OwnThread, TaskScheduler.Default);
    }

    public void Dispose()
    {
        smallCalls.Dispose();
        largeCalls.Dispose();
        megabytes.Dispose();
        scheduler.Dispose();
    }

    private static ConcurrencyLimiter Limiter(int running, int waiting) => new(new() { PermitLimit = running, QueueLimit = waiting });

    private sealed class PooledCompute(
        SliceScheduler scheduler, bool small, double totalSeconds, Action<double>? progress, CancellationToken cancellation) : Compute(cancellation)
    {
        private long nanosecondsDone;

        protected override void RunSlices(int count, double secondsEach, Action<int> slice) =>
            scheduler.Run(count, callerWorks: small || count == 1, slice: index =>
            {
                slice(index);
                progress?.Invoke(Math.Min(0.99, Interlocked.Add(ref nanosecondsDone, (long)(secondsEach * 1e9)) * 1e-9 / totalSeconds));
            });
    }
}
