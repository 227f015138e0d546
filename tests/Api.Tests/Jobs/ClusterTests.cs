using Dapper;
using EstimationApi.Tests.Support;
using Npgsql;

namespace EstimationApi.Tests.Jobs;

/// <summary>Real processes that share a real PostgreSQL.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly PostgreSql database = new();
    private readonly List<Node> nodes = [];

    [PostgreSqlFact]
    public async Task TwoNodes_ShareTheQueue_AndOneFinishesWhatTheKilledOneLeft()
    {
        var (a, b) = await StartTwo();
        var gate = new Gate();
        string[] ids = [await a.Client.Submit(gate.Request), await a.Client.Submit(gate.Request), await a.Client.Submit(gate.Request)];
        await Eventually.Holds(() => gate.WasReachedBy(a.Id) && gate.WasReachedBy(b.Id));

        await a.Stop("KILL");
        gate.Open();

        foreach (string id in ids) await b.Client.Completes(id);
    }

    [PostgreSqlFact]
    public async Task OtherNode_SeesProgress_Cancels_AndTakesOverOnTerminate()
    {
        var (a, b) = await StartTwo();
        async Task<(string Id, Node Runner, Node Other)> Begin(Gate gate)
        {
            string id = await a.Client.Submit(gate.Request);
            await gate.Reached();
            return gate.WasReachedBy(a.Id) ? (id, a, b) : (id, b, a);
        }

        var unwanted = new Gate();
        var (id, runner, other) = await Begin(unwanted);
        await Eventually.Holds(async () => (await other.Client.Job(id)).Number("progress") >= 0.5);
        await other.Client.DeleteAsync($"/v1/jobs/{id}");
        await Eventually.Holds(() => unwanted.Stops > 0);
        await runner.Client.Ended(id, "cancelled");

        var moved = new Gate();
        (id, runner, other) = await Begin(moved);
        Assert.Equal(0, await runner.Stop("TERM"));
        await Eventually.Holds(() => moved.WasReachedBy(other.Id));
        moved.Open();
        await other.Client.Completes(id);
    }

    [PostgreSqlFact]
    public async Task IdempotencyKey_GivesOneJobAcrossNodes()
    {
        var (a, b) = await StartTwo();
        foreach (var node in nodes) node.Client.DefaultRequestHeaders.Add("Idempotency-Key", "trial 7");

        string[] ids = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => (i % 2 == 0 ? a : b).Client.Submit(new { x = new[] { 7 } })));

        await b.Client.Completes(Assert.Single(ids.Distinct()));
    }

    [PostgreSqlFact]
    public async Task DatabaseDown_Is503ForJobs_DirectCallsGoOn_AndNothingIsLost()
    {
        database.Stop();
        var client = (await Start()).Client;
        await AssertOnlyJobsAreDown(client);
        await Restart(client);

        var gate = new Gate();
        string[] ids = [await client.Submit(gate.Request), await client.Submit(gate.Request)];
        await gate.Reached();
        database.Stop();
        gate.Open();
        await AssertOnlyJobsAreDown(client);

        await Restart(client);
        foreach (string id in ids) await client.Completes(id);
    }

    [FaultFact]
    public async Task DatabaseDown_WithAJobRunning_DoesNotKeepTheNodeFromStopping()
    {
        var node = await Start();
        var gate = new Gate();
        string id = await node.Client.Submit(gate.Request);
        await gate.Reached();
        database.Stop();
        await Eventually.Holds(async () => await node.Client.GetStringAsync("/health/ready") == "Degraded");

        Assert.Equal(0, await node.Stop("TERM"));

        database.Start();
        gate.Open();
        await (await Start()).Client.Completes(id);
    }

    [FaultFact]
    public async Task PausedNode_CostsItsJobNoAttempt()
    {
        var (a, b) = await StartTwo();
        var gate = new Gate();
        string id = await a.Client.Submit(gate.Request);
        await gate.Reached();
        var (paused, other) = gate.WasReachedBy(a.Id) ? (a, b) : (b, a);
        await using var db = new NpgsqlConnection(database.Connection);
        Task<int> Attempts() => db.ExecuteScalarAsync<int>("SELECT attempts FROM estimation_jobs");

        // Paused within a transaction it would hold a lock, and the other node would wait for it.
        await paused.PauseWhen(async () => await db.ExecuteScalarAsync<int>(
            "SELECT COUNT(*) FROM pg_stat_activity WHERE xact_start IS NOT NULL AND pid <> pg_backend_pid()") == 0);
        await Eventually.Holds(() => gate.WasReachedBy(other.Id));
        Assert.Equal(2, await Attempts());
        paused.Signal("CONT");

        await Eventually.Holds(async () => await Attempts() == 1);
        gate.Open();
        await paused.Client.Completes(id);
    }

    public void Dispose()
    {
        nodes.ForEach(node => node.Dispose());
        database.Dispose();
    }

    private static async Task AssertOnlyJobsAreDown(HttpClient client)
    {
        await client.Post("/v1/gate/jobs", "{}").Refused(503);
        await client.Answer("/v1/gate", "{}");
        await Eventually.Holds(async () => await client.GetStringAsync("/health/ready") == "Degraded");
    }

    private async Task Restart(HttpClient client)
    {
        database.Start();
        await Eventually.Holds(async () => await client.GetStringAsync("/health/ready") == "Healthy");
    }

    private Task<Node> Start()
    {
        nodes.Add(new([database.Setting, "--Estimation:MaxRunningJobs=1"]));
        return nodes[^1].Listening();
    }

    /// <summary>At once, so that they race to create the tables.</summary>
    private async Task<(Node, Node)> StartTwo()
    {
        var both = await Task.WhenAll(Start(), Start());
        foreach (var node in both) await Eventually.Holds(async () => (int)(await node.Client.GetAsync("/v1/jobs/0")).StatusCode == 404);
        return (both[0], both[1]);
    }
}
