using System.Text;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Pipeline;

/// <summary>
/// Turns a body and its query into a submission. The bytes say what the body is: content types are
/// too often wrong.
/// </summary>
internal sealed class RequestReader(Settings settings)
{
    private const int HeadBytes = 1 << 12;

    // The limits on values and cells cap the memory.
    private static readonly ByteCost Json = new(Nanoseconds: 4, Memory: 12, MostMegabytes: 200);
    private static readonly ByteCost Text = new(Nanoseconds: 30, Memory: 30, MostMegabytes: 500);

    public static Cost CostOf(ReadOnlySpan<byte> file)
    {
        if (Workbook.IsOne(file)) return Workbook.CostOf(file);

        var head = file[..Math.Min(file.Length, HeadBytes)];
        bool isRequest = JsonText.IsLikely(head) && !JsonRecords.AreLikely(file);
        return (isRequest ? Json : Text).Of(file.Length);
    }

    public Submission Read(Type requestType, Upload upload, Compute compute)
    {
        var input = TableInput.For(requestType);
        if (upload.Text is { } text)
        {
            bool isEmpty = text.Bytes.AsSpan()[Ascii.Trim(text.Bytes)].IsEmpty;
            InputException.ThrowIf(isEmpty, "body", "The body is empty. Send JSON or a table.");

            bool isJson = upload.IsDeclaredJson || JsonText.IsLikely(text.Bytes);
            bool isTable = input is not null && JsonRecords.AreLikely(text.Bytes);
            if (isJson && !isTable) return ReadJson(requestType, text, upload.Query);
        }
        if (input is null) throw new InputException("body", "This analysis takes a JSON object, not a table.");
        return input.Read(upload, settings, compute);
    }

    private Submission ReadJson(Type requestType, Utf8Text text, Query query)
    {
        object request = JsonRequestReader.Read(text.Bytes, requestType, settings);
        InputException.ThrowIfAny(query.Names.Select(name => new InputError(
            Excerpts.Clip(name), "Beside a JSON body, options go in the body and not in the query.")));
        if (!text.IsGuessed) return new(request, new());

        var guess = new Warning(
            ReadingWarnings.Assumed,
            $"The JSON is not UTF-8, so it was read as {text.Encoding}. " +
            "If its labels look wrong, save it as UTF-8.");
        return new(request, new() { Warnings = [guess] });
    }

    /// <summary>What reading takes for each byte of a body.</summary>
    private sealed record ByteCost(double Nanoseconds, double Memory, int MostMegabytes)
    {
        public Cost Of(int bytes) => Cost.Nanoseconds(
            Nanoseconds * bytes, Math.Min(Megabytes.ToBytes(MostMegabytes), Memory * bytes));
    }
}

internal static class InputSetup
{
    public static IServiceCollection AddInput(this IServiceCollection services) =>
        services.AddSingleton<RequestReader>();
}
