using System.Collections.Concurrent;
using System.Net;
using EstimationApi.Hosting;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using Serilog.Events;

namespace EstimationApi.Tests.Hosting;

public class AccessTests
{
    private static readonly (string, string) Keys = ("Estimation:ApiKeys", "first-key,second-key");

    [Fact]
    public async Task WithKeys_TheApiNeedsOne_AndPagesAndProbesDoNot()
    {
        await using var service = Service.Gated(Keys);

        foreach (string? key in new[] { null, "", "first", "FIRST-KEY", "first-key,second-key" })
        {
            await service.ClientOf(key).Post("/v1/gate", "{}").Refused(401);
            await service.ClientOf(key).GetAsync("/V1/jobs/0").Refused(401);
        }
        await service.ClientOf("second-key").Answer("/v1/gate", "{}");
        foreach (string path in new[] { "/health/live", "/health/ready", "/swagger/index.html" })
            Assert.Equal(HttpStatusCode.OK, (await service.CreateClient().GetAsync(path)).StatusCode);
    }

    [Fact]
    public async Task Job_IsUnknownToEveryOtherKey()
    {
        await using var service = Service.Gated(Keys);
        var (owner, other) = (service.ClientOf("first-key"), service.ClientOf("second-key"));
        owner.DefaultRequestHeaders.Add("Idempotency-Key", "1");
        other.DefaultRequestHeaders.Add("Idempotency-Key", "1");
        string id = await owner.Submit(new { x = new[] { 7 } });
        await owner.Completes(id);

        await other.GetAsync($"/v1/jobs/{id}").Refused(404);
        await other.GetAsync($"/v1/gate/jobs/{id}/result").Refused(404);
        await other.DeleteAsync($"/v1/jobs/{id}").Refused(404);
        Assert.NotEqual(id, await other.Submit(new { x = new[] { 7 } }));
        await owner.Completes(id);
    }

    [Fact]
    public async Task EachKey_HasItsOwnRateLimit()
    {
        await using var service = Service.Gated(Keys, ("Estimation:MaxRequestsPerMinute", "2"));
        var client = service.ClientOf("first-key");
        await client.Answer("/v1/gate", "{}");
        await client.Answer("/v1/gate", "{}");

        await client.Post("/v1/gate", "{}").Refused(429);
        await service.ClientOf("second-key").Answer("/v1/gate", "{}");
    }

    [Fact]
    public async Task RetryAfter_IsWhatIsLeftOfTheMinute()
    {
        var clock = new FakeTimeProvider();
        await using var service = new Service(Keys, ("Estimation:MaxRequestsPerMinute", "1"))
        {
            With = services => services.AddSingleton<TimeProvider>(clock),
        };
        var client = service.ClientOf("first-key");
        await client.GetAsync("/v1/none").Refused(404);

        clock.Advance(TimeSpan.FromSeconds(42.5));
        Assert.Equal(TimeSpan.FromSeconds(18), (await client.GetAsync("/v1/none")).Headers.RetryAfter!.Delta);

        clock.Advance(TimeSpan.FromSeconds(18));
        await client.GetAsync("/v1/none").Refused(404);
        await client.GetAsync("/v1/none").Refused(429);
    }

    [Fact]
    public async Task Cors_AllowsOnlyTheOriginsThatAreSet()
    {
        await using var service = new Service(Keys, ("Estimation:AllowedOrigins:0", "https://lab.example"));
        static async Task<bool> Allows(HttpClient client, string origin) =>
            (await client.SendAsync(new(HttpMethod.Options, "/v1/effect-sizes/convert")
            {
                Headers =
                {
                    { "Origin", origin },
                    { "Access-Control-Request-Method", "POST" },
                    { "Access-Control-Request-Headers", "x-api-key" },
                },
            })).Headers.Contains("Access-Control-Allow-Origin");

        Assert.True(await Allows(service.CreateClient(), "https://lab.example"));
        Assert.False(await Allows(service.CreateClient(), "https://other.example"));
        Assert.False(await Allows(Service.Client, "https://lab.example"));
    }

    [Theory]
    [InlineData("http://localhost:5000", true), InlineData("http://127.0.0.1:80", true), InlineData("http://[::1]:80", true)]
    [InlineData("http://[::]:8080", false), InlineData("http://0.0.0.0:80", false), InlineData("http://+:80", false)]
    public void Address_IsLocalOnlyOnLoopback(string address, bool local) => Assert.Equal(local, Access.IsLocal(address));

    [Theory, InlineData("http://0.0.0.0:80", "", true), InlineData("http://0.0.0.0:80", "key", false)]
    [InlineData("http://localhost:80", "", false)]
    public async Task ListeningWidelyWithoutKeys_LogsAWarning(string address, string keys, bool warns)
    {
        // The in-memory server reports the address and opens no socket.
        var log = new Messages();
        await using var service = new Service(("urls", address), ("Estimation:ApiKeys", keys), ("Serilog:MinimumLevel:Default", "Warning"))
        {
            With = services => services.AddSingleton<ILogEventSink>(log),
        };

        await service.CreateClient().GetAsync("/health/live");

        await Eventually.Holds(() => warns == log.Any(message => message.Contains("Set Estimation:ApiKeys", StringComparison.Ordinal)));
    }

    private sealed class Messages : ConcurrentQueue<string>, ILogEventSink
    {
        public void Emit(LogEvent logEvent) => Enqueue(logEvent.MessageTemplate.Text);
    }
}
