using System.Diagnostics;
using System.Security.Cryptography;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Jobs.Storage;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <summary>Checks a request as the direct call would, and stores it as a job.</summary>
internal sealed class JobIntake(
    AnalysisPipeline pipeline,
    RequestReader reader,
    RequestMemory memory,
    JobStore store,
    JobEngine engine,
    JobBell bell,
    Settings settings,
    Telemetry telemetry)
{
    private const int HexDigitsInId = 32;

    public async Task SubmitAsync(Analysis analysis, HttpContext context)
    {
        var request = context.Request;
        string[] keyHashes = Idempotency.KeyHashes(request);
        if (request.Query.ContainsKey("format"))
        {
            throw new InputException(
                "format", "Choose the format when you get the job's result, on its resultUrl.");
        }

        await engine.RequireQueueAsync(context.RequestAborted);
        string owner = ApiKeys.OwnerOf(context);
        JobRow? earlier = null;
        foreach (string hash in keyHashes) earlier ??= await store.FindByKeyAsync(owner, hash);
        string? key = earlier?.Idempotency ?? keyHashes.LastOrDefault();

        using var share = memory.NewShare(context);
        var planning = await pipeline.ReadUploadAsync(request, request.Query, share, (upload, compute) =>
        {
            // A plain repeat is not checked again, since a later release might refuse what an earlier one accepted.
            string? sent = key is null ? null : Idempotency.HashAsSent(upload);
            if (earlier?.IsRepeatedBy(analysis.Route, sent) == true) return null;

            var submission = reader.Read(analysis.RequestType, upload, compute);
            return new Planning<Offer>(
                () => submission.Plan(analysis, settings).FittedToJob(settings),
                work => CheckAndPack(analysis, submission, work.Cost, owner, key, sent),
                settings).Try();
        });
        var job = planning is null ? earlier! : await AcceptAsync(await pipeline.FinishPlanningAsync(context, planning));

        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{request.PathBase}/v1/jobs/{job.Id}";
        await context.Response.WriteAsJsonAsync(Job.From(job, request.PathBase), Wire.Options);
    }

    private Offer CheckAndPack(
        Analysis analysis, Submission submission, Cost cost, string owner, string? key, string? sent)
    {
        CostLimits.AdmitJob(analysis, cost, settings);
        var stored = StoredRequest.From(submission);
        var job = new JobRow
        {
            Id = RandomNumberGenerator.GetHexString(HexDigitsInId, lowercase: true),
            Owner = owner,
            Analysis = analysis.Route,
            Idempotency = key,
            Sent = sent,
            Fingerprint = key is null ? "" : Idempotency.HashAsRead(submission),
            Bytes = JobRow.LeastBytes + stored.Request.Length + (long)cost.AnswerBytes,
            Pace = WorkerPool.IsShortJob(cost) ? JobRow.ShortPace : JobRow.LongPace,
            Created = store.Now,
        };
        return new(job, stored);
    }

    /// <returns>The offered job, or the earlier one that it repeats.</returns>
    private async Task<JobRow> AcceptAsync(Offer offer)
    {
        var offered = offer.Job with { Trace = Activity.Current?.Id };
        var job = await store.AddAsync(offered, offer.Request);
        if (job.Id == offered.Id)
        {
            telemetry.JobReached("queued", job.Analysis);
            bell.Ring();
        }
        else if (!job.IsRepeatedBy(offered.Analysis, offered.Sent, offered.Fingerprint))
        {
            throw new RefusalException(
                StatusCodes.Status422UnprocessableEntity,
                $"This {Idempotency.Header} was used with another request. Give each request its own.");
        }
        return job;
    }

    private sealed record Offer(JobRow Job, StoredRequest Request);
}
