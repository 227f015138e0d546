using System.Diagnostics;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tests.Support;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

[assembly: HostingStartup(typeof(GateStartup))]

namespace EstimationApi.Tests.Support;

/// <summary>
/// An analysis that does half its work and then keeps the workers busy until its <see cref="Gate"/> is opened,
/// so that tests of queues and crashes depend on the order of events and never on their speed.
/// </summary>
internal sealed class GateAnalysis : Analysis<GateRequest, GateResponse>
{
    public override string Route => "gate";

    public override Topic Topic => Topic.Simulations;

    public override string Title => "Wait at a gate";

    public override string Description => Title;

    public static void AddTo(IServiceCollection services) => services.AddSingleton<Analysis, GateAnalysis>();

    protected override Work<GateResponse> Plan(GateRequest request, Warnings warnings) =>
        new(new Cost(request.Seconds, request.Megabytes * (1 << 20), request.AnswerMegabytes * (1 << 20)), Resampled: false, compute =>
        {
            if (request.Gate is { } gate) Pass(new Gate(gate), request, compute);
            if (request.Throws) throw new InvalidOperationException("A secret of the implementation.");
            return new GateResponse { Summary = "Passed.", Sum = request.X.Sum(), Padding = new('x', request.PaddingBytes) };
        });

    private static void Pass(Gate gate, GateRequest request, Compute compute)
    {
        compute.For(2, request.Seconds / 4, _ => { });
        gate.Note("arrived");
        try
        {
            while (!gate.IsOpen && request.Spins) Compute.Current.For(1, 1, _ => Thread.SpinWait(1000));
            while (!gate.IsOpen) compute.For(64, 1e-3 * 0.4, _ => Thread.Sleep(1));
        }
        catch (OperationCanceledException)
        {
            gate.Note("stopped");
            throw;
        }
        if (gate.Arrivals <= request.Shortages) throw new InsufficientMemoryException();
        if (request.Crashes) Process.GetCurrentProcess().Kill();
    }
}

internal sealed record GateRequest
{
    /// <summary>The gate's directory. Left out, the work does not wait.</summary>
    public string? Gate { get; init; }

    [AllowsMissing]
    public double[] X { get; init; } = [];

    public double Seconds { get; init; } = 20;

    public double Megabytes { get; init; }

    public double AnswerMegabytes { get; init; }

    /// <summary>Makes the answer this much longer.</summary>
    public int PaddingBytes { get; init; }

    /// <summary>Waits by burning processor time, in a loop that was not handed the call's Compute.</summary>
    public bool Spins { get; init; }

    public bool Throws { get; init; }

    /// <summary>How many of its first runs find no memory once past the gate.</summary>
    public int Shortages { get; init; }

    /// <summary>Ends the process once past the gate.</summary>
    public bool Crashes { get; init; }
}

internal sealed record GateResponse : AnalysisResponse
{
    public required double Sum { get; init; }

    public required string Padding { get; init; }

    protected override IEnumerable<Row> ListRows() => [];
}

/// <summary>Files that a test and the work share, across processes.</summary>
internal sealed record Gate(string Path)
{
    public Gate() : this(Scratch.NewDirectory())
    {
    }

    public bool IsOpen => Count("open") > 0;

    public int Arrivals => Count("arrived");

    public int Stops => Count("stopped");

    public object Request => new { gate = Path, x = new[] { 1, 2, 4 } };

    public void Open() => Note("open");

    public void Note(string what) =>
        File.Create(System.IO.Path.Combine(Path, $"{what}.{Environment.ProcessId}.{Guid.NewGuid()}")).Dispose();

    public bool WasReachedBy(int processId) => Count($"arrived.{processId}") > 0;

    public Task Reached(int times = 1) => Eventually.Holds(() => Arrivals >= times);

    private int Count(string what) => Directory.GetFiles(Path, $"{what}.*").Length;
}

/// <summary>Adds the analysis to the service when it runs as a process of its own.</summary>
public sealed class GateStartup : IHostingStartup
{
    public void Configure(IWebHostBuilder builder) => builder.ConfigureServices(GateAnalysis.AddTo);
}
