namespace EstimationApi.Jobs;

/// <summary>The work done so far, as a share of the job's estimated cost.</summary>
internal sealed class JobProgress
{
    // Short of 1 whatever the estimate was: only a stored result makes a job whole.
    private const double MostWhileRunning = 0.99;

    private long nanoseconds;
    private double totalSeconds;

    public double Share
    {
        get
        {
            if (totalSeconds <= 0) return 0;
            double doneSeconds = Interlocked.Read(ref nanoseconds) * 1e-9;
            return Math.Min(MostWhileRunning, Math.Round(doneSeconds / totalSeconds, digits: 4));
        }
    }

    public void Restart(double estimatedSeconds)
    {
        Interlocked.Exchange(ref nanoseconds, 0);
        totalSeconds = estimatedSeconds;
    }

    public void Advance(double seconds) => Interlocked.Add(ref nanoseconds, (long)(seconds * 1e9));
}
