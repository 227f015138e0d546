using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <summary>Checks a request as the direct call would, and stores it as a job.</summary>
internal sealed class JobIntake(
    AnalysisPipeline pipeline, RequestMemory memory, JobStore store, JobEngine engine, Settings settings, Telemetry telemetry)
{
    public const string IdempotencyKey = "Idempotency-Key";

    private const int LongestKey = 255;

    public async Task SubmitAsync(Analysis analysis, HttpContext context)
    {
        var request = context.Request;
        string key = request.Headers[IdempotencyKey].ToString();
        InputException.ThrowIf(key.Length > LongestKey, IdempotencyKey, $"Too long: it may have at most {LongestKey} characters.");
        InputException.ThrowIf(
            request.Query.ContainsKey("format"), "format", "Choose the format when you get the job's result, on its resultUrl.");

        using var share = memory.NewShare();
        var (cost, (stored, fingerprint)) = await pipeline.ReadAsync(analysis, request, request.Query, share, submission =>
        {
            var cost = submission.Plan(analysis).Cost;
            CostLimits.AdmitJob(analysis, cost, settings);
            return (cost, StoredRequest.From(submission));
        });
        var offered = new JobRow
        {
            Id = RandomNumberGenerator.GetHexString(32, lowercase: true),
            Owner = ApiKeys.OwnerOf(context),
            Analysis = analysis.Route,
            Idempotency = key == "" ? null : Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key))),
            Fingerprint = fingerprint,
            Bytes = JobStore.LeastBytes + stored.Request.Length + (long)cost.AnswerBytes,
            Trace = Activity.Current?.Id,
            Created = store.Now,
        };

        var job = await store.AddAsync(offered, stored);
        if (job.Fingerprint != offered.Fingerprint || job.Analysis != offered.Analysis)
        {
            throw new RefusalException(
                StatusCodes.Status422UnprocessableEntity,
                $"This {IdempotencyKey} was used with another request. Give each request its own.");
        }
        if (job.Id == offered.Id)
        {
            telemetry.JobReached("queued", analysis.Route);
            await engine.EnqueueAsync(job);
        }

        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"/v1/jobs/{job.Id}";
        await context.Response.WriteAsJsonAsync(Job.From(job), Wire.Options);
    }
}
