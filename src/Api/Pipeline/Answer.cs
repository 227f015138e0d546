using EstimationApi.Contract;
using EstimationApi.Output.Report;
using EstimationApi.Workers;

namespace EstimationApi.Pipeline;

/// <summary>An answer in its format, ready to send.</summary>
/// <param name="WarningCodes">For the header that shows them whatever the format.</param>
internal sealed record Answer(string ContentType, byte[] Bytes, string WarningCodes)
{
    // The server copies whatever it is given before it waits for the caller.
    private const int PieceBytes = 256 << 10;

    public static string CodesOf(AnalysisResponse response, params IEnumerable<string> more) =>
        string.Join(", ", response.Warnings.Select(warning => warning.Code).Union(more));

    public async Task SendAsync(HttpContext context, RequestMemory.Share share)
    {
        share.Hold(Bytes.Length);
        var response = context.Response;
        response.Headers.Append("Vary", "Accept");
        response.Headers["Estimation-Warnings"] = WarningCodes;
        if (ContentType == HtmlFormat.ContentType) response.Headers.ContentSecurityPolicy = HtmlFormat.Policy;
        response.ContentType = ContentType;
        response.ContentLength = Bytes.Length;
        if (HttpMethods.IsHead(context.Request.Method)) return;

        for (int start = 0; start < Bytes.Length; start += PieceBytes)
        {
            var piece = Bytes.AsMemory(start, Math.Min(PieceBytes, Bytes.Length - start));
            await response.Body.WriteAsync(piece, context.RequestAborted);
        }
    }
}
