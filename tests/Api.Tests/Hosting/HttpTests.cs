using System.Net;
using EstimationApi.Contract;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Hosting;

/// <summary>What proxies and HTTP clients may count on.</summary>
public class HttpTests
{
    private const string Route = "/v1/two-by-two";

    private static readonly string Example = Analysis.All.Single(analysis => analysis.Route == "two-by-two").Example;

    [Theory]
    [InlineData("/stats", "/stats"), InlineData("/lab/stats-1.0/", "/lab/stats-1.0"), InlineData("/", "")]
    [InlineData("//other.example", ""), InlineData("https://other.example", ""), InlineData("stats", "")]
    [InlineData("/a/../b", ""), InlineData("/a/.", ""), InlineData("/a%2Fb", ""), InlineData(@"/\other.example", "")]
    [InlineData("/a?b", ""), InlineData("/a\"b", ""), InlineData("/a, /b", "")]
    public async Task ForwardedPrefix_BeginsEveryAddress_IfItIsAPlainPath(string header, string prefix)
    {
        Task<HttpResponseMessage> Forward(HttpMethod method, string path) => Send(method, path, "X-Forwarded-Prefix", header);

        var accepted = await Forward(HttpMethod.Post, $"{Route}/jobs");
        var job = await accepted.Json(HttpStatusCode.Accepted);
        var polled = await (await Forward(HttpMethod.Get, $"/v1/jobs/{job["id"]}")).Json();
        var description = await (await Forward(HttpMethod.Get, "/openapi/v1.json")).Json();

        Assert.Equal($"{prefix}/v1/jobs/{job["id"]}", accepted.Headers.Location!.OriginalString);
        Assert.Equal($"{prefix}{Route}/jobs/{job["id"]}/result", (string)job["resultUrl"]!);
        Assert.Equal((string)job["resultUrl"]!, (string)polled["resultUrl"]!);
        Assert.Equal(prefix, (string?)description["servers"]?[0]!["url"] ?? "");
    }

    // RFC 9110, section 12.5.1: the most specific range has precedence, and q=0 means "not acceptable".
    [Theory]
    [InlineData("*/*", "application/json")]
    [InlineData("application/json;q=0, */*", "text/csv")]
    [InlineData("image/*, image/png;q=0", "image/svg+xml")]
    [InlineData("image/*;q=0.9, image/png;q=0.1, text/csv;q=0.5", "image/svg+xml")]
    [InlineData("*/*;q=0, text/csv", "text/csv")]
    [InlineData("*/*, image/png", "image/png")]
    [InlineData("text/csv, application/json", "text/csv")]
    [InlineData("text/html, application/xml;q=0.9, */*;q=0.8", "application/json")]
    [InlineData("text/*, text/csv;q=0", "application/problem+json")]
    [InlineData("application/json;q=0", "application/problem+json")]
    public async Task Accept_IsWeighed(string accept, string answered)
    {
        var response = await Send(HttpMethod.Post, Route, "Accept", accept);

        Assert.Equal(answered, response.Content.Headers.ContentType!.MediaType);
    }

    [Fact]
    public async Task Head_IsAnsweredAsGetIs()
    {
        var job = await Service.Client.Ended(await Service.Client.Submit(Example, "two-by-two"));

        foreach (string path in new[] { $"/v1/jobs/{job["id"]}", $"{job["resultUrl"]}?format=csv", "/v1/jobs/0", "/openapi/v1.json" })
        {
            var got = await Service.Client.GetAsync(path);
            var head = await Service.Client.SendAsync(new(HttpMethod.Head, path));
            Assert.Equal(got.StatusCode, head.StatusCode);
            Assert.Equal(got.Content.Headers.ContentType, head.Content.Headers.ContentType);
        }
    }

    private static Task<HttpResponseMessage> Send(HttpMethod method, string path, string header, string value)
    {
        var request = new HttpRequestMessage(method, path);
        if (method == HttpMethod.Post) request.Content = new StringContent(Example);
        request.Headers.TryAddWithoutValidation(header, value);
        return Service.Client.SendAsync(request);
    }
}
