using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Output;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

/// <summary>The one way through: read, plan, admit, run, write.</summary>
internal sealed class AnalysisPipeline(
    Settings settings, WorkerPool pool, RequestMemory memory, RequestReader reader, OutputFormats formats, Telemetry telemetry)
{
    public async Task AnswerAsync(Analysis analysis, HttpContext context)
    {
        using var share = memory.NewShare();
        var answer = await ComputeAsync(analysis, context.Request, share);
        await answer.SendAsync(context, share);
    }

    /// <summary>Reads the body on the pool and hands the submission to <paramref name="use"/> there. The body is then let go.</summary>
    public async Task<T> ReadAsync<T>(
        Analysis analysis, HttpRequest request, IQueryCollection query, RequestMemory.Share share, Func<Submission, T> use)
    {
        using var body = await Body.ReadAsync(request, settings, share);
        var result = await pool.RunCallAsync(
            RequestReader.CostOf(body), _ => use(reader.Read(analysis, body, request.ContentType, query)),
            request.HttpContext.RequestAborted);
        share.Hold(Body.DataBytes(body.Bytes.Count, settings));
        return result;
    }

    private async Task<Answer> ComputeAsync(Analysis analysis, HttpRequest request, RequestMemory.Share share)
    {
        var (format, writer, query) = formats.Choose(analysis, request);
        var work = await ReadAsync(analysis, request, query, share, submission => Showing(format.Shows, submission).Plan(analysis));
        CostLimits.AdmitCall(analysis, work.Cost, settings);
        return await pool.RunCallAsync(
            work.Cost + writer.Cost,
            compute => telemetry.Measure(analysis.Route, () => Answer.Of(work.Run(compute), writer)),
            request.HttpContext.RequestAborted);
    }

    /// <summary>Asks for the plot only if the format shows it.</summary>
    private static Submission Showing(Shows shown, Submission submission)
    {
        if (submission.Request is not PlottedRequest plotted || shown == Shows.Everything) return submission;
        InputException.ThrowIf(shown == Shows.Figure && !plotted.IncludePlot, "includePlot",
            "A figure needs the plot. Leave includePlot out.");
        return submission with { Request = plotted with { IncludePlot = shown == Shows.Figure } };
    }
}
