using System.Diagnostics;
using System.Threading.RateLimiting;
using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;

namespace EstimationApi.Jobs;

/// <summary>
/// Runs a stored job and records how it ends. It is safe to run a job twice, even on two nodes at
/// once.
/// </summary>
internal sealed partial class JobRunner(
    JobStore store,
    JobWork work,
    JobBell bell,
    Settings settings,
    Telemetry telemetry,
    ILogger<JobRunner> logger)
    : IDisposable
{
    public const int MostAttempts = 3;

    private static readonly TimeSpan Heartbeat = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrencyLimiter places = new(new()
    {
        PermitLimit = JobQueue.PlacesOnANode(settings),
        QueueLimit = int.MaxValue,
    });

    /// <exception cref="OperationCanceledException">The node is stopping; the job must run again.</exception>
    public async Task RunAsync(string id, CancellationToken stopping)
    {
        var job = await Outages.OutlastAsync(() => store.FindAsync(id), stopping);
        if (job is null || job.HasEnded) return;

        using var span = Resume(job);
        if (job.Attempts < MostAttempts) await AttemptAsync(job, stopping);
        else await FailAsync(job, GivenUp(), stopping);
        bell.Ring();
    }

    public void Dispose() => places.Dispose();

    private async Task AttemptAsync(JobRow job, CancellationToken stopping)
    {
        // A last attempt runs alone, so that a job is never given up for its neighbour's crashes.
        bool isLast = job.Attempts == MostAttempts - 1;
        int placesNeeded = isLast ? JobQueue.PlacesOnANode(settings) : 1;
        using var place = await places.AcquireAsync(placesNeeded, stopping);

        int? run = await Outages.OutlastAsync(() => store.BeginAsync(job.Id), stopping);
        if (run is null) return;
        telemetry.Waited("jobs", TimeSpan.FromMilliseconds(Math.Max(0, store.Now - job.Created)));

        var attempt = new JobAttempt(store, job.Id, run.Value);
        try
        {
            await RecordAsync(job, ComputeWhileWantedAsync(job, attempt, stopping), stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await attempt.HandBackAsync();
            throw;
        }
    }

    private async Task<JobResult> ComputeWhileWantedAsync(
        JobRow job, JobAttempt attempt, CancellationToken stopping)
    {
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var progress = new JobProgress();
        var computing = work.ComputeAsync(job, progress, unwanted.Token);
        while (!await EndsWithinAsync(computing, Heartbeat))
        {
            if (!await IsStillWantedAsync(attempt, progress.Share)) await unwanted.CancelAsync();
        }
        return await computing;
    }

    private async Task RecordAsync(JobRow job, Task<JobResult> computing, CancellationToken stopping)
    {
        try
        {
            var (json, warnings) = await computing;
            await EndAsync(job, "succeeded", () => store.SucceedAsync(job.Id, json, warnings), stopping);
        }
        catch (OperationCanceledException)
        {
            stopping.ThrowIfCancellationRequested();
        }
        catch (Exception fault)
        {
            var problem = Problem.From(fault);
            if (problem.Status >= StatusCodes.Status500InternalServerError) LogFailure(job.Id, fault);
            await FailAsync(job, problem, stopping);
        }
    }

    private Task FailAsync(JobRow job, Problem problem, CancellationToken stopping)
    {
        var traced = problem with { TraceId = Telemetry.TraceId };
        return EndAsync(job, "failed", () => store.FailAsync(job.Id, traced), stopping);
    }

    private async Task EndAsync(
        JobRow job, string status, Func<Task<bool>> record, CancellationToken stopping)
    {
        if (!await Outages.OutlastAsync(record, stopping)) return;
        telemetry.JobReached(status, job.Analysis);
        LogEnd(job.Id, job.Analysis, status);
    }

    private static Problem GivenUp() => Problem.Of(
        StatusCodes.Status500InternalServerError,
        $"The service stopped abruptly each of the {MostAttempts} times that it ran this job, " +
        "and has given it up.");

    private static async Task<bool> EndsWithinAsync(Task task, TimeSpan time) =>
        await Task.WhenAny(task, Task.Delay(time)) == task;

    private static async Task<bool> IsStillWantedAsync(JobAttempt attempt, double progress)
    {
        try
        {
            return await attempt.ReportAsync(progress);
        }
        catch (Exception fault) when (Outages.MayPass(fault))
        {
            return true;
        }
    }

    /// <summary>
    /// Continues the trace of the request that submitted the job. Logs and errors need its id even
    /// when nothing is exported.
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
