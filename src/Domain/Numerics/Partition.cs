namespace EstimationApi.Domain.Numerics;

/// <summary>
/// The step that sorting and selection share, with no branch for random data to mispredict.
/// Keys must not be NaN. Items, if there are any, move with their keys.
/// </summary>
internal static class Partition
{
    private const int Probes = 15;
    private const int FewestKeysForProbes = 256;

    /// <summary>
    /// Moves some keys, all smaller than the rest, to the front, aiming to cut near a rank.
    /// </summary>
    /// <returns>
    /// How many were moved, at least one; and whether they are known to be equal.
    /// </returns>
    public static (int Front, bool AreEqual) Split<T>(Span<double> keys, Span<T> items, int rank)
    {
        int n = keys.Length;
        double pivot = n < FewestKeysForProbes
            ? MedianOfThree(keys[n / 4], keys[n / 2], keys[^(1 + n / 4)])
            : PivotNear(keys, rank);
        int below = MoveBelow(keys, items, pivot);
        if (below > 0) return (below, AreEqual: false);

        // The pivot is the smallest key, so its copies go to the front.
        if (pivot == double.PositiveInfinity) return (n, AreEqual: true);
        return (MoveBelow(keys, items, Math.BitIncrement(pivot)), AreEqual: true);
    }

    private static double MedianOfThree(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    // A pivot a little nearer the middle than the rank leaves the rank in the shorter part
    // (Floyd and Rivest 1975).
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
                slot = keys[below];
                keys[below] = key;
                below += key < pivot ? 1 : 0;
            }
            return below;
        }
        for (int i = 0; i < keys.Length; i++)
        {
            double key = keys[i];
            keys[i] = keys[below];
            keys[below] = key;

            T item = items[i];
            items[i] = items[below];
            items[below] = item;
            below += key < pivot ? 1 : 0;
        }
        return below;
    }
}
