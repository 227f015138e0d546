using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Quicksort whose partition has no branch for random data to mispredict, which makes it two to three times as fast as the
/// framework's. Keys must not be NaN. Items, if there are any, move with their keys.
/// </summary>
internal static class Sorting
{
    private const int ShortRun = 12, Piece = 1 << 15, Probes = 15;

    public static void Sort(Span<double> keys) => Sort(keys, Span<int>.Empty);

    public static void Sort<T>(Span<double> keys, Span<T> items, int depth = 0)
    {
        // Past this depth the pivots are being defeated, and the framework's sort has a bounded worst case.
        for (; keys.Length > ShortRun && depth < 80; depth++)
        {
            var (front, areEqual) = Split(keys, items, keys.Length / 2);
            if (!areEqual) Sort(keys[..front], items.IsEmpty ? items : items[..front], depth + 1);
            keys = keys[front..];
            items = items.IsEmpty ? items : items[front..];
        }
        if (items.IsEmpty) keys.Sort();
        else keys.Sort(items);
    }

    /// <summary>For a long table: it is first split into pieces, which sort side by side and can be cancelled.</summary>
    public static void Sort<T>(double[] keys, T[] items, Compute compute)
    {
        var pieces = new List<Range>();
        var unsplit = new Stack<(int Start, int End)>([(0, keys.Length)]);
        while (unsplit.TryPop(out var part))
        {
            compute.Checkpoint();
            var (start, end) = part;
            if (end - start <= Piece)
            {
                pieces.Add(start..end);
                continue;
            }
            var (front, areEqual) = Split(keys.AsSpan(start..end), items.AsSpan(start..end), (end - start) / 2);
            if (!areEqual) unsplit.Push((start, start + front));
            unsplit.Push((start + front, end));
        }
        compute.For(pieces.Count, Cost.Sorting(Piece / 2).Seconds, i => Sort(keys.AsSpan(pieces[i]), items.AsSpan(pieces[i])));
    }

    /// <summary>Moves some keys, all smaller than the rest, to the front, aiming to cut near a rank.</summary>
    /// <returns>How many were moved, at least one; and whether they are known to be equal.</returns>
    public static (int Front, bool AreEqual) Split<T>(Span<double> keys, Span<T> items, int rank)
    {
        double pivot = keys.Length < 256
            ? MedianOfThree(keys[keys.Length / 4], keys[keys.Length / 2], keys[^(1 + keys.Length / 4)])
            : PivotNear(keys, rank);
        int below = MoveBelow(keys, items, pivot);
        if (below > 0) return (below, false);
        return (pivot < double.PositiveInfinity ? MoveBelow(keys, items, Math.BitIncrement(pivot)) : keys.Length, true);
    }

    private static double MedianOfThree(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    // A pivot a little nearer the middle than the rank leaves the rank in the shorter part (Floyd and Rivest 1975).
    private static double PivotNear(ReadOnlySpan<double> keys, int rank)
    {
        Span<double> probes = stackalloc double[Probes];
        for (int i = 0; i < Probes; i++) probes[i] = keys[keys.Length / Probes * i];
        probes.Sort();
        int place = (int)((long)rank * Probes / keys.Length);
        return probes[place + Math.Sign(Probes / 2 - place)];
    }

    // Lomuto's partition, swapping at every step.
    private static int MoveBelow<T>(Span<double> keys, Span<T> items, double pivot)
    {
        int below = 0;
        if (items.IsEmpty)
        {
            foreach (ref double slot in keys)
            {
                double key = slot;
                (slot, keys[below]) = (keys[below], key);
                below += key < pivot ? 1 : 0;
            }
            return below;
        }
        for (int i = 0; i < keys.Length; i++)
        {
            double key = keys[i];
            (keys[i], keys[below], items[i], items[below]) = (keys[below], key, items[below], items[i]);
            below += key < pivot ? 1 : 0;
        }
        return below;
    }
}
