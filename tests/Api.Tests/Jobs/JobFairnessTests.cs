using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Jobs;

public class JobFairnessTests
{
    private static readonly (string, string) Keys = ("Estimation:ApiKeys", "a,b,c");
    private static readonly object Long = new { x = new[] { 7 }, seconds = 600 };
    private static readonly object Short = new { x = new[] { 7 }, seconds = 1 };

    [Fact]
    public async Task LongJobsOfOneKey_LeaveAPlaceToAnother_AndShortJobsPassThemAll()
    {
        await using var service = Service.Gated(Keys);
        var (a, b, gate) = (service.ClientOf("a"), service.ClientOf("b"), new Gate());
        await a.Submit(gate.Request);
        string second = await a.Submit(gate.Request);
        await gate.Reached();

        await b.Completes(await b.Submit(Long));
        Assert.Equal("queued", await a.Status(second));

        await b.Submit(gate.Request);
        await gate.Reached(2);
        var c = service.ClientOf("c");
        string third = await c.Submit(Long);
        await c.Completes(await c.Submit(Short));
        await a.Completes(await a.Submit(Short));
        Assert.Equal("queued", await c.Status(third));

        gate.Open();
        await a.Completes(second);
        await c.Completes(third);
    }

    [Fact]
    public async Task KeyWithABacklog_TakesTurnsWithANewcomer()
    {
        await using var service = Service.Gated(Keys, ("Estimation:MaxRunningJobs", "1"));
        var (a, b) = (service.ClientOf("a"), service.ClientOf("b"));
        var (first, backlog) = (new Gate(), new Gate());
        await a.Submit(first.Request);
        await first.Reached();
        for (int i = 0; i < 3; i++) await a.Submit(backlog.Request);
        string newcomer = await b.Submit(Long);

        // A job that starts after the newcomer was stored shows that the queue has been fed since.
        await b.Completes(await b.Submit(Short));
        first.Open();

        await b.Completes(newcomer);
    }

    [Fact]
    public async Task OneKey_CannotTakeEveryWaitingPlace_OrEveryStoredByte()
    {
        await using var service = Service.Gated(
            Keys, ("Estimation:MaxWaitingJobs", "4"), ("Estimation:MaxStoredMegabytes", "10"));
        var (a, b, gate) = (service.ClientOf("a"), service.ClientOf("b"), new Gate());
        await a.Submit(new { gate = gate.Path, answerMegabytes = 6 });
        await gate.Reached();

        string ofBytes = await a.Post("/v1/gate/jobs", new { answerMegabytes = 2 }).Refused(503);
        for (int i = 0; i < 3; i++) await a.Submit(gate.Request);
        string ofPlaces = await a.Post("/v1/gate/jobs", gate.Request).Refused(503);

        Assert.Contains("This key's share", ofBytes, StringComparison.Ordinal);
        Assert.Contains("jobs of this key", ofPlaces, StringComparison.Ordinal);
        await b.Ended(await b.Submit(new { answerMegabytes = 2 }));
    }

    [Fact]
    public async Task LongJob_MayNeedHalfOfTheWorkingMemory_AndNoMore()
    {
        await using var service = Service.Gated(("Estimation:TotalMemoryMegabytes", "512"));
        var (client, gate) = (service.CreateClient(), new Gate());

        string refusal = await client.Post("/v1/gate/jobs", new { megabytes = 257 }).Refused(422);
        await client.Submit(new { gate = gate.Path, megabytes = 256 });
        await gate.Reached();

        Assert.Contains("limit for a long job is 256 MB", refusal, StringComparison.Ordinal);
        string advice = await client.Post("/v1/gate", new { megabytes = 257, seconds = 60 }).Refused(422);
        Assert.Contains("A long job may take up to 256 MB", advice, StringComparison.Ordinal);
        await client.Answer("/v1/gate", new { megabytes = 256 });
        await client.Ended(await client.Submit(new { megabytes = 200, seconds = 1 }));
        await client.Completes(await client.Submit(Long));
    }
}
