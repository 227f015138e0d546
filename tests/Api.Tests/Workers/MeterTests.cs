using EstimationApi.Domain.Execution;
using EstimationApi.Tests.Support;
using EstimationApi.Workers;

namespace EstimationApi.Tests.Workers;

public class MeterTests
{
    /// <summary>The estimates put the work on the calling thread, among small calls and among large ones.</summary>
    [Theory, InlineData(0.0001), InlineData(0.05), InlineData(0.2)]
    public async Task CallThatOutrunsItsEstimate_IsStoppedWith422(double seconds)
    {
        await using var service = Service.Gated(("Estimation:MaxCallSeconds", "0.25"));
        var gate = new Gate();

        string detail = await service.CreateClient().Post("/v1/gate", new { gate = gate.Path, seconds, spins = true }).Refused(422);

        Assert.Contains("stopped after 2 s; the limit for a call is 0.25 s", detail, StringComparison.Ordinal);
        Assert.Equal(1, gate.Stops);
    }

    [Fact]
    public async Task JobThatOutrunsItsEstimate_FailsWith422()
    {
        await using var service = Service.Gated(("Estimation:MaxJobSeconds", "0.25"));
        var (client, gate) = (service.CreateClient(), new Gate());

        var job = await client.Ended(await client.Submit(new { gate = gate.Path, seconds = 0.1, spins = true }), "failed");

        Assert.Equal(422, job.Number("error.status"));
        Assert.Equal((1, 1), (gate.Arrivals, gate.Stops));
    }

    [Fact]
    public void ProcessorTime_IsDividedByThreads_AndWaitingIsFree()
    {
        using var meter = new ComputeMeter();
        using var wide = meter.Open(allowedSeconds: 2500, CancellationToken.None);
        using var narrow = meter.Open(allowedSeconds: 1500, CancellationToken.None);
        using var waiting = meter.Open(allowedSeconds: 500, CancellationToken.None);
        wide.ThreadStarts();
        wide.ThreadStarts();
        waiting.ThreadStops();

        meter.Charge(used: TimeSpan.Zero, elapsed: TimeSpan.FromDays(1));
        meter.Charge(used: TimeSpan.FromDays(1), elapsed: TimeSpan.Zero);
        Assert.False(wide.IsUsedUp);

        meter.Charge(used: TimeSpan.FromSeconds(4000), elapsed: TimeSpan.FromSeconds(4000));
        Assert.Equal([true, false, false], new[] { wide, narrow, waiting }.Select(one => one.Cancellation.IsCancellationRequested));
    }

    [Fact]
    public void CurrentCompute_FollowsTheWorkOntoTheWorkers_AndEndsWithIt()
    {
        using var meter = new ComputeMeter();
        using var scheduler = new SliceScheduler(workers: 2);
        using var account = meter.Open(allowedSeconds: 1000, CancellationToken.None);

        var seen = new PooledCompute(scheduler, small: false, account)
            .Run(compute => compute.Map(new int[8], secondsEach: 1, _ => Compute.Current.Cancellation));

        Assert.All(seen, token => Assert.Equal(account.Cancellation, token));
        Assert.False(Compute.Current.Cancellation.CanBeCanceled);
        Assert.Equal(1, account.Threads);
    }

    [Fact]
    public void ExactHodgesLehmannInterval_StopsWhenTheCallerHasLeft()
    {
        var analysis = Contract.Analysis.All.Single(one => one.Route == "effect-sizes");
        double[] prices = [.. Enumerable.Range(0, 2000).Select(i => i * 37 % 1009 / 100.0)];
        var request = new { x = prices, y = prices[..1500], effects = "hodgesLehmann", interval = "exact", includePlot = false };
        object read = EstimationApi.Input.JsonRequestReader.Read(Contract.Wire.Bytes(request), analysis.RequestType, new());
        var work = analysis.Plan(read, maxValues: 10_000, new());

        // Only the loops that are not handed a Compute can see this cancellation.
        var neverCancelled = Compute.Current;
        var left = new SerialCompute(new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => left.Run(_ => work.Run(neverCancelled)));
    }
}
