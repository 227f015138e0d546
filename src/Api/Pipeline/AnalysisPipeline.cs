using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Output;
using EstimationApi.Workers;
using static System.FormattableString;

namespace EstimationApi.Pipeline;

/// <summary>The one way through: read, plan, admit, run, write.</summary>
internal sealed class AnalysisPipeline(Settings settings, WorkerPool pool, RequestReader reader, OutputFormats formats)
{
    private const double Megabyte = 1 << 20;

    public async Task AnswerAsync(Analysis analysis, HttpContext context)
    {
        var (format, writer, query) = formats.Choose(analysis, context.Request);
        var work = await PlanAsync(analysis, context.Request, query, format.Shows);
        Admit(work.Cost);

        var (response, bytes) = await pool.RunAsync(work.Cost + writer.Cost, compute =>
        {
            var response = work.Run(compute);
            return (response, writer.Write(response));
        }, context.RequestAborted);

        context.Response.Headers.Vary = "Accept";
        context.Response.Headers["Estimation-Warnings"] = string.Join(", ", response.Warnings.Select(warning => warning.Code).Distinct());
        context.Response.ContentType = writer.ContentType;
        context.Response.ContentLength = bytes.Length;
        await context.Response.Body.WriteAsync(bytes, context.RequestAborted);
    }

    private async Task<Work<AnalysisResponse>> PlanAsync(Analysis analysis, HttpRequest request, IQueryCollection query, Shows shown)
    {
        using var body = await Body.ReadAsync(request, settings);
        return await pool.RunAsync(RequestReader.CostOf(body), _ =>
        {
            var submission = reader.Read(analysis, body, request.ContentType, query);
            if (submission.Request is PlottedRequest plotted && shown != Shows.Everything)
            {
                InputException.ThrowIf(shown == Shows.Figure && !plotted.IncludePlot, "includePlot", "A figure needs the plot. Leave includePlot out.");
                submission = submission with { Request = plotted with { IncludePlot = shown == Shows.Figure } };
            }
            return submission.Plan(analysis);
        }, request.HttpContext.RequestAborted);
    }

    private void Admit(Cost cost)
    {
        const string Lower = "Lower resamples, or send fewer values or ask for fewer estimates";
        string? refusal =
            cost.Bytes > settings.MaxMemoryMegabytes * Megabyte
                ? Invariant($"This would take about {cost.Bytes / Megabyte:N0} MB of memory; the limit is {settings.MaxMemoryMegabytes} MB. {Lower}.")
            : cost.AnswerBytes > settings.MaxAnswerMegabytes * Megabyte
                ? Invariant($"The answer would be about {cost.AnswerBytes / Megabyte:N0} MB; the limit is {settings.MaxAnswerMegabytes} MB. Ask for fewer estimates, weights or replicates.")
            : cost.Seconds > settings.MaxCallSeconds
                ? Invariant($"This would take about {cost.Seconds:N0} s of computing; the limit for a call is {settings.MaxCallSeconds} s. {Lower}.")
            : null;
        if (refusal is not null) throw new RefusalException(StatusCodes.Status422UnprocessableEntity, refusal);
    }
}
