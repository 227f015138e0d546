namespace EstimationApi.Jobs;

/// <summary>The work done so far, as a share of the job's estimated cost.</summary>
internal sealed class JobProgress
{
    // Short of 1 whatever the estimate was: only a stored result makes a job whole.
    private const double MostWhileRunning = 0.99;

    private long nanoseconds;

    public double TotalSeconds { get; set; }

    public double Share
    {
        get
        {
            if (TotalSeconds <= 0) return 0;
            double doneSeconds = Interlocked.Read(ref nanoseconds) * 1e-9;
            return Math.Min(MostWhileRunning, Math.Round(doneSeconds / TotalSeconds, digits: 4));
        }
    }

    public void Advance(double seconds) => Interlocked.Add(ref nanoseconds, (long)(seconds * 1e9));
}
