using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Numerics;

internal static class Sorting
{
    private const int Piece = 1 << 15;

    /// <summary>Sorts keys with their items. A long table is first split around pivots, so its pieces sort side by side and can be cancelled.</summary>
    public static void Sort<T>(double[] keys, T[] items, Compute compute)
    {
        var pieces = new List<(int Start, int Length)>();
        var unsplit = new Stack<(int Start, int Length)>([(0, keys.Length)]);
        while (unsplit.TryPop(out var part))
        {
            compute.Checkpoint();
            int below = part.Length <= Piece ? 0 : Split(keys.AsSpan(part.Start, part.Length), items.AsSpan(part.Start, part.Length));
            if (below == 0)
            {
                pieces.Add(part);
                continue;
            }
            unsplit.Push((part.Start, below));
            unsplit.Push((part.Start + below, part.Length - below));
        }
        compute.For(pieces.Count, Cost.Sorting(keys.Length / pieces.Count).Seconds, i => Array.Sort(keys, items, pieces[i].Start, pieces[i].Length));
    }

    // How many keys were moved to the front, all of them smaller than the rest; 0 if the keys are all equal.
    private static int Split<T>(Span<double> keys, Span<T> items)
    {
        Span<double> probes = stackalloc double[31];
        for (int i = 0; i < probes.Length; i++) probes[i] = keys[keys.Length / probes.Length * i];
        double pivot = Selection.Smallest(probes, probes.Length / 2);

        int below = MoveBelow(keys, items, pivot);
        return below > 0 ? below : MoveBelow(keys, items, Math.BitIncrement(pivot)) % keys.Length;
    }

    private static int MoveBelow<T>(Span<double> keys, Span<T> items, double pivot)
    {
        int below = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            double key = keys[i];
            (keys[i], keys[below], items[i], items[below]) = (keys[below], key, items[below], items[i]);
            below += key < pivot ? 1 : 0;
        }
        return below;
    }
}
