using System.Collections.Concurrent;

namespace EstimationApi.Domain.Execution;

/// <summary>
/// Where a computation runs its loops. This one runs them on the calling thread; the service
/// spreads them over its workers. Items may run in any order, so each writes only its own results.
/// </summary>
public class Compute(CancellationToken cancellation = default)
{
    private const double SliceSeconds = 0.0001;
    private const double LongestNestedSeconds = 0.004;

    public CancellationToken Cancellation => cancellation;

    /// <summary>
    /// Stops here if the work was cancelled. Any step longer than a few milliseconds should call
    /// it.
    /// </summary>
    internal void Checkpoint() => cancellation.ThrowIfCancellationRequested();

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
        var inline = new Compute(cancellation);
        For(count, secondsEach, i => item(inline, i));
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
            Checkpoint();
            int start = (int)((long)slice * count / slices);
            int end = (int)((slice + 1L) * count / slices);
            range(start, end);
        });
    }
}
