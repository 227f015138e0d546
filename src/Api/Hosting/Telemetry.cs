using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace EstimationApi.Hosting;

/// <summary>The service's own metrics and spans.</summary>
internal sealed class Telemetry
{
    public const string Name = "EstimationApi";

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries =
            [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3600],
    };

    private readonly Histogram<double> waits;
    private readonly Histogram<double> work;
    private readonly Counter<long> jobs;

    public Telemetry(IMeterFactory meters)
    {
        Meter = meters.Create(Name);
        waits = Meter.CreateHistogram(
            "estimation.queue.wait", "s", "Time from joining a queue to starting.", advice: Seconds);
        work = Meter.CreateHistogram(
            "estimation.work.duration", "s", "Time from starting an analysis to its end.",
            advice: Seconds);
        jobs = Meter.CreateCounter<long>(
            "estimation.jobs", "{job}", "Jobs that reached each status on this node.");
    }

    public static ActivitySource Spans { get; } = new(Name);

    /// <summary>The trace of the request or job in hand, as logs and errors give it.</summary>
    public static string? TraceId => Activity.Current?.TraceId.ToString();

    public Meter Meter { get; }

    public void Waited(string queue, TimeSpan time) =>
        waits.Record(time.TotalSeconds, Tag("queue", queue));

    public void JobReached(string status, string analysis) =>
        jobs.Add(1, Tag("status", status), Tag("analysis", analysis));

    public T Measure<T>(string analysis, Func<T> run)
    {
        using var span = Spans.StartActivity("compute")?.SetTag("analysis", analysis);
        long start = Stopwatch.GetTimestamp();
        try
        {
            return run();
        }
        finally
        {
            work.Record(Stopwatch.GetElapsedTime(start).TotalSeconds, Tag("analysis", analysis));
        }
    }

    public static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
