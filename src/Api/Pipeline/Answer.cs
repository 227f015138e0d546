using EstimationApi.Contract;
using EstimationApi.Output;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

/// <summary>An answer in its format, ready to send.</summary>
/// <param name="WarningCodes">For the header that shows them whatever the format.</param>
internal sealed record Answer(string ContentType, byte[] Bytes, string WarningCodes)
{
    public static Answer Of(AnalysisResponse response, AnswerWriter writer)
    {
        var draft = writer.Prepare(response, CancellationToken.None);
        return new(writer.ContentType, draft.Write(CancellationToken.None), CodesOf(response, draft.WarningCodes));
    }

    public static string CodesOf(AnalysisResponse response, params IEnumerable<string> more) =>
        string.Join(", ", response.Warnings.Select(warning => warning.Code).Union(more));

    public async Task SendAsync(HttpContext context, RequestMemory.Share share)
    {
        share.Hold(Bytes.Length);
        context.Response.Headers.Append("Vary", "Accept");
        context.Response.Headers["Estimation-Warnings"] = WarningCodes;
        context.Response.ContentType = ContentType;
        context.Response.ContentLength = Bytes.Length;

        // In pieces, because the server copies whatever it is given before it waits for the caller.
        const int Piece = 1 << 18;
        for (int start = 0; start < Bytes.Length; start += Piece)
            await context.Response.Body.WriteAsync(Bytes.AsMemory(start, Math.Min(Piece, Bytes.Length - start)), context.RequestAborted);
    }
}
