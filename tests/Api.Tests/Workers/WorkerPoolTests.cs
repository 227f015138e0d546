using System.Net;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Workers;

public class WorkerPoolTests
{
    private const int LargePlaces = 8;

    private static readonly (string, string) OneWorker = ("Estimation:Workers", "1");

    [Fact]
    public async Task FullQueue_Is503_WhileSmallCallsAreAnswered_AndThenRecovers()
    {
        await using var service = Service.Gated(OneWorker, ("Estimation:MaxWaitingCalls", "1"), ("Estimation:MaxWaitSeconds", "600"));
        var (client, gate) = (service.CreateClient(), new Gate());
        var running = await FillPlaces(client, gate);

        // One of these takes the only waiting place, whichever comes first.
        List<Task<HttpResponseMessage>> extra = [client.Post("/v1/gate", gate.Request), client.Post("/v1/gate", gate.Request)];
        var refused = await Task.WhenAny(extra);
        Assert.Contains("queue is full", await refused.Refused(503), StringComparison.Ordinal);

        var open = new Gate();
        open.Open();
        Assert.Equal(3, (await client.Answer("/v1/gate", new { gate = open.Path, seconds = 0.05, x = new[] { 3 } })).Number("sum"));
        Assert.Equal(LargePlaces, gate.Arrivals);

        gate.Open();
        extra.Remove(refused);
        Assert.All(await Task.WhenAll([.. running, .. extra]), response => Assert.Equal(HttpStatusCode.OK, response.StatusCode));
    }

    [Fact]
    public async Task LargeCall_TakesTurnsWithAnEndlessOne()
    {
        await using var service = Service.Gated(OneWorker);
        var (client, endless, open) = (service.CreateClient(), new Gate(), new Gate());
        var first = client.Post("/v1/gate", endless.Request);
        await endless.Reached();
        open.Open();

        await client.Answer("/v1/gate", open.Request);

        Assert.False(first.IsCompleted);
        endless.Open();
        await (await first).Json();
    }

    [Fact]
    public async Task LongWait_Is503()
    {
        await using var service = Service.Gated(("Estimation:TotalMemoryMegabytes", "100"), ("Estimation:MaxWaitSeconds", "2"));
        var (client, gate) = (service.CreateClient(), new Gate());
        var holder = client.Post("/v1/gate", new { gate = gate.Path, megabytes = 60 });
        await gate.Reached();

        string detail = await client.Post("/v1/gate", new { megabytes = 60 }).Refused(503);

        Assert.Contains("waited too long", detail, StringComparison.Ordinal);
        gate.Open();
        await (await holder).Json();
        await client.Answer("/v1/gate", new { megabytes = 60 });
    }

    [Fact]
    public async Task Timeout_StopsTheWork()
    {
        await using var service = Service.Gated(("Estimation:CallTimeoutSeconds", "1"));
        var gate = new Gate();

        Assert.Contains(
            "took too long", await service.CreateClient().Post("/v1/gate", gate.Request).Refused(503), StringComparison.Ordinal);
        Assert.Equal(gate.Arrivals, gate.Stops);
    }

    [ProcessFact]
    public async Task DroppedConnection_StopsItsWork()
    {
        using var node = await Node.Start();
        using var caller = new CancellationTokenSource();
        var gate = new Gate();
        var call = node.Client.Post("/v1/gate", gate.Request, caller.Token);
        await gate.Reached();

        await caller.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        await Eventually.Holds(() => gate.Stops == 1 && node.Log.Contains("answered 499", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Jobs_LeaveDirectCallsTheirPlacesAndMemory()
    {
        await using var service = Service.Gated(
            OneWorker, ("Estimation:MaxWaitingCalls", "0"), ("Estimation:TotalMemoryMegabytes", "1000"));
        var (client, jobs, calls) = (service.CreateClient(), new Gate(), new Gate());
        string first = await client.Submit(new { gate = jobs.Path, megabytes = 450 });
        await jobs.Reached();
        string second = await client.Submit(new { gate = jobs.Path, megabytes = 450 });
        await Eventually.Holds(async () => await client.Status(second) == "running");

        await client.Answer("/v1/gate", new { megabytes = 500 });
        var running = await FillPlaces(client, calls);

        Assert.Equal(1, jobs.Arrivals);
        calls.Open();
        jobs.Open();
        await Task.WhenAll([.. running, client.Ended(first), client.Ended(second)]);
    }

    private static async Task<Task<HttpResponseMessage>[]> FillPlaces(HttpClient client, Gate gate)
    {
        Task<HttpResponseMessage>[] calls = [.. Enumerable.Range(0, LargePlaces).Select(_ => client.Post("/v1/gate", gate.Request))];
        await gate.Reached(LargePlaces);
        return calls;
    }
}
