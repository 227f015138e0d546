using System.Net;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Jobs;

/// <summary>Real processes with their SQLite store on a real, small disk.</summary>
public sealed class FullDiskTests : IDisposable
{
    private const int Megabyte = 1 << 20;

    private static readonly object LargeAnswer =
        new { x = new[] { 7 }, paddingBytes = 2 * Megabyte, answerMegabytes = 2 };

    private readonly SmallDisk disk = new(megabytes: 20);

    [FaultFact(mounts: true)]
    public async Task DiskThatJobsFilled_IsDegraded_UntilOneIsDeleted()
    {
        using var node = await disk.StartNode();
        var ids = new List<string>();
        var submission = node.Client.Post("/v1/gate/jobs", LargeAnswer);
        while ((await submission).IsSuccessStatusCode)
        {
            ids.Add((string)(await (await submission).Json(HttpStatusCode.Accepted))["id"]!);
            await node.Client.Completes(ids[^1]);
            submission = node.Client.Post("/v1/gate/jobs", LargeAnswer);
        }

        Assert.Contains("disk is full", await submission.Refused(503), StringComparison.Ordinal);
        Assert.Equal("Degraded", await Readiness(node));

        // The reserve and the room to write one twice take about 7 MB, and results get the rest.
        Assert.InRange(ids.Count, 6, 9);

        foreach (string id in ids[..2]) await Delete(node, id);
        await Becomes("Healthy", node);
        await node.Client.Completes(await node.Client.Submit(LargeAnswer));
        foreach (string id in ids[2..]) await node.Client.Completes(id);
    }

    [FaultFact(mounts: true)]
    public async Task DiskThatAnotherFilled_StillGivesAndDeletesResults_AfterRestarts()
    {
        var ids = new List<string>();
        using (var first = await disk.StartNode())
        {
            for (int i = 0; i < 4; i++) ids.Add(await first.Client.Submit(LargeAnswer));
            foreach (string id in ids) await first.Client.Completes(id);
            await FillUntilDegraded(first);
            await first.Client.Post("/v1/gate/jobs", "{}").Refused(503);
            Assert.Equal(0, await first.Stop("TERM"));
        }

        disk.Fill();
        using (var second = await disk.StartNode())
        {
            foreach (string id in ids) await second.Client.Completes(id);
            await FillUntilDegraded(second);
            await second.Stop("KILL");
        }

        disk.Fill();
        using var third = await disk.StartNode();
        await third.Client.Completes(ids[0]);
        disk.Fill();
        foreach (string id in ids[..3]) await Delete(third, id);
        await Becomes("Healthy", third);
        await third.Client.Completes(ids[3]);
        await third.Client.Completes(await third.Client.Submit(new { x = new[] { 7 } }));
    }

    [FaultFact(mounts: true)]
    public async Task FullDisk_WithAJobRunning_DoesNotKeepTheNodeFromStopping()
    {
        var gate = new Gate();
        using var first = await disk.StartNode();
        string id = await first.Client.Submit(new { gate = gate.Path, x = new[] { 7 }, paddingBytes = Megabyte });
        await gate.Reached();
        disk.Fill();
        gate.Open();
        await FillUntilDegraded(first);

        Assert.Equal(0, await first.Stop("TERM"));

        disk.Empty();
        using var second = await disk.StartNode();
        await second.Client.Completes(id);
    }

    public void Dispose() => disk.Dispose();

    /// <summary>The node may free some room just after a filling, by emptying its log.</summary>
    private Task FillUntilDegraded(Node node) => Eventually.Holds(async () =>
    {
        disk.Fill();
        return await Readiness(node) == "Degraded";
    });

    private static Task<string> Readiness(Node node) => node.Client.GetStringAsync("/health/ready");

    private static Task Becomes(string readiness, Node node) =>
        Eventually.Holds(async () => await Readiness(node) == readiness);

    private static async Task Delete(Node node, string id)
    {
        Assert.Equal(HttpStatusCode.NoContent, (await node.Client.DeleteAsync($"/v1/jobs/{id}")).StatusCode);
        await node.Client.GetAsync($"/v1/jobs/{id}").Refused(404);
    }
}
