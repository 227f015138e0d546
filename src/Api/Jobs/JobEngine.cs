using System.Diagnostics;
using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace EstimationApi.Jobs;

/// <summary>
/// Opens the store and the queue in the background, so that direct calls never wait for them, and
/// then feeds the queue from the store. The queue gets only as many of a key's jobs as that key may
/// run, so keys take turns however many jobs each has waiting.
/// </summary>
internal sealed partial class JobEngine : BackgroundService, IHealthCheck
{
    private static readonly TimeSpan SweepInterval = TimeSpan.FromSeconds(3);

    // Without its database Quartz would try for ever.
    private static readonly TimeSpan QueuePatience = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan LastStepPatience = TimeSpan.FromSeconds(5);

    private readonly JobDatabase database;
    private readonly JobStore store;
    private readonly JobRunner runner;
    private readonly JobBell bell;
    private readonly Settings settings;
    private readonly IHostApplicationLifetime lifetime;
    private readonly ILoggerFactory logs;
    private readonly ILogger logger;
    private readonly TaskCompletionSource firstTry = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool isStoreOpen;
    private volatile JobQueue? queue;
    private volatile Exception? trouble;
    private int nodes = 1;
    private long waiting;

    public JobEngine(
        JobDatabase database,
        JobStore store,
        JobRunner runner,
        JobBell bell,
        Settings settings,
        Telemetry telemetry,
        IHostApplicationLifetime lifetime,
        ILoggerFactory logs)
    {
        this.database = database;
        this.store = store;
        this.runner = runner;
        this.bell = bell;
        this.settings = settings;
        this.lifetime = lifetime;
        this.logs = logs;
        logger = logs.CreateLogger<JobEngine>();
        telemetry.Meter.CreateObservableGauge(
            "estimation.jobs.waiting",
            () => waiting,
            "{job}",
            "Jobs waiting in the store, on all nodes together.");
    }

    public static RefusalException Unavailable() => RefusalException.Busy(
        "The job store is unavailable; the service's log says why. Direct calls still work. " +
        "Try again shortly.",
        retryAfter: TimeSpan.FromSeconds(5));

    /// <summary>Reading and deleting need only the store, which opens even on a full disk.</summary>
    /// <exception cref="RefusalException">The first try at opening it has failed.</exception>
    public async Task RequireStoreAsync(CancellationToken cancellation)
    {
        if (!isStoreOpen) await firstTry.Task.WaitAsync(cancellation);
        if (!isStoreOpen) throw Unavailable();
    }

    /// <exception cref="RefusalException">The first try at starting it has failed.</exception>
    public async Task RequireQueueAsync(CancellationToken cancellation)
    {
        await firstTry.Task.WaitAsync(cancellation);
        if (queue is null) throw Unavailable();
    }

    /// <summary>If this fails the job's turn still comes, and finds it cancelled.</summary>
    public async Task DequeueAsync(string id)
    {
        if (queue is { } started)
            await TryAsync(() => PatientlyAsync(patience => started.RemoveAsync(id, patience)));
    }

    /// <summary>Degraded is still ready: direct calls need no store.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken)
    {
        bool isSound = trouble is null && !(isStoreOpen && store.IsShortOfRoom);
        return Task.FromResult(isSound ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded());
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Jobs are handed back as soon as the node begins to drain, not after its last call.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            stoppingToken, lifetime.ApplicationStopping);
        await UntilStartedAsync(stopping.Token);

        var tending = TendAsync(stopping.Token);
        await tending.WaitAsync(stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The step in hand may be starting the queue. One that hangs on the database is left behind.
        await Task.WhenAny(tending, Task.Delay(LastStepPatience, CancellationToken.None));
        firstTry.TrySetResult();

        // If the queue cannot stop, its jobs are recovered as after a crash.
        if (queue is { } started)
            await TryAsync(() => PatientlyAsync(_ => started.DisposeAsync().AsTask()));
    }

    private async Task TendAsync(CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            bool isSound = await TryAsync(OpenAndSweepAsync);
            if (isSound && Interlocked.Exchange(ref trouble, null) is not null) LogRecovered();
            firstTry.TrySetResult();
            await FeedUntilNextSweepAsync(stopping);
        }
    }

    private async Task OpenAndSweepAsync()
    {
        if (!isStoreOpen)
        {
            database.Prepare();
            await StoreFormat.MigrateAsync(database, StoreFormat.Steps(database));
            isStoreOpen = true;
        }
        await store.SweepAsync();
        waiting = await store.CountWaitingAsync();

        var started = queue ??= await JobQueue.StartAsync(database, runner, settings, logs);
        firstTry.TrySetResult();
        await PatientlyAsync(async patience => nodes = await started.CountNodesAsync(patience));
        await PatientlyAsync(FeedAsync);
    }

    private async Task FeedUntilNextSweepAsync(CancellationToken stopping)
    {
        var sinceSweep = Stopwatch.StartNew();
        for (var left = SweepInterval; left > TimeSpan.Zero; left = SweepInterval - sinceSweep.Elapsed)
        {
            await bell.WaitAsync(left, stopping);
            if (stopping.IsCancellationRequested) return;
            if (sinceSweep.Elapsed < SweepInterval) await TryAsync(() => PatientlyAsync(FeedAsync));
        }
    }

    /// <summary>This also puts back any job that a crash or an outage left out of the queue.</summary>
    private async Task FeedAsync(CancellationToken cancellation)
    {
        if (queue is null) return;
        long places = (long)nodes * settings.MaxRunningJobs;
        long placesOfAKey = Math.Max(1, new FairShare(settings).Of(places));

        var known = await queue.IdsAsync(cancellation);
        foreach (var job in await store.FirstInLineAsync(placesOfAKey))
        {
            if (!known.Contains(job.Id)) await queue.AddAsync(job, cancellation);
        }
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
            bool isFirst = Interlocked.Exchange(ref trouble, fault) is null;
            if (isFirst) LogTrouble(fault.Message, fault is SettingException ? null : fault);
            return false;
        }
    }

    private static async Task PatientlyAsync(Func<CancellationToken, Task> step)
    {
        using var patience = new CancellationTokenSource(QueuePatience);
        try
        {
            await Task.Run(() => step(patience.Token)).WaitAsync(patience.Token);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            throw new TimeoutException("The queue did not answer in time.");
        }
    }

    private async Task UntilStartedAsync(CancellationToken stopping)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(
            lifetime.ApplicationStarted, stopping);
        var options = ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding;
        await Task.Delay(Timeout.InfiniteTimeSpan, either.Token).ConfigureAwait(options);
    }

    [LoggerMessage(LogLevel.Error, "Jobs are unavailable; direct calls go on. {Cause:l}")]
    private partial void LogTrouble(string cause, Exception? exception);

    [LoggerMessage(LogLevel.Information, "Jobs are available again")]
    private partial void LogRecovered();
}
