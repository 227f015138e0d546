using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Jobs.Storage;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <param name="Json">The answer, as the direct call would give it.</param>
internal sealed record JobResult(byte[] Json, string WarningCodes);

/// <summary>Computes a stored job's result on the pool.</summary>
internal sealed partial class JobWork(
    JobStore store,
    WorkerPool pool,
    IEnumerable<Analysis> analyses,
    Settings settings,
    Telemetry telemetry,
    TimeProvider clock,
    ILogger<JobWork> logger)
{
    // Memory is shared, so a shortage is more often the moment's fault than the job's.
    private static readonly int[] SecondsToWaitForMemory = [1, 5, 30, 120];

    public async Task<JobResult> ComputeAsync(
        JobRow job, JobProgress progress, CancellationToken cancellation)
    {
        foreach (int seconds in SecondsToWaitForMemory)
        {
            try
            {
                return await ComputeOnceAsync(job, progress, cancellation);
            }
            catch (Exception fault) when (Outages.IsOutOfMemory(fault))
            {
                LogShortage(job.Id, seconds);
            }
            await Task.Delay(TimeSpan.FromSeconds(seconds), clock, cancellation);
        }
        return await ComputeOnceAsync(job, progress, cancellation);
    }

    private async Task<JobResult> ComputeOnceAsync(
        JobRow job, JobProgress progress, CancellationToken cancellation)
    {
        var analysis = analyses.Single(candidate => candidate.Route == job.Analysis);
        var work = await PlanAsync(job, analysis, cancellation);
        progress.Restart(work.Cost.Seconds);
        return await pool.RunJobAsync(job.Owner, work.Cost, Run, cancellation, progress.Advance);

        JobResult Run(Compute compute) => telemetry.Measure(analysis.Route, () =>
        {
            var response = work.Run(compute);
            return new JobResult(Wire.Bytes(response), Answer.CodesOf(response));
        });
    }

    private async Task<Work<AnalysisResponse>> PlanAsync(
        JobRow job, Analysis analysis, CancellationToken cancellation)
    {
        var stored = await Outages.OutlastAsync(() => store.RequestAsync(job.Id), cancellation)
            ?? throw new OperationCanceledException("The job has ended.");
        long dataBytes = Body.DataBytes(stored.UnpackedLength, settings);
        var unpacking = new Cost(Seconds: 0, Bytes: stored.Request.Length + dataBytes);
        var planning = await pool.RunJobAsync(job.Owner, unpacking, Unpack, cancellation);
        return await planning.FinishAsync((cost, step) => pool.RunJobAsync(job.Owner, cost, step, cancellation));

        Planning<Work<AnalysisResponse>> Unpack(Compute _)
        {
            var submission = stored.ToSubmission(analysis);
            return new Planning<Work<AnalysisResponse>>(
                () => submission.Plan(analysis, settings).FittedToJob(settings), work => work, settings).Try();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Job {Id:l} ran short of memory, and starts over in {Seconds} s")]
    private partial void LogShortage(string id, int seconds);
}
