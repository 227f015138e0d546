using System.Diagnostics;

namespace EstimationApi.Workers;

/// <summary>
/// Measures the processor time that each computation uses, and stops one that passes its allowance. A few times a
/// second it divides the process's processor time among the threads that are computing. So time spent waiting for a
/// core counts against nobody, and a loop pays only for counting its threads.
/// </summary>
internal sealed class ComputeMeter : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Lock counting = new();
    private readonly HashSet<Account> accounts = [];
    private readonly Timer timer;
    private TimeSpan lastUsage = Environment.CpuUsage.TotalTime;
    private long lastReading = Stopwatch.GetTimestamp();

    public ComputeMeter() => timer = new(_ => Read(), state: null, Interval, Interval);

    /// <summary>Starts metering the calling thread's work, until the account is disposed.</summary>
    public Account Open(double allowedSeconds, CancellationToken cancellation)
    {
        var account = new Account(this, allowedSeconds, cancellation);
        lock (counting) accounts.Add(account);
        return account;
    }

    public void Dispose() => timer.Dispose();

    /// <summary>
    /// Divides the processor time of one interval. No thread can have used more than the interval's length.
    /// </summary>
    public void Charge(TimeSpan used, TimeSpan elapsed)
    {
        lock (counting)
        {
            var busy = accounts.Select(account => (Account: account, account.Threads)).ToList();
            int threads = Math.Max(1, busy.Sum(one => one.Threads));
            double secondsEach = Math.Min(elapsed.TotalSeconds, used.TotalSeconds / threads);
            foreach (var one in busy) one.Account.Spend(one.Threads * secondsEach);
        }
    }

    private void Read()
    {
        lock (counting)
        {
            var usage = Environment.CpuUsage.TotalTime;
            Charge(usage - lastUsage, Stopwatch.GetElapsedTime(lastReading));
            lastUsage = usage;
            lastReading = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>One computation's use of the processor.</summary>
    internal sealed class Account(ComputeMeter meter, double allowedSeconds, CancellationToken cancellation) : IDisposable
    {
        private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        private double usedSeconds;
        private int threads = 1;

        /// <summary>Cancelled with the caller's token, or when the allowance is used up.</summary>
        public CancellationToken Cancellation => stop.Token;

        public bool IsUsedUp => Volatile.Read(ref usedSeconds) > allowedSeconds;

        /// <summary>How many threads are computing for it now.</summary>
        public int Threads => Volatile.Read(ref threads);

        public void ThreadStarts() => Interlocked.Increment(ref threads);

        public void ThreadStops() => Interlocked.Decrement(ref threads);

        public void Spend(double seconds)
        {
            usedSeconds += seconds;
            if (IsUsedUp) stop.Cancel();
        }

        public void Dispose()
        {
            lock (meter.counting) meter.accounts.Remove(this);
            stop.Dispose();
        }
    }
}
