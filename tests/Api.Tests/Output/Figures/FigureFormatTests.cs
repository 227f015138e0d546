using System.Buffers.Binary;
using System.Net;
using System.Text;
using System.Xml.Linq;
using EstimationApi.Tests.Support;
using SkiaSharp;

namespace EstimationApi.Tests.Output.Figures;

public class FigureFormatTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static object Request(string? title = null, string xName = "x") => new
    {
        x = new[] { 1, 2, 4 },
        y = new[] { 2, 5, 7 },
        title,
        xName,
    };

    private static async Task<byte[]> Draw(string query, object? request = null)
    {
        var response = await Service.Client.Post($"/v1/effect-sizes?{query}", request ?? Request());
        return await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
    }

    private static async Task<XElement> DrawSvg(object request, string query = "") =>
        XElement.Parse(Encoding.UTF8.GetString(await Draw("format=svg" + query, request)));

    [Theory, InlineData("image/svg+xml"), InlineData("image/png"), InlineData("application/pdf")]
    [InlineData("application/vnd.vegalite.v6+json")]
    public async Task Accept_ChoosesTheFormat(string mediaType)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/effect-sizes")
        {
            Content = new StringContent("""{"x": [1, 2, 4]}""", Encoding.UTF8, "application/json"),
            Headers = { Accept = { new(mediaType) } },
        };

        Assert.Equal(mediaType, (await Service.Client.SendAsync(request)).Content.Headers.ContentType!.MediaType);
    }

    [Theory, InlineData("svg"), InlineData("png&dpi=96"), InlineData("pdf"), InlineData("vega-lite")]
    public async Task SameRequest_GivesTheSameBytes_EvenAtOnce(string format)
    {
        byte[][] answers = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Draw($"format={format}")));

        Assert.All(answers, answer => Assert.Equal(answers[0], answer));
    }

    [Theory, InlineData("width=640&height=480", 640, 480, 96), InlineData("width=320&height=400&dpi=300", 1000, 1250, 300)]
    public async Task Png_HasTheSizeAndResolutionAskedFor(string query, int width, int height, int dpi)
    {
        byte[] png = await Draw($"format=png&{query}");

        using var image = SKBitmap.Decode(png);
        int chunk = png.AsSpan().IndexOf("pHYs"u8);
        Assert.Equal((width, height), (image.Width, image.Height));
        Assert.Equal(SKColors.White, image.GetPixel(width - 1, height - 1));
        Assert.Equal(dpi, BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(chunk + 4)) * 0.0254, tolerance: 0.02);
    }

    [Fact]
    public async Task Png_HasTheChecksumThatZlibGives()
    {
        byte[] png = await Draw("format=png&width=100&dpi=300");

        // Python: zlib.crc32(b"pHYs" + struct.pack(">IIB", 11811, 11811, 1)).
        Assert.Equal(0x78A53F76u, BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 13)));
    }

    [Fact]
    public async Task Svg_GivenOneSide_KeepsItsShape()
    {
        var (natural, wide) = (await DrawSvg(Request()), await DrawSvg(Request(), "&width=1000"));

        Assert.Equal(1000, (int)wide.Attribute("width")!);
        Assert.Equal(1000 * (double)natural.Attribute("height")! / (double)natural.Attribute("width")!,
            (double)wide.Attribute("height")!, tolerance: 1);
    }

    [Theory, InlineData("width=99", "width"), InlineData("dpi=x", "dpi"), InlineData("width=4000&height=4000&dpi=1200", "dpi")]
    public async Task SizeOutOfBounds_IsRefused(string query, string place) =>
        Assert.Contains(place, await Service.Client.Errors($"/v1/effect-sizes?format=png&{query}", Request()));

    [Fact]
    public async Task UnknownFormat_ListsTheKnown()
    {
        var problem = await (await Service.Client.Post("/v1/effect-sizes?format=tiff", Request())).Json(HttpStatusCode.BadRequest);

        Assert.All(new[] { "svg", "png", "pdf", "vega-lite" }, name =>
            Assert.Contains(name, (string)problem["detail"]!, StringComparison.Ordinal));
    }

    [Theory, InlineData("<script>alert(1)</script> &amp; \"_{a}\""), InlineData("Ελλάδα, Россия, 对照组, علاج 🙂"),
        InlineData("0.123456 url(#cl_1)")]
    public async Task Svg_KeepsALabelAsText(string title)
    {
        var svg = await DrawSvg(Request(title));

        Assert.Equal(title, svg.Element(Svg + "title")!.Value);
        Assert.Contains(title, svg.Elements(Svg + "text").Select(text => text.Value));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
    }

    [Fact]
    public async Task Svg_IsWellFormed_WithControlCharactersInALabel() =>
        Assert.Equal("a b c", (await DrawSvg(Request("a\u0001b\uFFFFc", xName: "\0\n"))).Element(Svg + "title")!.Value);

    [Fact]
    public async Task Svg_DescribesItself_WithoutATitle()
    {
        var svg = await DrawSvg(Request());

        Assert.Equal("Gardner-Altman plot of x minus y (n = 3 and 3)", svg.Element(Svg + "title")!.Value);
        Assert.Contains("Mean difference: −2.33", svg.Element(Svg + "desc")!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Png_DrawsGreekAndCyrillic_AndOwnsUpToWhatItCannot()
    {
        async Task<byte[]> Titled(string title) => await Draw("format=png&dpi=96", Request(title));
        static int Height(byte[] png) => SKBitmap.DecodeBounds(png).Height;
        var (latin, greek, cyrillic, unassigned) = (await Titled("A"), await Titled("Ω"), await Titled("Ж"), await Titled("\U000E0FFF"));

        // The apology makes the caption longer.
        Assert.NotEqual(greek, cyrillic);
        Assert.Equal([Height(latin), Height(latin)], [Height(greek), Height(cyrillic)]);
        Assert.True(Height(unassigned) > Height(latin));
    }
}
