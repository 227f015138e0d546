using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Jobs.Storage;
using EstimationApi.Output;
using EstimationApi.Pipeline;
using EstimationApi.Workers;

namespace EstimationApi.Jobs;

/// <summary>Answers for stored jobs, whichever node took or ran them.</summary>
internal sealed class JobDesk(
    JobStore store,
    JobEngine engine,
    JobBell bell,
    AnswerMaker answers,
    RequestMemory memory,
    OutputFormats formats,
    Telemetry telemetry)
{
    // Of reading a stored answer back, for each of its bytes.
    private static readonly Cost ReadingBack = Cost.Nanoseconds(10, bytes: 3);

    public async Task GetAsync(HttpContext context)
    {
        var job = Job.From(await FindAsync(context), context.Request.PathBase);
        await context.Response.WriteAsJsonAsync(job, Wire.Options);
    }

    public async Task CancelOrDeleteAsync(HttpContext context)
    {
        var job = await FindAsync(context);
        if (job.HasEnded) await store.DeleteAsync(job.Id);
        else await CancelAsync(job);
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    public async Task GetResultAsync(Analysis analysis, HttpContext context)
    {
        var job = await FindAsync(context);
        if (job.Analysis != analysis.Route) throw NoSuchJob();
        var (format, writer, otherQuery) = formats.Choose(analysis, context.Request);
        InputException.ThrowIfAny(otherQuery.Keys.Select(name =>
            new InputError(name, "A result takes only the options of its format.")));
        if (job.Status != JobStatus.Succeeded) throw NoResult(job);

        using var share = memory.NewShare(context);
        share.Reserve(job.Bytes);
        byte[] json = await store.ResultAsync(job.Id) ?? throw NoSuchJob();
        var answer = format.Shows == Shows.Everything
            ? new Answer(writer.ContentType, json, job.Warnings!)
            : await answers.MakeAsync(
                context, json.Length * ReadingBack, _ => ReadBack(json, analysis, format.Shows), writer);
        await answer.SendAsync(context, share);
    }

    private async Task CancelAsync(JobRow job)
    {
        if (await store.CancelAsync(job.Id)) telemetry.JobReached("cancelled", job.Analysis);
        if (job.Status == JobStatus.Queued) await engine.DequeueAsync(job.Id);
        bell.Ring();
    }

    private static AnalysisResponse ReadBack(byte[] json, Analysis analysis, Shows shown)
    {
        var response = (AnalysisResponse)JsonSerializer.Deserialize(json, analysis.ResponseType, Wire.Options)!;
        if (shown == Shows.Numbers) return response;
        if (response is PlottedResponse { Plot: { } plot } plotted) return plotted with { Plot = StoredFigures.Upgraded(plot) };
        if (shown == Shows.Report) return response;
        throw new InputException("includePlot", "A figure needs the plot, and this job left it out.");
    }

    /// <summary>Another key's job is as absent as one that never was.</summary>
    private async Task<JobRow> FindAsync(HttpContext context)
    {
        string id = (string)context.GetRouteValue("id")!;
        var job = id.All(char.IsAsciiHexDigit) ? await store.FindAsync(id) : null;
        return job?.Owner == ApiKeys.OwnerOf(context) ? job : throw NoSuchJob();
    }

    private static RefusalException NoResult(JobRow job) => new(
        StatusCodes.Status409Conflict,
        $"There is no result: the job's status is {Names.Of(job.Status)}.");

    private static RefusalException NoSuchJob() =>
        new(StatusCodes.Status404NotFound, "There is no such job. It may have expired or been deleted.");
}
