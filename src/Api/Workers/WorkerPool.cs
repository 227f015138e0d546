using System.Diagnostics;
using System.Diagnostics.Metrics;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Runs all computation. A large call or a job gets a thread for its serial steps, a small call
/// keeps the thread it came on, and all share the workers for their loops.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    // Less than one slice: handing it to another thread would cost more than doing it.
    private const double TrivialSeconds = 0.001;
    private const double SmallSeconds = 0.1;
    private const double SmallBytes = 32 << 20;
    private const double ShortJobSeconds = 5;
    private const int ThreadsForStoreAndDecompression = 16;

    private readonly Settings settings;
    private readonly Telemetry telemetry;
    private readonly SliceScheduler scheduler;
    private readonly Admission admission;
    private readonly ComputeMeter meter = new();

    public WorkerPool(Settings settings, Telemetry telemetry)
    {
        this.settings = settings;
        this.telemetry = telemetry;
        scheduler = new(settings.Workers);
        admission = new(settings);
        KeepThreadsSpare(settings);
        telemetry.Meter.CreateObservableUpDownCounter<long>(
            "estimation.queue.depth",
            () => [Depth(Lane.SmallCall), Depth(Lane.LargeCall)],
            "{call}",
            "Calls waiting for a place.");
    }

    public static bool IsSmall(Cost cost) => cost.Seconds <= SmallSeconds && cost.Bytes <= SmallBytes;

    public static bool IsShortJob(Cost cost) => cost.Seconds <= ShortJobSeconds;

    /// <exception cref="RefusalException">The queue is full, the wait too long, or the allowance used up.</exception>
    public async Task<T> RunCallAsync<T>(
        HttpContext call, Cost cost, Func<Compute, T> work, bool isLaterStep = false)
    {
        var cancellation = call.RequestAborted;
        bool small = IsSmall(cost);
        if (small && cost.Seconds <= TrivialSeconds) return Run(account => new SerialCompute(account.Cancellation));

        var lane = small ? Lane.SmallCall : Lane.LargeCall;
        long bytes = small ? 0 : CountedBytes(cost);
        var ticket = new Ticket(lane, ApiKeys.OwnerOf(call), bytes) { IsLaterStep = isLaterStep };
        admission.Join(ticket);
        try
        {
            await WaitForTurnAsync(ticket, cancellation);
            Compute Pooled(ComputeMeter.Account account) => new PooledCompute(scheduler, small, account);
            return small ? Run(Pooled) : await OnOwnThread(() => Run(Pooled), cancellation);
        }
        finally
        {
            admission.Leave(ticket);
        }

        T Run(Func<ComputeMeter.Account, Compute> newCompute) =>
            RunMetered(new("call", settings.MaxCallSeconds, cost), newCompute, work, cancellation);
    }

    /// <summary>Waits as long as it takes: the job queue bounds how many jobs come here at once.</summary>
    /// <param name="advanced">Told, from any thread, the estimated seconds of each slice as it ends.</param>
    public async Task<T> RunJobAsync<T>(
        string owner,
        Cost cost,
        Func<Compute, T> work,
        CancellationToken cancellation,
        Action<double>? advanced = null)
    {
        // Few jobs run at once, so those that need little memory need not wait for it.
        long bytes = cost.Bytes <= SmallBytes ? 0 : CountedBytes(cost);
        var ticket = new Ticket(IsShortJob(cost) ? Lane.ShortJob : Lane.LongJob, owner, bytes);
        admission.Join(ticket);
        try
        {
            await ticket.Turn.WaitAsync(cancellation);
            Compute Pooled(ComputeMeter.Account account) => new PooledCompute(scheduler, small: false, account, advanced);
            var allowance = new Allowance("job", settings.MaxJobSeconds, cost);
            return await OnOwnThread(() => RunMetered(allowance, Pooled, work, cancellation), cancellation);
        }
        finally
        {
            admission.Leave(ticket);
        }
    }

    public void Dispose()
    {
        scheduler.Dispose();
        meter.Dispose();
    }

    private T RunMetered<T>(
        Allowance allowance,
        Func<ComputeMeter.Account, Compute> newCompute,
        Func<Compute, T> work,
        CancellationToken cancellation)
    {
        using var account = meter.Open(allowance.Seconds, cancellation);
        try
        {
            return newCompute(account).Run(work);
        }
        catch (OperationCanceledException) when (account.IsUsedUp)
        {
            throw allowance.UsedUp();
        }
    }

    private async Task WaitForTurnAsync(Ticket ticket, CancellationToken cancellation)
    {
        long arrival = Stopwatch.GetTimestamp();
        try
        {
            await ticket.Turn.WaitAsync(TimeSpan.FromSeconds(settings.MaxWaitSeconds), cancellation);
        }
        catch (TimeoutException)
        {
            throw RefusalException.Busy(
                "The service is busy and this call waited too long for its turn. Try again shortly.");
        }
        telemetry.Waited(QueueName(ticket.Lane), Stopwatch.GetElapsedTime(arrival));
    }

    /// <summary>Work that needs more than there is counts as all of it, and runs alone.</summary>
    private long CountedBytes(Cost cost) =>
        (long)Math.Min(cost.Bytes, Megabytes.ToBytes(settings.TotalMemoryMegabytes));

    private Measurement<long> Depth(Lane lane) =>
        new(admission.WaitingIn(lane), Telemetry.Tag("queue", QueueName(lane)));

    private static string QueueName(Lane lane) => lane == Lane.SmallCall ? "small" : "large";

    /// <summary>Small calls hold threads of the runtime's pool, and HTTP must never wait for one.</summary>
    private static void KeepThreadsSpare(Settings settings)
    {
        int forSmallCalls = Admission.SmallPlaces(settings);
        int wanted = Environment.ProcessorCount + forSmallCalls + ThreadsForStoreAndDecompression;
        ThreadPool.GetMinThreads(out int threads, out int completionThreads);
        ThreadPool.SetMinThreads(Math.Max(threads, wanted), completionThreads);
    }

    private static Task<T> OnOwnThread<T>(Func<T> work, CancellationToken cancellation)
    {
        var options = TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;
        return Task.Factory.StartNew(work, cancellation, options, TaskScheduler.Default);
    }
}
