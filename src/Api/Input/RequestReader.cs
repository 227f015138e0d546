using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Input.Tables;

namespace EstimationApi.Input;

/// <summary>Turns a body and its query into a submission. The bytes say what the body is: content types are too often wrong.</summary>
internal sealed class RequestReader(Settings settings)
{
    public static Cost CostOf(Body body)
    {
        var head = body.Bytes.AsSpan(0, Math.Min(body.Bytes.Count, 1024));

        // For each byte of the body. The limits on values and cells cap the memory.
        var (nanoseconds, bytes, mostMegabytes) = JsonText.IsLikely(head) ? (4.0, 12.0, 200)
            : head.IndexOf(Workbook.Signature) >= 0 ? (1000, 1000, 500)
            : (80, 30, 500);
        return Cost.Nanoseconds(nanoseconds * body.Bytes.Count, Math.Min(mostMegabytes << 20, bytes * body.Bytes.Count));
    }

    /// <param name="query">The query parameters that the output format did not claim.</param>
    public Submission Read(Analysis analysis, Body body, string? contentType, IQueryCollection query) =>
        Read(analysis.RequestType, Upload.From(body.Bytes, contentType, query));

    public Submission Read(Type requestType, Upload upload)
    {
        var text = Workbook.IsOne(upload.Bytes) ? null : Utf8Text.Decode(upload.Bytes, upload.Query["encoding"], upload.Charset).Unfenced();
        if (text is not null)
        {
            InputException.ThrowIf(text.Bytes.AsSpan()[Ascii.Trim(text.Bytes)].IsEmpty, "body", "The body is empty. Send JSON or a table.");
            if (upload.IsDeclaredJson || JsonText.IsLikely(text.Bytes)) return ReadJson(requestType, text, upload.Query);
        }
        var layout = Layout.For(requestType) ?? throw new InputException("body", "This analysis takes a JSON object, not a table.");
        return TableRequest.Read(requestType, layout, upload, text, settings);
    }

    private Submission ReadJson(Type requestType, Utf8Text text, Query query)
    {
        object request = JsonRequestReader.Read(text.Bytes, requestType, settings);
        InputException.ThrowIfAny(query.Names.Select(name =>
            new InputError(Excerpts.Clip(name), "Beside a JSON body, options go in the body and not in the query.")));

        var warnings = new Warnings();
        if (text.IsGuessed)
            warnings.Assume($"The JSON is not UTF-8, so it was read as {text.Encoding}. If its labels look wrong, save it as UTF-8.");
        return new(request, new() { Warnings = warnings.All });
    }
}

internal static class InputSetup
{
    public static IServiceCollection AddInput(this IServiceCollection services) => services.AddSingleton<RequestReader>();
}
