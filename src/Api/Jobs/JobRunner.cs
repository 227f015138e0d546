using System.Diagnostics;
using System.Threading.RateLimiting;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Jobs.Storage;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <summary>Runs a stored job on the pool and records how it ends. It is safe to run a job twice, even on two nodes at once.</summary>
internal sealed partial class JobRunner(
    JobStore store, WorkerPool pool, IEnumerable<Analysis> analyses, Settings settings, Telemetry telemetry, ILogger<JobRunner> logger)
    : IDisposable
{
    public const int MostAttempts = 3;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    private readonly ConcurrencyLimiter places = new(new() { PermitLimit = settings.MaxRunningJobs, QueueLimit = int.MaxValue });

    /// <exception cref="OperationCanceledException">The node is stopping, and the job must run again.</exception>
    public async Task RunAsync(string id, CancellationToken stopping)
    {
        var job = await PersistAsync(() => store.FindAsync(id), stopping);
        if (job is null || job.HasEnded) return;

        using var span = Resume(job);
        if (job.Attempts >= MostAttempts)
        {
            var crashed = Problem.Of(
                500, $"The service stopped abruptly each of the {MostAttempts} times that it ran this job, and has given it up.");
            await EndAsync(job, "failed", () => store.FailAsync(id, crashed with { TraceId = Telemetry.TraceId }), stopping);
            return;
        }

        // A last attempt runs alone, so that a job is never given up for the crashes of its neighbour.
        bool isLastAttempt = job.Attempts == MostAttempts - 1;
        int placesNeeded = isLastAttempt ? settings.MaxRunningJobs : 1;
        using var place = await places.AcquireAsync(placesNeeded, stopping);
        if (!await PersistAsync(() => store.BeginAsync(id), stopping)) return;
        telemetry.Waited("jobs", TimeSpan.FromMilliseconds(Math.Max(0, store.Now - job.Created)));
        try
        {
            await AttemptAsync(job, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await store.HandBackAsync(id);
            throw;
        }
    }

    public void Dispose() => places.Dispose();

    private async Task AttemptAsync(JobRow job, CancellationToken stopping)
    {
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var progress = new JobProgress();
        var computing = ComputeAsync(job, progress, unwanted.Token);

        // The store is how every node hears of progress, and how this one hears of a cancel.
        while (await Task.WhenAny(computing, Task.Delay(Heartbeat, CancellationToken.None)) != computing)
        {
            if (!await IsStillWantedAsync(job.Id, progress.Share)) await unwanted.CancelAsync();
        }

        try
        {
            var (result, warnings) = await computing;
            await EndAsync(job, "succeeded", () => store.SucceedAsync(job.Id, result, warnings), stopping);
        }
        catch (OperationCanceledException)
        {
            stopping.ThrowIfCancellationRequested();
        }
        catch (Exception fault)
        {
            var problem = Problem.From(fault) with { TraceId = Telemetry.TraceId };
            if (problem.Status >= 500) LogFailure(job.Id, fault);
            await EndAsync(job, "failed", () => store.FailAsync(job.Id, problem), stopping);
        }
    }

    private async Task<(byte[] Result, string Warnings)> ComputeAsync(JobRow job, JobProgress progress, CancellationToken cancellation)
    {
        var analysis = analyses.Single(candidate => candidate.Route == job.Analysis);

        // How far the request unpacks is not known until it has, so there is room for the largest.
        var unpacking = new Cost(Seconds: 0, Bytes: job.Bytes + Body.DataBytes(settings.MaxBodyBytes, settings));
        var stored = await PersistAsync(() => store.RequestAsync(job.Id), cancellation)
            ?? throw new OperationCanceledException("The job has ended.");
        var work = await pool.RunJobAsync(unpacking, _ => stored.ToSubmission(analysis).Plan(analysis), cancellation);

        progress.TotalSeconds = work.Cost.Seconds;
        return await pool.RunJobAsync(work.Cost, compute => telemetry.Measure(analysis.Route, () =>
        {
            var response = work.Run(compute);
            return (Wire.Bytes(response), Answer.CodesOf(response));
        }), cancellation, progress.Advance);
    }

    private async Task<bool> IsStillWantedAsync(string id, double progress)
    {
        try
        {
            return await store.AdvanceAsync(id, progress);
        }
        catch (Exception fault) when (JobStore.IsOutage(fault))
        {
            return true;
        }
    }

    private async Task EndAsync(JobRow job, string status, Func<Task<bool>> record, CancellationToken stopping)
    {
        if (!await PersistAsync(record, stopping)) return;
        telemetry.JobReached(status, job.Analysis);
        LogEnd(job.Id, job.Analysis, status);
    }

    /// <summary>Outlasts an outage of the store, so that it costs the job neither its result nor an attempt.</summary>
    private static async Task<T> PersistAsync<T>(Func<Task<T>> use, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await use();
            }
            catch (Exception fault) when (JobStore.IsOutage(fault))
            {
                await Task.Delay(Retry, cancellation);
            }
        }
    }

    /// <summary>
    /// Continues the trace of the request that submitted the job. Logs and errors need its id even when nothing is exported.
    /// </summary>
    private static Activity Resume(JobRow job)
    {
        var span = Telemetry.Spans.StartActivity("job", ActivityKind.Consumer, job.Trace);
        if (span is null)
        {
            span = new Activity("job");
            if (job.Trace is not null) span.SetParentId(job.Trace);
            span.Start();
        }
        return span.SetTag("analysis", job.Analysis);
    }

    [LoggerMessage(LogLevel.Information, "Job {Id:l} of {Analysis:l} {Status:l}")]
    private partial void LogEnd(string id, string analysis, string status);

    [LoggerMessage(LogLevel.Error, "Job {Id:l} met a fault")]
    private partial void LogFailure(string id, Exception exception);
}
