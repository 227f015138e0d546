using System.Text.Json.Nodes;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace EstimationApi.Tests.Jobs;

public class FingerprintTests
{
    /// <summary>
    /// The file has what release 1.0.0 stored for each of its examples. A new field that is written
    /// when it was not given changes the fingerprint, and a repeated Idempotency-Key becomes a 422.
    /// </summary>
    [Fact]
    public async Task Request_KeepsTheFingerprintThatTheFirstReleaseGaveIt()
    {
        string path = Repository.PathTo("tests/Api.Tests/Jobs/released-fingerprints.json");
        var released = JsonNode.Parse(await File.ReadAllTextAsync(path))!.AsArray();
        await using var service = new Service();
        var client = service.CreateClient();
        var store = service.Services.GetRequiredService<JobStore>();

        Assert.NotEmpty(released);
        foreach (var entry in released)
        {
            string route = (string)entry!["route"]!;
            string id = await client.Submit(entry["request"]!.ToJsonString(), route);
            var job = await store.FindAsync(id);
            Assert.Equal($"{route} {entry["fingerprint"]}", $"{route} {job!.Fingerprint}");
        }
    }
}
