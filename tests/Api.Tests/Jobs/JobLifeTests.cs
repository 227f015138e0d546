using System.Net;
using System.Net.Http.Json;
using Dapper;
using EstimationApi.Jobs.Storage;
using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EstimationApi.Tests.Jobs;

public class JobLifeTests
{
    [Fact]
    public async Task RunningJob_ShowsItsProgress_AndHasNoResultUntilItSucceeds()
    {
        await using var service = Service.Gated();
        var (client, gate) = (service.CreateClient(), new Gate());
        string id = await client.Submit(new { gate = gate.Path, seconds = 3000 });

        await Eventually.Holds(async () => (await client.Job(id)).Number("progress") >= 0.5);

        Assert.InRange((await client.Job(id)).Number("progress"), 0.5, 0.55);
        Assert.Contains("running", await client.GetAsync($"/v1/gate/jobs/{id}/result").Refused(409), StringComparison.Ordinal);
        gate.Open();
        await client.Ended(id);
        await client.GetAsync($"/v1/effect-sizes/convert/jobs/{id}/result").Refused(404);
    }

    [Fact]
    public async Task Delete_CancelsAWaitingOrRunningJob_AndThenDeletesIt()
    {
        await using var service = Service.Gated(("Estimation:MaxRunningJobs", "1"));
        var (client, gate) = (service.CreateClient(), new Gate());
        string running = await client.Submit(gate.Request);
        await gate.Reached();
        string waiting = await client.Submit(gate.Request);
        Assert.Equal("queued", await client.Status(waiting));

        foreach (string id in new[] { waiting, running })
        {
            Assert.Equal(HttpStatusCode.NoContent, (await client.DeleteAsync($"/v1/jobs/{id}")).StatusCode);
            Assert.Equal("cancelled", await client.Status(id));
            await client.GetAsync($"/v1/gate/jobs/{id}/result").Refused(409);
        }

        await client.Ended(await client.Submit("{}"));
        Assert.Equal((1, 1), (gate.Arrivals, gate.Stops));
        await client.DeleteAsync($"/v1/jobs/{running}");
        await client.GetAsync($"/v1/jobs/{running}").Refused(404);
    }

    [Fact]
    public async Task Fault_FailsTheJobWithAProblem()
    {
        await using var service = Service.Gated();
        var client = service.CreateClient();

        var job = await client.Ended(await client.Submit(new { throws = true }), "failed");

        Assert.Equal(500, job.Number("error.status"));
        Assert.Matches("^[0-9a-f]{32}$", (string)job.At("error.traceId")!);
        Assert.DoesNotContain("secret", job.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Result_ExpiresADayAfterTheJobEnds_AndLeavesTheStore()
    {
        var clock = new FakeTimeProvider();
        await using var service = new Service { With = services => GateAnalysis.AddTo(services.AddSingleton<TimeProvider>(clock)) };
        var (client, gate) = (service.CreateClient(), new Gate());
        string id = await client.Submit(gate.Request);
        clock.Advance(TimeSpan.FromDays(3));
        gate.Open();
        await client.Completes(id);

        clock.Advance(TimeSpan.FromHours(23.9));
        await client.Completes(id);
        clock.Advance(TimeSpan.FromHours(0.2));

        await client.GetAsync($"/v1/jobs/{id}").Refused(404);
        await client.GetAsync($"/v1/gate/jobs/{id}/result").Refused(404);
        await using var db = service.Services.GetRequiredService<JobDatabase>().NewConnection();
        await Eventually.Holds(async () => await db.ExecuteScalarAsync<int>("SELECT COUNT(*) FROM estimation_job_data") == 0);
    }

    [Fact]
    public async Task IdempotencyKey_GivesOneJob_AndRefusesAnotherRequest()
    {
        await using var service = Service.Gated();
        var (client, gate) = (service.CreateClient(), new Gate());
        client.DefaultRequestHeaders.Add("Idempotency-Key", "trial 7");
        gate.Open();

        string id = Assert.Single((await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => client.Submit(gate.Request)))).Distinct());
        await client.Completes(id);

        Assert.Equal(id, await client.Submit(gate.Request));
        Assert.Equal(1, gate.Arrivals);
        Assert.Contains("Idempotency-Key", await client.Post("/v1/gate/jobs", "{}").Refused(422), StringComparison.Ordinal);
    }

    [Fact]
    public async Task WaitingJobs_AreBounded()
    {
        await using var service = Service.Gated(("Estimation:MaxRunningJobs", "1"), ("Estimation:MaxWaitingJobs", "1"));
        var (client, gate) = (service.CreateClient(), new Gate());
        await client.Submit(gate.Request);
        await gate.Reached();
        string waiting = await client.Submit(gate.Request);

        await client.Post("/v1/gate/jobs", gate.Request).Refused(503);

        gate.Open();
        await client.Completes(waiting);
        await client.Completes(await client.Submit(gate.Request));
    }

    [Fact]
    public async Task StoredBytes_AreBounded_CountingAnswersToCome()
    {
        await using var service = Service.Gated(("Estimation:MaxStoredMegabytes", "3"));
        var client = service.CreateClient();
        var request = new { gate = new Gate().Path, answerMegabytes = 2 };
        string id = await client.Submit(request);

        Assert.Contains("full", await client.PostAsJsonAsync("/v1/gate/jobs", request).Refused(503), StringComparison.Ordinal);

        await client.DeleteAsync($"/v1/jobs/{id}");
        await client.Submit(request);
    }
}
