using System.Net;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Hosting;

/// <summary>The server is in memory: it reports the addresses that it is given, and opens no socket.</summary>
public class OtherSitesTests
{
    private const string Foreign = "Origin: https://other.example";
    private const string Proxied = "Origin: http://lab.example|X-Forwarded-Prefix: /stats";

    private static readonly (string, string) OnLoopback = ("urls", "http://127.0.0.1:5000");

    [Theory]
    [InlineData(""), InlineData("Origin: http://localhost"), InlineData("Origin: https://localhost")]
    [InlineData("Origin: https://lab.example|Sec-Fetch-Site: same-origin")]
    [InlineData(Proxied + "|X-Forwarded-Host: lab.example")]
    [InlineData(Proxied + "|X-Requested-With: fetch")]
    public async Task OwnPagesAndPrograms_AreServed(string headers) =>
        await (await PostAsync(Service.Client, headers)).Json();

    [Theory]
    [InlineData(Foreign), InlineData("Origin: null"), InlineData("Origin: http://localhost:3000")]
    [InlineData("Origin: http://localhost.other.example"), InlineData(Foreign + "|X-Requested-With: fetch")]
    [InlineData(Foreign + "|Sec-Fetch-Site: cross-site"), InlineData(Foreign + "|Sec-Fetch-Site: same-site")]
    [InlineData(Proxied), InlineData(Proxied + "|X-Forwarded-Host: stats.example|X-Requested-With: fetch")]
    public async Task ForeignOrigin_IsRefused_WithTheSettingThatAllowsIt(string headers) =>
        Assert.Contains("Estimation:AllowedOrigins", await PostAsync(Service.Client, headers).Refused(403), StringComparison.Ordinal);

    [Theory]
    [InlineData("Estimation:AllowedOrigins", "https://other.example"), InlineData("Estimation:AllowedOrigins", "*")]
    [InlineData("Estimation:ApiKeys", "key")]
    public async Task ForeignOrigin_IsServed_WhenListedOrWithAKey(string setting, string value)
    {
        await using var service = new Service((setting, value));
        await (await PostAsync(service.ClientOf("key"), Foreign)).Json();
    }

    [Fact]
    public async Task OnLoopback_OnlyLoopbackNamesAreServed()
    {
        await using var service = new Service(("urls", "http://127.0.0.2:5000"));
        var client = service.CreateClient();

        foreach (string host in new[] { "localhost:5000", "LOCALHOST", "app.localhost", "127.0.0.1:80", "[::1]:80", "127.0.0.2:5000" })
            await (await PostAsync(client, $"Host: {host}")).Json();
        foreach (string host in new[] { "other.example", "localhost.other.example:5000" })
        {
            string detail = await PostAsync(client, $"Host: {host}|Origin: http://{host}|Sec-Fetch-Site: same-origin").Refused(400);
            Assert.Contains("AllowedHosts", detail, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("urls", "http://0.0.0.0:8080", true), InlineData("Estimation:ApiKeys", "key", true)]
    [InlineData("AllowedHosts", "localhost;api", true), InlineData("AllowedHosts", "localhost", false)]
    public async Task AnotherName_IsServed_BeyondLoopback_WithAKey_OrWhenListed(string setting, string value, bool isServed)
    {
        await using var service = new Service(OnLoopback, (setting, value));

        var response = await PostAsync(service.ClientOf("key"), "Host: api:8080");

        Assert.Equal(isServed ? HttpStatusCode.OK : HttpStatusCode.BadRequest, response.StatusCode);
    }

    /// <summary>As plain text, which a page may post anywhere without a preflight.</summary>
    private static Task<HttpResponseMessage> PostAsync(HttpClient client, string headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "/v1/effect-sizes/convert")
        {
            Content = new StringContent("""{"value": 0.5, "from": "cohensD", "to": ["auc"]}"""),
        };
        foreach (string[] header in headers.Split('|', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(": ")))
            request.Headers.Add(header[0], header[1]);
        return client.SendAsync(request);
    }
}
