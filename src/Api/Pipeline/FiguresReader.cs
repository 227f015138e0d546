using System.Text.Json;
using System.Text.Json.Serialization;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Pipeline;

/// <summary>Reads plots as the service wrote them.</summary>
internal static class FiguresReader
{
    // The most marks that can be drawn take less than this.
    private const int MostMegabytes = 32;

    private const string Shape = """Send {"plots": [...]}, with the plot of each answer as it came.""";

    private static readonly JsonSerializerOptions Strict = new(Wire.Options)
    {
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static FiguresRequest Read(Upload upload)
    {
        InputException.ThrowIfAny(upload.Query.Names.Select(name =>
            new InputError(Excerpts.Clip(name), "The query takes only the format, and a figure's size and style.")));
        if (upload.Bytes.Count > Megabytes.ToBytes(MostMegabytes))
            throw Limits.TooLarge($"The plots may take at most {MostMegabytes} MB. Draw fewer or smaller plots.");

        var request = Parse(upload) ?? throw new InputException("body", $"The body is not a JSON object. {Shape}");
        InputException.ThrowIf(request.Columns is < 1 or > 26, "columns", "Expected a whole number from 1 to 26.");
        return request;
    }

    private static FiguresRequest? Parse(Upload upload)
    {
        try
        {
            return upload.Text is { } text ? JsonSerializer.Deserialize<FiguresRequest>(text.Bytes, Strict) : null;
        }
        catch (JsonException fault)
        {
            const int LongestPlace = 120;
            string place = fault.Path is ['$', '.', .. var path] ? Excerpts.Clip(path, LongestPlace) : "body";
            throw new InputException(
                place, $"The JSON here is malformed, or a field is unknown, missing or of the wrong type. {Shape}");
        }
    }
}
