using System.Text.Unicode;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace EstimationApi.Tables;

/// <summary>What was sent, out of its multipart wrapping if it had one. A form's other fields count as query parameters.</summary>
internal sealed record Upload(ArraySegment<byte> Bytes, MediaTypeHeaderValue? Type, Query Query)
{
    private const int MostFields = 2000, LongestField = 1 << 16;

    public bool IsDeclaredJson =>
        Type is { } type && (type.SubType.Equals("json", StringComparison.OrdinalIgnoreCase) || type.Suffix == "json");

    /// <summary>Null for a workbook, Parquet or Arrow.</summary>
    public Utf8Text? Text => Workbook.IsOne(Bytes) || ColumnarFile.IsOne(Bytes) ? null : field ??= Decode();

    /// <summary>Null unless it is Parquet or Arrow.</summary>
    public ColumnarFile? Columnar => ColumnarFile.IsOne(Bytes) ? field ??= ColumnarFile.Open(Bytes) : null;

    public string? Charset => Type is null ? null : HeaderUtilities.RemoveQuotes(Type.Charset).Value;

    public static Upload From(ArraySegment<byte> body, string? contentType, IQueryCollection query)
    {
        var type = TypeOf(contentType);
        var parameters = new Dictionary<string, StringValues>(query, StringComparer.OrdinalIgnoreCase);
        if (type?.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
            return new(body, type, new(parameters));

        string boundary = HeaderUtilities.RemoveQuotes(type.Boundary).ToString();
        InputException.ThrowIf(boundary.Length is 0 or > 200, "body",
            "The multipart content type needs a boundary. Let the client write that header.");
        try
        {
            // The body is already in memory, so nothing here waits.
            var form = new MultipartReader(boundary, new MemoryStream(body.Array!, body.Offset, body.Count));
            return FromFormAsync(form, body, parameters).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw new InputException("body", "The multipart body is malformed or cut short. Send it as curl -F file=@data.csv does.");
        }
    }

    private static async Task<Upload> FromFormAsync(
        MultipartReader form, ArraySegment<byte> body, Dictionary<string, StringValues> parameters)
    {
        Upload? file = null;
        for (int fields = 0; await form.ReadNextSectionAsync() is { } part; fields++)
        {
            await part.Body.CopyToAsync(Stream.Null);
            var bytes = body.Slice((int)part.BaseStreamOffset!.Value, (int)part.Body.Length);
            var disposition = part.GetContentDispositionHeader();
            string name = HeaderUtilities.RemoveQuotes(disposition?.Name ?? "").ToString();
            if (name.Equals("file", StringComparison.OrdinalIgnoreCase) || disposition?.IsFileDisposition() == true)
            {
                InputException.ThrowIf(file is not null, "file", "The form has more than one file. Send one table.");
                file = new(bytes, TypeOf(part.ContentType), new(parameters));
                continue;
            }
            InputException.ThrowIf(fields > MostFields || bytes.Count > LongestField, "file",
                "Send the table in a part named file, and only options beside it.");
            InputException.ThrowIf(!Utf8.IsValid(bytes), Excerpts.Clip(name),
                "This field of the form is not UTF-8. Send it as UTF-8.");
            parameters[name] = StringValues.Concat(parameters.GetValueOrDefault(name), System.Text.Encoding.UTF8.GetString(bytes));
        }
        return file
            ?? throw new InputException("file",
                "The form has no file. Send the table in a part named file, as curl -F file=@data.csv does.");
    }

    private Utf8Text Decode()
    {
        OtherFormats.Refuse(Bytes);
        return Utf8Text.Decode(Bytes, Query["encoding"], Charset).Unfenced();
    }

    private static MediaTypeHeaderValue? TypeOf(string? header) => MediaTypeHeaderValue.TryParse(header, out var type) ? type : null;
}
