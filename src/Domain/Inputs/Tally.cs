using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Inputs;

/// <summary>A run of equal values among sorted ones.</summary>
/// <param name="Start">Its first rank, from 0.</param>
internal sealed record Level(double Value, long Start, long Count);

/// <summary>
/// Ascending entries and how often each occurs. It answers by rank as the values written out would,
/// in a time that their number does not change. Entries may be equal, and may not occur at all.
/// </summary>
/// <param name="running">Item i is the total count of the first i entries. Null if each occurs once.</param>
internal sealed class Tally(double[] entries, double[]? running = null)
{
    // The ranks that are left out.
    private long gapStart = long.MaxValue;
    private long gapLength;

    /// <summary>Shared: never write to it.</summary>
    public double[] Entries => entries;

    public long N => (running is null ? entries.Length : (long)running[^1]) - gapLength;

    public double Median => this[(N - 1) / 2] / 2 + this[N / 2] / 2;

    /// <summary>The value of this rank, from 0.</summary>
    public double this[long rank] => entries[EntryAt(rank)];

    /// <summary>The same without some neighbouring ranks.</summary>
    public Tally Without(long first, long count) => new(entries, running) { gapStart = first, gapLength = count };

    /// <summary>The total count of the entries before this one. Bayesian weights make it a fraction.</summary>
    public double Before(int entry)
    {
        double all = running is null ? entry : running[entry];
        return all <= gapStart ? all : Math.Max(gapStart, all - gapLength);
    }

    public double CountAt(int entry) => Before(entry + 1) - Before(entry);

    public int EntryAt(long rank)
    {
        if (rank >= gapStart) rank += gapLength;
        if (running is null) return (int)rank;

        // The middle of a rank lies on no edge between whole counts.
        int found = Array.BinarySearch(running, rank + 0.5);
        return (found < 0 ? ~found : found) - 1;
    }

    public long CountBelow(double value)
    {
        int low = 0;
        int high = entries.Length;
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            if (entries[middle] < value) low = middle + 1;
            else high = middle;
        }
        return (long)Before(low);
    }

    public long CountUpTo(double value) => CountBelow(Math.BitIncrement(value));

    /// <summary>Σ(value − centre) over the ranks from the first up to, but not including, the end.</summary>
    public double Sum(long first, long end, double centre)
    {
        if (end <= first) return 0;
        int last = EntryAt(end - 1);
        double sum = 0;
        double from = first;
        for (int entry = EntryAt(first); entry < last; entry++)
        {
            double to = Before(entry + 1);
            sum += (to - from) * (entries[entry] - centre);
            from = to;
        }
        return sum + (end - from) * (entries[last] - centre);
    }

    /// <summary>Of the values once they are clamped to a range.</summary>
    /// <param name="scratch">Room for two numbers an entry.</param>
    public Moments MomentsWithin(double low, double high, double[] scratch)
    {
        var clamped = scratch.AsSpan(0, entries.Length);
        var counts = scratch.AsSpan(entries.Length, entries.Length);
        for (int entry = 0; entry < entries.Length; entry++)
        {
            clamped[entry] = double.MinNative(double.MaxNative(entries[entry], low), high);
            counts[entry] = CountAt(entry);
        }
        return Moments.Of(clamped, counts, N);
    }

    /// <summary>The distinct values that occur at least so often.</summary>
    public IEnumerable<Level> Levels(int atLeast = 1)
    {
        long start = 0;
        for (int next = 1; next <= entries.Length; next++)
        {
            if (next < entries.Length && entries[next] == entries[next - 1]) continue;
            long end = (long)Before(next);
            if (end - start >= atLeast) yield return new(entries[next - 1], start, end - start);
            start = end;
        }
    }
}
