using EstimationApi.Contract;
using EstimationApi.Hosting;
using EstimationApi.Workers;

namespace EstimationApi.Tests.Workers;

public class AdmissionTests
{
    private const long Megabyte = 1 << 20;

    private static readonly Settings Open = new() { Workers = 1, TotalMemoryMegabytes = 100, MaxWaitingCalls = 12 };
    private static readonly Settings Shared = Open with { ApiKeys = ["a", "b", "c"] };

    private Admission admission = new(Open);

    [Fact]
    public void CallsThatWaitForMemory_HoldUpNoSmallerOne()
    {
        var holder = Join(Lane.LargeCall, megabytes: 60);
        Ticket[] large = [.. Enumerable.Range(0, 10).Select(_ => Join(Lane.LargeCall, megabytes: 90))];

        var smaller = Join(Lane.LargeCall, megabytes: 40);

        Assert.True(HasStarted(smaller));
        Assert.DoesNotContain(large, HasStarted);
        admission.Leave(holder);
        admission.Leave(smaller);
        Assert.Same(large[0], Assert.Single(large, HasStarted));
    }

    [Fact]
    public void LongJob_WaitsOnlyForTheCallsThatWereThere()
    {
        var before = Join(Lane.LargeCall, megabytes: 70);
        var job = Join(Lane.LongJob, megabytes: 50);
        var after = Join(Lane.LargeCall, megabytes: 30);
        Assert.False(HasStarted(job) || HasStarted(after));

        admission.Leave(before);

        Assert.True(HasStarted(job) && HasStarted(after));
    }

    [Fact]
    public void OneKey_LeavesAnotherPlacesToRunAndToWait_AndTheNextFreePlace()
    {
        admission = new(Shared);
        Ticket[] greedy = [.. Enumerable.Range(0, 6 + 9).Select(_ => Join(Lane.LargeCall, owner: "a"))];
        Assert.Throws<RefusalException>(() => Join(Lane.LargeCall, owner: "a"));

        var first = Join(Lane.LargeCall, owner: "b");
        var second = Join(Lane.LargeCall, owner: "b");
        Assert.Equal(6, greedy.Count(HasStarted));
        Assert.True(HasStarted(first));
        Assert.False(HasStarted(second));

        admission.Leave(greedy[0]);
        Assert.True(HasStarted(second));
    }

    [Fact]
    public void OneKey_LeavesAnotherMemory()
    {
        admission = new(Shared);
        Join(Lane.LargeCall, megabytes: 50, owner: "a");

        Assert.False(HasStarted(Join(Lane.LargeCall, megabytes: 40, owner: "a")));
        Assert.True(HasStarted(Join(Lane.LargeCall, megabytes: 40, owner: "b")));
    }

    [Fact]
    public void AnyTraffic_StaysWithinMemory_AndAllOfItRunsInTheEnd()
    {
        var random = new Random(14);
        admission = new(Shared with { MaxWaitingCalls = 1000 });
        var present = new List<Ticket>();
        for (int step = 0; step < 3000 || present.Count > 0; step++)
        {
            bool arrives = step < 3000 && present.Count < 20 && random.Next(2) == 0;
            if (arrives)
            {
                var lane = (Lane)random.Next(4);
                int most = lane switch { Lane.SmallCall => 0, Lane.LongJob => 50, _ => 100 };
                present.Add(Join(lane, random.Next(most + 1), Shared.ApiKeys[random.Next(3)]));
            }

            var running = present.FindAll(HasStarted);
            Assert.Equal(present.Count > 0, running.Count > 0);
            Assert.InRange(running.Sum(ticket => ticket.Bytes), 0, 100 * Megabyte);
            var longJobs = running.Where(ticket => ticket.Lane == Lane.LongJob);
            Assert.InRange(longJobs.Sum(ticket => ticket.Bytes), 0, 50 * Megabyte);
            if (arrives || running.Count == 0) continue;

            var ending = running[random.Next(running.Count)];
            present.Remove(ending);
            admission.Leave(ending);
        }
    }

    private static bool HasStarted(Ticket ticket) => ticket.Turn.IsCompleted;

    private Ticket Join(Lane lane, int megabytes = 1, string owner = "")
    {
        var ticket = new Ticket(lane, owner, megabytes * Megabyte);
        admission.Join(ticket);
        return ticket;
    }
}
