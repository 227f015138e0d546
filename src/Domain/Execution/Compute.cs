using System.Collections.Concurrent;

namespace EstimationApi.Domain.Execution;

/// <summary>
/// Where a computation runs its loops. This one runs them on the calling thread; the service
/// spreads them over its workers. Items may run in any order, so each writes only its own results.
/// </summary>
/// <remarks>
/// Domain code cannot make one. It is given one or uses <see cref="Current"/>, so it always runs under its caller's
/// cancellation.
/// </remarks>
public class Compute
{
    private const double SliceSeconds = 0.0001;
    private const double LongestNestedSeconds = 0.004;

    private static readonly Compute NeverCancelled = new(CancellationToken.None);

    [ThreadStatic]
    private static Compute? current;

    protected Compute(CancellationToken cancellation) => Cancellation = cancellation;

    /// <summary>
    /// Runs loops on the calling thread, and is cancelled with the computation that this thread is working for. Outside
    /// any computation, as in a unit test, it is never cancelled.
    /// </summary>
    public static Compute Current => current ?? NeverCancelled;

    public CancellationToken Cancellation { get; }

    // The same cancellation without the workers.
    private Compute Serial => field ??= new(Cancellation);

    /// <summary>Runs a whole computation, with <see cref="Current"/> tied to this one's cancellation.</summary>
    public T Run<T>(Func<Compute, T> work)
    {
        using var scope = new Scope(Serial);
        return work(this);
    }

    /// <summary>
    /// Stops here if the work was cancelled. Any step longer than a few milliseconds should call
    /// it.
    /// </summary>
    internal void Checkpoint() => Cancellation.ThrowIfCancellationRequested();

    public void For(int count, double secondsEach, Action<int> item) =>
        ForSlices(count, secondsEach, (start, end) =>
        {
            for (int i = start; i < end; i++) item(i);
        });

    /// <summary>
    /// As <see cref="For"/>, lending each item scratch space that no other running item has.
    /// </summary>
    public void For<TScratch>(
        int count, double secondsEach, Func<TScratch> createScratch, Action<TScratch, int> item)
    {
        var idle = new ConcurrentStack<TScratch>();
        ForSlices(count, secondsEach, (start, end) =>
        {
            TScratch scratch = idle.TryPop(out var used) ? used : createScratch();
            for (int i = start; i < end; i++) item(scratch, i);
            idle.Push(scratch);
        });
    }

    public TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, double secondsEach, Func<TItem, TResult> map)
    {
        var results = new TResult[items.Count];
        For(items.Count, secondsEach, i => results[i] = map(items[i]));
        return results;
    }

    /// <summary>
    /// For items that have loops of their own: short items run side by side, long ones in turn
    /// with their loops spread out.
    /// </summary>
    internal void ForNested(int count, double secondsEach, Action<Compute, int> item)
    {
        if (secondsEach > LongestNestedSeconds || count == 1)
        {
            for (int i = 0; i < count; i++)
            {
                Checkpoint();
                item(this, i);
            }
            return;
        }
        For(count, secondsEach, i => item(Serial, i));
    }

    protected virtual void RunSlices(int count, double secondsEach, Action<int> slice)
    {
        for (int i = 0; i < count; i++) slice(i);
    }

    /// <summary>As <see cref="For"/>, handing over a run of items, from its start up to its end, at a time.</summary>
    internal void ForSlices(int count, double secondsEach, Action<int, int> range)
    {
        if (count == 0) return;
        int itemsPerSlice = (int)Math.Clamp(SliceSeconds / secondsEach, 1, count);
        int slices = (count - 1) / itemsPerSlice + 1;
        RunSlices(slices, secondsEach * count / slices, slice =>
        {
            using var scope = new Scope(Serial);
            Checkpoint();
            int start = (int)((long)slice * count / slices);
            int end = (int)((slice + 1L) * count / slices);
            range(start, end);
        });
    }

    /// <summary>Sets this thread's <see cref="Current"/> until it is disposed.</summary>
    private readonly ref struct Scope
    {
        private readonly Compute? outer = current;

        public Scope(Compute inner) => current = inner;

        public void Dispose() => current = outer;
    }
}
