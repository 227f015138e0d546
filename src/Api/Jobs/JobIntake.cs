using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Jobs.Storage;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <summary>Checks a request as the direct call would, and stores it as a job.</summary>
internal sealed class JobIntake(
    AnalysisPipeline pipeline,
    RequestMemory memory,
    JobStore store,
    JobEngine engine,
    JobBell bell,
    Settings settings,
    Telemetry telemetry)
{
    public const string IdempotencyKey = "Idempotency-Key";

    private const int LongestKey = 255;
    private const int HexDigitsInId = 32;

    public async Task SubmitAsync(Analysis analysis, HttpContext context)
    {
        var request = context.Request;
        string? idempotency = HashOfIdempotencyKey(request);
        if (request.Query.ContainsKey("format"))
        {
            throw new InputException(
                "format", "Choose the format when you get the job's result, on its resultUrl.");
        }

        await engine.RequireQueueAsync(context.RequestAborted);
        using var share = memory.NewShare(context);
        var packed = await pipeline.ReadAsync(
            analysis, request, request.Query, share, read => CheckAndPack(analysis, read));
        var offered = new JobRow
        {
            Id = RandomNumberGenerator.GetHexString(HexDigitsInId, lowercase: true),
            Owner = ApiKeys.OwnerOf(context),
            Analysis = analysis.Route,
            Idempotency = idempotency,
            Fingerprint = packed.Fingerprint,
            Bytes = JobRow.LeastBytes + packed.Stored.Request.Length + (long)packed.Cost.AnswerBytes,
            Pace = WorkerPool.IsShortJob(packed.Cost) ? JobRow.ShortPace : JobRow.LongPace,
            Trace = Activity.Current?.Id,
            Created = store.Now,
        };
        var job = await AcceptAsync(offered, packed.Stored);

        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{request.PathBase}/v1/jobs/{job.Id}";
        await context.Response.WriteAsJsonAsync(Job.From(job, request.PathBase), Wire.Options);
    }

    private static string? HashOfIdempotencyKey(HttpRequest request)
    {
        string key = request.Headers[IdempotencyKey].ToString();
        if (key.Length > LongestKey)
        {
            throw new InputException(
                IdempotencyKey, $"Too long: it may have at most {LongestKey} characters.");
        }
        return key == "" ? null : Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
    }

    private Packed CheckAndPack(Analysis analysis, Submission submission)
    {
        var cost = submission.Plan(analysis, settings).FittedToJob(settings).Cost;
        CostLimits.AdmitJob(analysis, cost, settings);
        var (stored, fingerprint) = StoredRequest.From(submission);
        return new(stored, fingerprint, cost);
    }

    /// <returns>The offered job, or the earlier one that it repeats.</returns>
    private async Task<JobRow> AcceptAsync(JobRow offered, StoredRequest request)
    {
        var job = await store.AddAsync(offered, request);
        if (job.Fingerprint != offered.Fingerprint || job.Analysis != offered.Analysis)
        {
            throw new RefusalException(
                StatusCodes.Status422UnprocessableEntity,
                $"This {IdempotencyKey} was used with another request. Give each request its own.");
        }

        bool isNew = job.Id == offered.Id;
        if (isNew)
        {
            telemetry.JobReached("queued", job.Analysis);
            bell.Ring();
        }
        return job;
    }

    private sealed record Packed(StoredRequest Stored, string Fingerprint, Cost Cost);
}
