using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Output;
using EstimationApi.Tables;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

/// <summary>The one way through: read, plan, admit, run, write.</summary>
internal sealed class AnalysisPipeline(
    Settings settings,
    WorkerPool pool,
    RequestMemory memory,
    RequestReader reader,
    OutputFormats formats,
    AnswerMaker answers,
    Telemetry telemetry)
{
    public async Task AnswerAsync(Analysis analysis, HttpContext context)
    {
        using var share = memory.NewShare(context);
        var answer = await ComputeAsync(analysis, context.Request, share);
        await answer.SendAsync(context, share);
    }

    /// <summary>Receives the body, has it read on the pool, and then lets it go.</summary>
    /// <param name="query">The query parameters that the output format did not claim.</param>
    public async Task<T> ReadUploadAsync<T>(
        HttpRequest request, IQueryCollection query, RequestMemory.Share share, Func<Upload, Compute, T> read)
    {
        using var body = await Body.ReadAsync(request, settings, share);
        var sent = Upload.From(body.Bytes, request.ContentType, query);
        using var unpacked = await body.UnpackAsync(sent.Bytes, settings, share, request.HttpContext.RequestAborted);
        var upload = unpacked is null ? sent : sent with { Bytes = unpacked.Bytes };

        // A Parquet or Arrow file can hold far more values than text of its length.
        var declared = upload.Columnar?.Size;
        long dataBytes = Body.DataBytes(declared?.Bytes ?? upload.Bytes.Count, settings);
        if (declared is not null) share.Reserve(body.Bytes.Count + (unpacked?.Bytes.Count ?? 0L) + dataBytes);

        var cost = declared?.Cost ?? RequestReader.CostOf(upload.Bytes);
        var result = await pool.RunCallAsync(request.HttpContext, cost, compute => read(upload, compute));
        share.Hold(dataBytes);
        return result;
    }

    public Task<T> FinishPlanningAsync<T>(HttpContext call, Planning<T> planning) where T : class =>
        planning.FinishAsync((cost, step) => pool.RunCallAsync(call, cost, step));

    private async Task<Answer> ComputeAsync(
        Analysis analysis, HttpRequest request, RequestMemory.Share share)
    {
        var (format, writer, query) = formats.Choose(analysis, request);
        var planning = await ReadUploadAsync(request, query, share, (upload, compute) =>
        {
            var submission = Showing(format.Shows, reader.Read(analysis.RequestType, upload, compute));
            return new Planning<Work<AnalysisResponse>>(
                () => submission.Plan(analysis, settings).FittedToCall(settings), work => work, settings).Try();
        });
        var work = await FinishPlanningAsync(request.HttpContext, planning);
        CostLimits.AdmitCall(analysis, work.Cost, settings, request.PathBase);
        return await answers.MakeAsync(request.HttpContext, work.Cost, Respond, writer);

        AnalysisResponse Respond(Compute compute) =>
            telemetry.Measure(analysis.Route, () => work.Run(compute));
    }

    /// <summary>Asks for the plot only if the format shows it.</summary>
    private static Submission Showing(Shows shown, Submission submission)
    {
        if (shown is Shows.Everything or Shows.Report) return submission;
        if (submission.Request is not PlottedRequest request) return submission;

        bool needsPlot = shown == Shows.Figure;
        if (needsPlot && !request.IncludePlot)
            throw new InputException("includePlot", "A figure needs the plot. Leave includePlot out.");
        return submission with { Request = request with { IncludePlot = needsPlot } };
    }
}
