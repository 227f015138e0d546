using System.Collections.Concurrent;
using EstimationApi.Workers;

namespace EstimationApi.Tests.Workers;

public class SliceSchedulerTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    [Theory, InlineData(1, false), InlineData(1, true), InlineData(4, false), InlineData(4, true)]
    public void Run_DoesEachSliceOnce(int workers, bool callerWorks)
    {
        using var scheduler = new SliceScheduler(workers);
        int[] runs = new int[1000];

        scheduler.Run(runs.Length, slice => Interlocked.Increment(ref runs[slice]), callerWorks);

        Assert.All(runs, count => Assert.Equal(1, count));
    }

    [Fact]
    public void OneLoop_UsesEveryWorker()
    {
        using var scheduler = new SliceScheduler(3);
        using var together = new Barrier(3);

        scheduler.Run(3, _ => Assert.True(together.SignalAndWait(Limit)), callerWorks: false);
    }

    [Fact]
    public void Failure_EndsTheLoopAndReachesTheCaller()
    {
        using var scheduler = new SliceScheduler(1);
        var started = new ConcurrentQueue<int>();

        Assert.Throws<DivideByZeroException>(() => scheduler.Run(100, callerWorks: false, slice: slice =>
        {
            started.Enqueue(slice);
            if (slice == 2) throw new DivideByZeroException();
        }));

        Assert.Equal([0, 1, 2], started);
    }

    [Fact]
    public async Task InnerLoops_FinishWhenEveryWorkerIsInOne()
    {
        using var scheduler = new SliceScheduler(2);
        int runs = 0;

        await Task.Run(() => scheduler.Run(8, _ => scheduler.Run(8, _ => Interlocked.Increment(ref runs), false), false)).WaitAsync(Limit);

        Assert.Equal(64, runs);
    }
}
