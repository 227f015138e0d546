using EstimationApi.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace EstimationApi.Tests.Jobs;

public class JobShortageTests
{
    [Theory, InlineData(2, "succeeded", 3), InlineData(99, "failed", 5)]
    public async Task JobThatRunsOutOfMemory_StartsOver_ButNotForEver(int shortages, string status, int runs)
    {
        var clock = new FakeTimeProvider();
        await using var service = new Service
        {
            With = services => GateAnalysis.AddTo(services.AddSingleton<TimeProvider>(clock)),
        };
        var (client, gate) = (service.CreateClient(), new Gate());
        gate.Open();

        string id = await client.Submit(new { gate = gate.Path, shortages });
        await Eventually.Holds(async () =>
        {
            clock.Advance(TimeSpan.FromMinutes(2));
            return await client.Status(id) is not ("queued" or "running");
        });

        var job = await client.Ended(id, status);
        Assert.Equal(runs, gate.Arrivals);
        Assert.Equal(status == "failed", job.ToJsonString().Contains("short of memory", StringComparison.Ordinal));
    }
}
