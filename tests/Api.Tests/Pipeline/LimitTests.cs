using System.IO.Compression;
using System.Text;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Pipeline;

public sealed class LimitTests(LimitTests.Limited limited) : IClassFixture<LimitTests.Limited>
{
    private readonly HttpClient client = limited.Client;

    [Theory]
    [InlineData("""{"seconds": 31}""", "/v1/gate/jobs")]
    [InlineData("""{"seconds": 3601}""", "Jobs may take up to 3,600 s")]
    [InlineData("""{"megabytes": 513}""", "the limit is 512 MB")]
    [InlineData("""{"answerMegabytes": 65}""", "the limit is 64 MB")]
    public async Task CostlyCall_Is422(string request, string advice) =>
        Assert.Contains(advice, await client.Post("/v1/gate", request).Refused(422), StringComparison.Ordinal);

    [Theory, InlineData("""{"seconds": 3601}"""), InlineData("""{"megabytes": 513}"""), InlineData("""{"answerMegabytes": 65}""")]
    public async Task CostlyJob_Is422(string request) => await client.Post("/v1/gate/jobs", request).Refused(422);

    [Fact]
    public async Task WorkAtTheLimits_IsDone()
    {
        await client.Answer("/v1/gate", """{"seconds": 30, "megabytes": 512, "answerMegabytes": 64}""");
        await client.Ended(await client.Submit("""{"seconds": 3600}"""));
    }

    [Theory, InlineData("/v1/gate"), InlineData("/v1/gate/jobs")]
    public async Task TooManyValues_Is413(string path) =>
        Assert.Contains("1,000 values", await client.Post(path, new { x = new int[1001] }).Refused(413), StringComparison.Ordinal);

    [Theory, InlineData(null), InlineData("gzip"), InlineData("br"), InlineData("deflate")]
    public async Task Body_MayReachTheLimitButNotPassIt(string? encoding)
    {
        byte[] Padded(int length) => Compress(Encoding.ASCII.GetBytes("""{"x": [5]}""".PadRight(length)), encoding);

        Assert.Equal(5, (await (await Send(Padded(1 << 20), encoding)).Json()).Number("sum"));
        Assert.Contains("1 MB", await Send(Padded((1 << 20) + 1), encoding).Refused(413), StringComparison.Ordinal);
    }

    [Theory, InlineData("gzip"), InlineData("br"), InlineData("deflate")]
    public async Task DamagedCompression_Is400(string encoding)
    {
        byte[] whole = Compress("""{"x": [5]}"""u8.ToArray(), encoding);

        Assert.Contains("cut short", await Send(whole[..^1], encoding).Refused(400), StringComparison.Ordinal);
        Assert.Contains("Content-Encoding", await Send("""{"x": [5]}"""u8.ToArray(), encoding).Refused(400), StringComparison.Ordinal);
    }

    [Fact]
    public async Task UnknownCompression_Is415() => await Send("{}"u8.ToArray(), "compress").Refused(415);

    [Fact]
    public async Task Fault_Is500_WithATraceIdAndNothingOfTheCause()
    {
        var problem = await (await client.Post("/v1/gate", new { throws = true })).Json(System.Net.HttpStatusCode.InternalServerError);

        Assert.Matches("^[0-9a-f]{32}$", (string)problem["traceId"]!);
        Assert.DoesNotMatch("secret|Exception", problem.ToJsonString());
    }

    [Fact]
    public async Task UnknownRouteOrMethod_IsAProblem()
    {
        await client.Post("/v1/nothing", "{}").Refused(404);
        await client.GetAsync("/v1/gate").Refused(405);
    }

    [Fact]
    public async Task LargeUpload_IsTurnedAwayWhileAnotherHoldsTheRoom_ButSmallOnesAreNot()
    {
        await using var service = Service.Gated(("Estimation:TotalRequestMegabytes", "8"));
        var (roomy, gate) = (service.CreateClient(), new Gate());
        var holder = roomy.Post("/v1/gate", new { gate = gate.Path, x = new int[500_000] });
        await gate.Reached();

        await roomy.Post("/v1/gate", new { x = new int[500_000] }).Refused(503);
        await roomy.Answer("/v1/gate", new { x = new int[100] });

        gate.Open();
        await (await holder).Json();
        await Eventually.Holds(async () => (await roomy.Post("/v1/gate", new { x = new int[500_000] })).IsSuccessStatusCode);
    }

    private Task<HttpResponseMessage> Send(byte[] body, string? encoding)
    {
        var content = new ByteArrayContent(body) { Headers = { ContentType = new("application/json") } };
        if (encoding is not null) content.Headers.ContentEncoding.Add(encoding);
        return client.PostAsync("/v1/gate", content);
    }

    private static byte[] Compress(byte[] plain, string? encoding)
    {
        var packed = new MemoryStream();
        using (Stream stream = encoding switch
        {
            "gzip" => new GZipStream(packed, CompressionLevel.Optimal),
            "br" => new BrotliStream(packed, CompressionLevel.Optimal),
            "deflate" => new ZLibStream(packed, CompressionLevel.Optimal),
            _ => packed,
        })
        {
            stream.Write(plain);
        }
        return packed.ToArray();
    }

    public sealed class Limited : IDisposable
    {
        private readonly Service service = Service.Gated(("Estimation:MaxBodyMegabytes", "1"), ("Estimation:MaxValues", "1000"));

        public HttpClient Client => field ??= service.CreateClient();

        public void Dispose() => service.Dispose();
    }
}
