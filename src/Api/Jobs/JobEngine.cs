using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace EstimationApi.Jobs;

/// <summary>
/// Opens the store and the queue in the background, so that direct calls never wait for them, and then keeps the two in step:
/// a stored job that a crash or an outage left out of the queue is put back.
/// </summary>
internal sealed partial class JobEngine : BackgroundService, IHealthCheck
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(15);

    private readonly JobDatabase database;
    private readonly JobStore store;
    private readonly JobRunner runner;
    private readonly Settings settings;
    private readonly IHostApplicationLifetime lifetime;
    private readonly ILoggerFactory logs;
    private readonly ILogger logger;
    private readonly TaskCompletionSource tried = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile JobQueue? queue;
    private volatile Exception? trouble;
    private int waiting;

    public JobEngine(
        JobDatabase database, JobStore store, JobRunner runner, Settings settings, Telemetry telemetry,
        IHostApplicationLifetime lifetime, ILoggerFactory logs)
    {
        this.database = database;
        this.store = store;
        this.runner = runner;
        this.settings = settings;
        this.lifetime = lifetime;
        this.logs = logs;
        logger = logs.CreateLogger<JobEngine>();
        telemetry.Meter.CreateObservableGauge(
            "estimation.jobs.waiting", () => waiting, "{job}", "Jobs waiting in the store, on all nodes together.");
    }

    /// <summary>Waits for the first try at opening the store.</summary>
    /// <exception cref="RefusalException">It is not open.</exception>
    public async Task RequireOpenAsync(CancellationToken cancellation)
    {
        await tried.Task.WaitAsync(cancellation);
        if (queue is null) throw Unavailable();
    }

    public static RefusalException Unavailable() => RefusalException.Busy(
        "The job store is unavailable; the service's log says why. Direct calls still work. Try again shortly.", TimeSpan.FromSeconds(5));

    /// <summary>If this fails the job is stored all the same, and the next sweep queues it.</summary>
    public Task EnqueueAsync(JobRow job) => TryAsync(() => queue!.AddAsync(job));

    /// <summary>If this fails the job's turn still comes, and finds it cancelled.</summary>
    public Task DequeueAsync(string id) => TryAsync(() => queue!.RemoveAsync(id));

    /// <summary>Degraded is still ready: direct calls need no store.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken) =>
        Task.FromResult(trouble is null ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded());

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Jobs are handed back as soon as the node begins to drain, not after its last call.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        await UntilAsync(Timeout.InfiniteTimeSpan, lifetime.ApplicationStarted, stopping.Token);
        while (!stopping.IsCancellationRequested)
        {
            if (await TryAsync(OpenAndSweepAsync) && Interlocked.Exchange(ref trouble, null) is not null) LogRecovered();
            tried.TrySetResult();
            await UntilAsync(SweepInterval, stopping.Token);
        }
        tried.TrySetResult();

        // With the database down Quartz would try for ever. Its jobs are then recovered as after a crash.
        if (queue is not null) await TryAsync(() => queue.DisposeAsync().AsTask().WaitAsync(StopPatience, CancellationToken.None));
    }

    private async Task OpenAndSweepAsync()
    {
        if (queue is null)
        {
            database.Prepare();
            await StoreFormat.MigrateAsync(database, StoreFormat.Steps(database));
            queue = await JobQueue.StartAsync(database, runner, settings, logs);
            tried.TrySetResult();
        }

        JobRow[] unended = [.. await store.UnendedAsync()];
        waiting = unended.Count(job => job.Status == JobStatus.Queued);
        var known = await queue.IdsAsync();
        foreach (var job in unended.Where(job => !known.Contains(job.Id))) await queue.AddAsync(job);
        await store.DeleteExpiredAsync();
    }

    /// <summary>Logs only the first fault of an outage.</summary>
    private async Task<bool> TryAsync(Func<Task> step)
    {
        try
        {
            await step();
            return true;
        }
        catch (Exception fault)
        {
            if (Interlocked.Exchange(ref trouble, fault) is null) LogTrouble(fault.Message, fault is SettingException ? null : fault);
            return false;
        }
    }

    private static async Task UntilAsync(TimeSpan time, params CancellationToken[] signals)
    {
        using var any = CancellationTokenSource.CreateLinkedTokenSource(signals);
        await Task.Delay(time, any.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
    }

    [LoggerMessage(LogLevel.Error, "Jobs are unavailable; direct calls go on. {Cause:l}")]
    private partial void LogTrouble(string cause, Exception? exception);

    [LoggerMessage(LogLevel.Information, "Jobs are available again")]
    private partial void LogRecovered();
}
