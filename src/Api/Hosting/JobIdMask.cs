using System.Text.RegularExpressions;
using Serilog.Events;
using Serilog.Formatting;

namespace EstimationApi.Hosting;

/// <summary>
/// Shortens job ids in the finished text of each log entry, whichever library wrote it. Without keys an id is all that
/// guards a job. Its first eight digits are enough to find it, and leave 96 bits unknown.
/// </summary>
internal sealed partial class JobIdMask(ITextFormatter inner) : ITextFormatter
{
    private const int DigitsShown = 8;

    /// <param name="traceId">It looks like a job's id, and is left whole.</param>
    public static string Apply(string text, string? traceId = null) =>
        LongHex().Replace(text, id => id.Value == traceId ? id.Value : $"{id.Value[..DigitsShown]}...");

    public void Format(LogEvent logEvent, TextWriter output)
    {
        using var text = new StringWriter();
        inner.Format(logEvent, text);
        output.Write(Apply(text.ToString(), logEvent.TraceId?.ToHexString()));
    }

    // An id has 32 digits, and one that was copied with a few missing is nearly as good.
    [GeneratedRegex("[0-9a-fA-F]{24,}")]
    private static partial Regex LongHex();
}
