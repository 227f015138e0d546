using System.Runtime.ExceptionServices;

namespace EstimationApi.Workers;

/// <summary>A fixed set of threads that take one slice from each running loop in turn.</summary>
internal sealed class SliceScheduler : IDisposable
{
    [ThreadStatic]
    private static bool onWorker;

    private readonly Queue<Loop> turns = new();
    private readonly int workers;
    private bool stopping;

    public SliceScheduler(int workers)
    {
        this.workers = workers;
        for (int i = 0; i < workers; i++)
        {
            var worker = new Thread(Work) { IsBackground = true, Name = "Estimation worker" };
            worker.Start();
        }
    }

    /// <summary>
    /// Returns when every slice has run, or rethrows the first failure once the started ones have
    /// ended.
    /// </summary>
    /// <param name="callerWorks">
    /// The calling thread takes one worker's place, so the loop advances even when all are busy.
    /// </param>
    public void Run(int count, Action<int> slice, bool callerWorks)
    {
        // A worker that only waited for an inner loop could leave nobody to run it.
        callerWorks |= onWorker;
        var loop = new Loop(count, slice);
        int threads = Math.Min(workers, count);
        Offer(loop, toWorkers: callerWorks ? threads - 1 : threads);
        if (callerWorks) loop.RunRemaining();
        loop.Wait();
    }

    public void Dispose()
    {
        lock (turns)
        {
            stopping = true;
            Monitor.PulseAll(turns);
        }
    }

    private void Offer(Loop loop, int toWorkers)
    {
        lock (turns)
        {
            ObjectDisposedException.ThrowIf(stopping, this);
            for (int i = 0; i < toWorkers; i++)
            {
                turns.Enqueue(loop);
                Monitor.Pulse(turns);
            }
        }
    }

    private void Work()
    {
        onWorker = true;
        Loop? unfinished = null;
        while (NextTurn(unfinished) is { } loop)
        {
            bool ranSlice = loop.RunNext();
            unfinished = ranSlice ? loop : null;
        }
    }

    private Loop? NextTurn(Loop? unfinished)
    {
        lock (turns)
        {
            if (unfinished is not null) turns.Enqueue(unfinished);
            while (turns.Count == 0 && !stopping) Monitor.Wait(turns);
            return turns.TryDequeue(out var loop) ? loop : null;
        }
    }

    private sealed class Loop(int count, Action<int> slice)
    {
        private readonly TaskCompletionSource done = new();
        private int started;
        private int ended;
        private ExceptionDispatchInfo? failure;

        /// <summary>False when there was no slice left to start.</summary>
        public bool RunNext()
        {
            int index = Interlocked.Increment(ref started) - 1;
            if (index >= count) return false;

            int ending = 1;
            try
            {
                slice(index);
            }
            catch (Exception exception)
            {
                failure ??= ExceptionDispatchInfo.Capture(exception);
                ending += AbandonUnstarted();
            }
            if (Interlocked.Add(ref ended, ending) == count) done.SetResult();
            return true;
        }

        public void RunRemaining()
        {
            bool ranSlice = true;
            while (ranSlice) ranSlice = RunNext();
        }

        public void Wait()
        {
            done.Task.Wait();
            failure?.Throw();
        }

        /// <returns>How many slices will now never start.</returns>
        private int AbandonUnstarted()
        {
            int startedSoFar = Interlocked.Exchange(ref started, count);
            return Math.Max(0, count - startedSoFar);
        }
    }
}
