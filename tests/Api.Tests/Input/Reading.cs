using System.Security;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using EstimationApi.Analyses.Distributions;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;
using EstimationApi.Pipeline;
using EstimationApi.Tables;
using EstimationApi.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace EstimationApi.Tests.Input;

/// <summary>Runs the reader alone, without the analysis after it.</summary>
internal static class Reading
{
    private static readonly JsonSerializerOptions WithoutNullFields =
        new(Wire.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static Submission Read(Type type, byte[] body, string query = "", string? contentType = null, Settings? settings = null) =>
        new RequestReader(settings ?? new()).Read(type, UploadOf(body, query, contentType), Compute.Current);

    public static TablePreview Preview(byte[] body, string query, string? contentType, Settings settings) =>
        Previewer.Of(UploadOf(body, query, contentType), settings, Compute.Current);

    public static Upload UploadOf(byte[] body, string query, string? contentType = null) =>
        Upload.From(body, contentType, new QueryCollection(QueryHelpers.ParseQuery(query)));

    /// <summary>Written by xlwt 1.3. "Data" has a and b over 1.5, 4 | -2, 5.25; "Broken" has #DIV/0! in B3.</summary>
    public static byte[] SavedWorkbook() => File.ReadAllBytes(Repository.PathTo("tests/Api.Tests/Input/two-sheets.xls"));

    /// <summary>The groups of a table whose rows are parted by bars, as "a: 1 2; b: 3 4".</summary>
    public static (string Groups, ReadingNotes Notes) GroupsOf(string table, string query = "")
    {
        var (request, notes) = Read<DistributionsRequest>(table.Replace('|', '\n'), query);
        var groups = request.Groups.Select(group => $"{group.Name}: {string.Join(' ', group.Values)}");
        return (string.Join("; ", groups), notes);
    }

    /// <param name="body">Text or bytes.</param>
    public static (T Request, ReadingNotes Notes) Read<T>(
        object body, string query = "", string? contentType = null, Settings? settings = null)
    {
        var (request, notes) = Read(typeof(T), body as byte[] ?? Encoding.UTF8.GetBytes((string)body), query, contentType, settings);
        return ((T)request, notes);
    }

    /// <summary>Asserts that the body is refused, first of all at this place and with these words.</summary>
    public static void Refused<T>(object body, string query, string place, string words, Settings? settings = null)
    {
        var error = Assert.ThrowsAny<InputException>(() => Read<T>(body, query, settings: settings)).Errors[0];
        Assert.Equal(place, error.Place);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    public static void TooLarge<T>(object body, Settings settings) =>
        Assert.Equal(413, Assert.Throws<RefusalException>(() => Read<T>(body, settings: settings)).Status);

    /// <summary>As compact JSON with single quotes, to compare with a literal.</summary>
    public static string Show(params object?[] values) =>
        string.Join(" ", values.Select(value => JsonSerializer.Serialize(value, WithoutNullFields).Replace('"', '\'')));

    public static string Codes(this ReadingNotes notes) => string.Join(" ", notes.Warnings.Select(warning => warning.Code));

    /// <summary>
    /// A row of a sheet. A double is a number, a string is text, and a string that starts with &lt;c is the cell's own XML.
    /// </summary>
    public static string Row(params object?[] cells) => "<row>" + string.Concat(cells.Select(cell => cell switch
    {
        null => "<c/>",
        string xml when xml.StartsWith("<c", StringComparison.Ordinal) => xml,
        string text => $"<c t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        _ => FormattableString.Invariant($"<c><v>{cell}</v></c>"),
    })) + "</row>";

    public static byte[] Xlsx(params (string Name, string Rows)[] sheets) => new XlsxFile().With(sheets);
}
