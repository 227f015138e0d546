using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Threading.RateLimiting;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Runs all computation. A large call gets a thread for its serial steps, a small one keeps the thread it came on, and both
/// share the workers for their loops. They wait in separate queues, so a small one never waits for a large one, and jobs
/// take a place in neither.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private const double Megabyte = 1 << 20;

    // Less than one slice: handing it to another thread would cost more than doing it.
    private const double TrivialSeconds = 0.001;
    private const double SmallSeconds = 0.1;
    private const double SmallBytes = 32 * Megabyte;

    private readonly Settings settings;
    private readonly Telemetry telemetry;
    private readonly SliceScheduler scheduler;
    private readonly ConcurrencyLimiter smallCalls;
    private readonly ConcurrencyLimiter largeCalls;
    private readonly ConcurrencyLimiter megabytes;
    private readonly ConcurrencyLimiter jobMegabytes;
    private readonly int mostJobMegabytes;

    public WorkerPool(Settings settings, Telemetry telemetry)
    {
        this.settings = settings;
        this.telemetry = telemetry;
        scheduler = new(settings.Workers);
        smallCalls = Limiter(2 * settings.Workers, 4 * settings.MaxWaitingCalls);

        // Small calls, SQLite and decompression hold threads of the runtime's pool. With these spare, HTTP never waits for one.
        ThreadPool.GetMinThreads(out int threads, out int completionThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, Environment.ProcessorCount + 2 * settings.Workers + 16), completionThreads);
        largeCalls = Limiter(Math.Max(8, 2 * settings.Workers), settings.MaxWaitingCalls);
        megabytes = Limiter(settings.TotalMemoryMegabytes, int.MaxValue);

        // Jobs keep their memory for a long time, so together they get half. One that needs more runs without other jobs.
        mostJobMegabytes = Math.Max(1, settings.TotalMemoryMegabytes / 2);
        jobMegabytes = Limiter(mostJobMegabytes, int.MaxValue);

        telemetry.Meter.CreateObservableUpDownCounter<long>(
            "estimation.queue.depth", () => [Depth("small", smallCalls), Depth("large", largeCalls)],
            "{call}", "Calls waiting for a place.");
    }

    /// <exception cref="RefusalException">The queue is full, or the wait was too long.</exception>
    public async Task<T> RunCallAsync<T>(Cost cost, Func<Compute, T> work, CancellationToken cancellation)
    {
        bool small = cost.Seconds <= SmallSeconds && cost.Bytes <= SmallBytes;
        if (small && cost.Seconds <= TrivialSeconds) return work(new Compute(cancellation));

        long arrival = Stopwatch.GetTimestamp();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(TimeSpan.FromSeconds(settings.MaxWaitSeconds));
        using var place = await WaitAsync(small ? smallCalls : largeCalls, 1);
        using var memory = small ? null : await WaitAsync(megabytes, Megabytes(cost, settings.TotalMemoryMegabytes));
        telemetry.Waited(small ? "small" : "large", Stopwatch.GetElapsedTime(arrival));

        var compute = new PooledCompute(scheduler, small, cancellation);
        return small ? work(compute) : await OnOwnThread(work, compute, cancellation);

        async Task<RateLimitLease> WaitAsync(RateLimiter limiter, int permits)
        {
            try
            {
                if (await limiter.AcquireAsync(permits, patience.Token) is { IsAcquired: true } lease) return lease;
                throw RefusalException.Busy("The service is busy and its queue is full. Try again shortly.");
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw RefusalException.Busy("The service is busy and this call waited too long for its turn. Try again shortly.");
            }
        }
    }

    /// <summary>Waits as long as it takes: the job engine bounds how many jobs come here at once.</summary>
    /// <param name="advanced">Told, from any thread, the estimated seconds of each piece of work as it ends.</param>
    public async Task<T> RunJobAsync<T>(Cost cost, Func<Compute, T> work, CancellationToken cancellation, Action<double>? advanced = null)
    {
        using var amongJobs = await jobMegabytes.AcquireAsync(Megabytes(cost, mostJobMegabytes), cancellation);
        using var memory = await megabytes.AcquireAsync(Megabytes(cost, settings.TotalMemoryMegabytes), cancellation);
        return await OnOwnThread(work, new PooledCompute(scheduler, small: false, cancellation, advanced), cancellation);
    }

    public void Dispose()
    {
        smallCalls.Dispose();
        largeCalls.Dispose();
        megabytes.Dispose();
        jobMegabytes.Dispose();
        scheduler.Dispose();
    }

    private static Task<T> OnOwnThread<T>(Func<Compute, T> work, Compute compute, CancellationToken cancellation)
    {
        const TaskCreationOptions OwnThread = TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;
        return Task.Factory.StartNew(() => work(compute), cancellation, OwnThread, TaskScheduler.Default);
    }

    private static int Megabytes(Cost cost, int most) => (int)Math.Clamp(cost.Bytes / Megabyte, 1, most);

    private static ConcurrencyLimiter Limiter(int running, int waiting) => new(new() { PermitLimit = running, QueueLimit = waiting });

    private static Measurement<long> Depth(string queue, RateLimiter limiter) =>
        new(limiter.GetStatistics()!.CurrentQueuedCount, Telemetry.Tag("queue", queue));
}
