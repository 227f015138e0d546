using System.IO.Compression;
using System.Text;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Hosting;
using EstimationApi.Tests.Support;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

/// <summary>Compressed tables, and the files of other programs.</summary>
public class FileFormatTests
{
    private static readonly byte[] Table = [.. "a,b\n1,2\n3,7\n"u8];

    [Theory]
    [InlineData("$FL2@(#) IBM SPSS STATISTICS \u00E9\0\0\0", "SPSS file (.sav). In SPSS")]
    [InlineData("<stata_dta><header><release>118</release>", "export delimited")]
    [InlineData("r\u0002\u0001\0\u0002\0", "Stata file (.dta)")]
    [InlineData("<?xml version=\"1.0\"?>\n<GraphPadPrismFile PrismXMLVersion=\"5.00\">", "Prism file (.pzfx")]
    [InlineData("X\n\0\0\0\u0003", "write.csv")]
    [InlineData("\n<html><body><table>", "web page")]
    public void OtherProgramsFile_IsNamed(string start, string words) =>
        Refused<EffectSizesRequest>(Encoding.Latin1.GetBytes(start), "", "body", words);

    [Theory]
    [InlineData("mimetype content.xml", "(.ods). In LibreOffice")]
    [InlineData("[Content_Types].xml xl/workbook.bin", "(.xlsb)")]
    [InlineData("data.csv", "Unpack it")]
    public void OtherZipFile_IsNamed(string parts, string words) =>
        Refused<EffectSizesRequest>(XlsxFile.Zip(parts.Split(' ').Select(path => (path, "x"))), "", "body", words);

    [Theory, InlineData("PAR1,PAR2"), InlineData("<5 years,older")]
    public void HeaderThatLooksLikeASignature_IsStillAHeader(string header) =>
        Assert.Equal([1, 3], Read<EffectSizesRequest>(header + "\n1,2\n3,4\n").Request.X);

    [Fact]
    public async Task GzFile_GivesTheSameAnswer_BareOrInAForm()
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(Gzip(Table)), "file", "table.csv.gz" } };
        string expected = (await (await Send(new ByteArrayContent(Table))).Json()).ToJsonString();

        Assert.Equal(expected, (await (await Send(new ByteArrayContent(Gzip(Table)))).Json()).ToJsonString());
        Assert.Equal(expected, (await (await Send(form)).Json()).ToJsonString());
        Assert.Equal(expected, (await (await Send(new ByteArrayContent([.. Gzip(Table[..8]), .. Gzip(Table[8..])]))).Json()).ToJsonString());
    }

    [Fact]
    public async Task GzFile_MustBeWhole_AndFitTheLimitOnceUnpacked()
    {
        byte[] huge = Gzip(new byte[new Settings().MaxBodyBytes + 1]);

        Assert.Contains("cut short", await Send(new ByteArrayContent(Gzip(Table)[..^3])).Refused(400), StringComparison.Ordinal);
        Assert.Contains("once decompressed", await Send(new ByteArrayContent(huge)).Refused(413), StringComparison.Ordinal);
    }

    private static Task<HttpResponseMessage> Send(HttpContent content) => Service.Client.PostAsync("/v1/effect-sizes", content);

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest)) gzip.Write(bytes);
        return packed.ToArray();
    }
}
