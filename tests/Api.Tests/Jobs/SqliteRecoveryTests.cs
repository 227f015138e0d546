using Dapper;
using EstimationApi.Jobs;
using EstimationApi.Tests.Support;
using Microsoft.Data.Sqlite;

namespace EstimationApi.Tests.Jobs;

/// <summary>Real processes on one data directory.</summary>
public class SqliteRecoveryTests
{
    private readonly string directory = Scratch.NewDirectory();

    private string[] Settings => [$"--Estimation:DataDirectory={directory}"];

    [ProcessFact]
    public async Task Kill_LosesNeitherRunningNorWaitingNorFinishedJobs()
    {
        var gate = new Gate();
        using var first = await Node.Start(Settings);
        string[] ids = [await first.Client.Submit(new { x = new[] { 7 } })];
        await first.Client.Completes(ids[0]);
        for (int i = 0; i < 3; i++) ids = [.. ids, await first.Client.Submit(gate.Request)];
        await gate.Reached(2);

        await first.Stop("KILL");
        gate.Open();

        using var second = await Node.Start(Settings);
        foreach (string id in ids) await second.Client.Completes(id);
        Assert.Equal(2 + 3, gate.Arrivals);
    }

    [ProcessFact]
    public async Task Terminate_HandsTheJobBack_HoweverOften()
    {
        var gate = new Gate();
        string? id = null;
        for (int run = 1; run <= JobRunner.MostAttempts; run++)
        {
            using var node = await Node.Start(Settings);
            id ??= await node.Client.Submit(gate.Request);
            await gate.Reached(run);
            Assert.Equal(0, await node.Stop("TERM"));
            Assert.Equal(run, gate.Stops);
        }
        gate.Open();

        using var last = await Node.Start(Settings);
        await last.Client.Completes(id!);
    }

    [ProcessFact]
    public async Task CrashBetweenStoringAndScheduling_LosesNothing()
    {
        var gate = new Gate();
        using var first = await Node.Start(Settings);
        string id = await first.Client.Submit(gate.Request);
        await gate.Reached();
        await first.Stop("KILL");

        // What that crash leaves: the job's record, and nothing in Quartz.
        await using (var db = new SqliteConnection($"Data Source={directory}/jobs.db;Pooling=False"))
        {
            Assert.Equal(1, await db.ExecuteScalarAsync<int>("SELECT COUNT(*) FROM qrtz_job_details"));
            foreach (string table in new[] { "fired_triggers", "simple_triggers", "triggers", "job_details" })
                await db.ExecuteAsync($"DELETE FROM qrtz_{table}");
        }
        gate.Open();

        using var second = await Node.Start(Settings);
        await second.Client.Completes(id);
    }

    [ProcessFact]
    public async Task JobThatAlwaysCrashes_EndsAsFailed_AndItsNeighbourSucceeds()
    {
        var (fatal, harmless) = (new Gate(), new Gate());
        using var first = await Node.Start(Settings);
        string crasher = await first.Client.Submit(new { gate = fatal.Path, crashes = true });
        string neighbour = await first.Client.Submit(harmless.Request);
        await Task.WhenAll(fatal.Reached(), harmless.Reached());
        await first.Stop("KILL");
        using (var second = await Node.Start(Settings))
        {
            await Task.WhenAll(fatal.Reached(2), harmless.Reached(2));
            fatal.Open();
            await second.Exit();
        }
        harmless.Open();
        using (var third = new Node(Settings)) await third.Exit();

        using var last = await Node.Start(Settings);
        var job = await last.Client.Ended(crasher, "failed");
        Assert.Contains("stopped abruptly", (string)job.At("error.detail")!, StringComparison.Ordinal);
        Assert.Equal(JobRunner.MostAttempts, fatal.Arrivals);
        await last.Client.Completes(neighbour);
    }

    [ProcessFact]
    public async Task SecondInstance_OnADirectoryThatWasSet_StopsWithAClearMessage()
    {
        using var first = await Node.Start(Settings);
        using var second = new Node(Settings);

        Assert.Equal(1, await second.Exit());
        Assert.StartsWith(
            $"Estimation API cannot start. Estimation:DataDirectory: Another instance is using {directory}.",
            second.Log, StringComparison.Ordinal);
    }

    [ProcessFact]
    public async Task SecondInstance_OnTheDefaultDirectory_AnswersDirectCalls_AndTakesOverJobs()
    {
        string home = $"export HOME={directory} XDG_DATA_HOME={directory}";
        using var first = await new Node(["--Estimation:DataDirectory="], home).Listening();
        var gate = new Gate();
        string id = await first.Client.Submit(gate.Request);
        using var second = await new Node(["--Estimation:DataDirectory="], home).Listening();

        await second.Client.Post("/v1/gate/jobs", "{}").Refused(503);
        await second.Client.Answer("/v1/gate", "{}");
        await Eventually.Holds(() => second.Log.Contains("Another instance is using", StringComparison.Ordinal));

        await first.Stop("TERM");
        gate.Open();
        await Eventually.Holds(async () => (await second.Client.GetAsync($"/v1/jobs/{id}")).IsSuccessStatusCode);
        await second.Client.Completes(id);
    }

    [ProcessFact]
    public async Task FullDisk_Is503ForJobs_AndDirectCallsGoOn()
    {
        // No file may pass 2 MB. The runtime's own double mapping of code would count as one.
        using var node = await new Node(Settings, "trap '' XFSZ; ulimit -f 2048; export DOTNET_EnableWriteXorExecute=0").Listening();
        var (gate, random) = (new Gate(), new Random(1));
        string accepted = await node.Client.Submit(gate.Request);
        var large = new { x = Enumerable.Range(0, 400_000).Select(_ => random.NextDouble()).ToArray() };

        await node.Client.Post("/v1/gate/jobs", large).Refused(503);

        await node.Client.Answer("/v1/gate", large);
        gate.Open();
        await node.Client.Completes(accepted);
    }
}
