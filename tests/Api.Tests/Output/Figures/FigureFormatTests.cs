using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using EstimationApi.Domain.Figures.Styling;
using EstimationApi.Output;
using EstimationApi.Output.Figures;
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

    [Theory, InlineData("png&dpi=48"), InlineData("pdf"), InlineData("png&dpi=48&caption=false")]
    public async Task MissingGlyph_IsAWarning(string format)
    {
        async Task<bool> Warns(string query, string title)
        {
            var response = await Service.Client.Post($"/v1/effect-sizes?format={query}", Request(title));
            response.EnsureSuccessStatusCode().Headers.TryGetValues("Estimation-Warnings", out var codes);
            return string.Concat(codes ?? []).Contains("missingGlyphs", StringComparison.Ordinal);
        }

        Assert.False(await Warns(format, "Ω Ж א V̇O₂ ×10⁻²⁰"));
        Assert.True(await Warns(format, "\U000E0FFF"));
        Assert.False(await Warns("svg", "\U000E0FFF"));
    }

    [Fact]
    public async Task Png_DrawsGreekAndCyrillic_AndItsCaptionOwnsUpToWhatItCannot()
    {
        async Task<byte[]> Titled(string title) => await Draw("format=png&dpi=96", Request(title));
        static int Height(byte[] png) => SKBitmap.DecodeBounds(png).Height;
        byte[] greek = await Titled("Ω");

        Assert.NotEqual(greek, await Titled("Ж"));
        Assert.Equal(Height(await Titled("A")), Height(greek));
        Assert.True(Height(await Titled("\U000E0FFF")) > Height(greek));
    }

    [Fact]
    public async Task Png_OfManyStrips_HasNoSeams()
    {
        using var image = SKBitmap.Decode(await Draw("format=png&dpi=600&caption=false"));

        // The value axis is one unbroken line down most of the picture.
        bool IsInk(int x, int y) => image.GetPixel(x, y) == SKColor.Parse("#1a1a1a");
        var rows = Enumerable.Range(image.Height / 5, image.Height * 3 / 5);
        Assert.Contains(Enumerable.Range(0, image.Width / 4), x => rows.All(y => IsInk(x, y)));
    }

    [Fact]
    public async Task Png_IsCostedFromItsRealSize_AndStopsWhenCancelled()
    {
        var groups = Enumerable.Range(0, 200).Select(g => new { values = new[] { g, g + 1, g + 3 } });
        var figure = await FigureRules.Plot("distributions", new { groups });
        Draft At(int dpi) => new PngFormat().Prepare(new([figure]), PageRules.Size($"height=400&dpi={dpi}"), new(), default);
        var small = SKBitmap.DecodeBounds(At(48).Write(CancellationToken.None));

        double pixels = 25.0 * small.Width * small.Height;
        Assert.True(small.Width > 5 * small.Height);
        Assert.InRange(At(240).Cost.Bytes, pixels, 4 * pixels);
        Assert.Throws<OperationCanceledException>(() => At(240).Write(new(canceled: true)));
    }

    [Fact]
    public async Task Pdf_HasItsSizeInMillimetres_ItsFontAndNoBitmap()
    {
        string pdf = Encoding.Latin1.GetString(await Draw("format=pdf&widthMm=85&heightMm=70"));

        // 85 and 70 mm, in points.
        var box = Regex.Match(pdf, @"/MediaBox \[0 0 (\S+) (\S+)\]").Groups;
        Assert.Equal(240.94, double.Parse(box[1].Value, CultureInfo.InvariantCulture), tolerance: 0.06);
        Assert.Equal(198.43, double.Parse(box[2].Value, CultureInfo.InvariantCulture), tolerance: 0.06);
        Assert.Contains("/FontFile2", pdf, StringComparison.Ordinal);
        Assert.DoesNotContain("/Subtype /Image", pdf, StringComparison.Ordinal);
    }

    [Theory, InlineData("widthMm=85&fontSize=7", 7), InlineData("widthMm=85", 8), InlineData("widthMm=180&fontSize=11.5", 11.5)]
    public async Task Svg_InMillimetres_HasTextOfTheSizeAskedFor(string query, double points)
    {
        var svg = await DrawSvg(Request("Title"), "&" + query);

        double millimetres = double.Parse(svg.Attribute("width")!.Value.Replace("mm", ""), CultureInfo.InvariantCulture);
        double units = double.Parse(svg.Attribute("viewBox")!.Value.Split(' ')[2], CultureInfo.InvariantCulture);
        double smallest = svg.Elements(Svg + "text").Min(text => (double)text.Attribute("font-size")!);
        Assert.Contains($"widthMm={millimetres}", query, StringComparison.Ordinal);
        Assert.Equal(points, smallest * millimetres / units / 25.4 * 72, tolerance: 0.001);
    }

    [Theory, InlineData("widthMm", ""), InlineData("heightMm", "&widthMm=85")]
    public async Task SizeThatCannotFit_IsRefusedWithOneThatDoes(string side, string other)
    {
        var errors = await Service.Client.Errors($"/v1/effect-sizes?format=svg&{side}=25&fontSize=9{other}", Request());

        string needed = Regex.Match((string)errors[side]![0]!, $@"{side}=\d+").Value;
        Assert.EndsWith("mm", (await DrawSvg(Request(), $"&{needed}&fontSize=9{other}")).Attribute("height")!.Value, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Colors_GoToTheGroupsInOrder()
    {
        var svg = await DrawSvg(Request(), "&colors=112233,%23ABC");

        Assert.Equal(["#112233", "#aabbcc"], GroupsOf(svg, "sample").Select(group => group.Attribute("fill")!.Value));
    }

    [Fact]
    public async Task TooFewColors_AreNotRepeatedInALegend()
    {
        var groups = Enumerable.Range(0, 3).Select(g => new { values = new[] { g, g + 1, g + 3 } });
        var figure = await FigureRules.Plot("distributions", new { groups, display = "density" });

        var entries = figure.InColors(["#112233", "#aabbcc"]).Layers().Where(layer => layer.Legend is not null);

        Assert.Equal(3, entries.DistinctBy(layer => layer.Color).Count());
    }

    [Fact]
    public async Task Grey_HasNoHue_AndAShapeForEachGroup()
    {
        var svg = await DrawSvg(Request(), "&colors=grey");

        Assert.DoesNotMatch(@"""#(..)(?!\1\1)", svg.ToString());
        Assert.Equal(["circle", "polygon"], GroupsOf(svg, "sample").Select(group => group.Elements().First().Name.LocalName));
    }

    [Fact]
    public async Task CaptionAndNumbers_CanBeLeftOut()
    {
        async Task<string> Text(string query) =>
            string.Join(' ', (await DrawSvg(Request(), query)).Elements(Svg + "text").Select(text => text.Value));

        Assert.Matches(@"−2\.33.*confidence", await Text(""));
        Assert.DoesNotMatch(@"−2\.33", await Text("&numbers=false"));
        Assert.DoesNotMatch("confidence", await Text("&caption=false"));
    }

    [Theory]
    [InlineData("colors=red", "colors"), InlineData("colors=", "colors"), InlineData("colors=0072b2,%22%3E", "colors")]
    [InlineData("fontSize=NaN", "fontSize"), InlineData("width=400&heightMm=80", "width"), InlineData("caption=no", "caption")]
    public async Task BadStyle_IsRefused(string query, string place) =>
        Assert.Contains(place, await Service.Client.Errors($"/v1/effect-sizes?format=svg&{query}", Request()));

    private static IEnumerable<XElement> GroupsOf(XElement svg, string role) =>
        svg.Elements(Svg + "g").Where(group => group.Attribute("class")!.Value == role);
}
