namespace EstimationApi.Jobs;

/// <summary>The work done so far, as a share of the job's estimated cost.</summary>
internal sealed class JobProgress
{
    private long nanoseconds;

    public double TotalSeconds { get; set; }

    /// <summary>Short of 1 whatever the estimate was: only a stored result makes a job whole.</summary>
    public double Share => TotalSeconds > 0 ? Math.Min(0.99, Math.Round(Interlocked.Read(ref nanoseconds) * 1e-9 / TotalSeconds, 4)) : 0;

    public void Advance(double seconds) => Interlocked.Add(ref nanoseconds, (long)(seconds * 1e9));
}
