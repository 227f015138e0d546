using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Output;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

/// <summary>
/// Makes a response and writes it in its format, both on the pool. What a figure costs to draw is
/// known only once it is laid out, so a costly one then waits for a turn of its own.
/// </summary>
internal sealed class AnswerMaker(WorkerPool pool)
{
    /// <param name="cost">Of <paramref name="respond"/>.</param>
    public async Task<Answer> MakeAsync(
        HttpContext call, Cost cost, Func<Compute, AnalysisResponse> respond, AnswerWriter writer)
    {
        var pending = await pool.RunCallAsync(call, cost + writer.Cost, compute =>
        {
            var response = respond(compute);
            var draft = writer.Prepare(response, compute);
            byte[]? written = WorkerPool.IsSmall(draft.Cost) ? draft.Write(compute.Cancellation) : null;
            return new Pending(draft, written, Answer.CodesOf(response, draft.WarningCodes));
        });

        byte[] bytes = pending.Written ?? await pool.RunCallAsync(
            call, pending.Draft.Cost, compute => pending.Draft.Write(compute.Cancellation), isLaterStep: true);
        return new(writer.ContentType, bytes, pending.WarningCodes);
    }

    /// <param name="Written">Null if the draft was too costly to write in the same turn.</param>
    private sealed record Pending(Draft Draft, byte[]? Written, string WarningCodes);
}
