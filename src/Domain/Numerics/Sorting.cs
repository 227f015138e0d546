using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Quicksort over <see cref="Partition"/>, which makes it two to three times as fast as the
/// framework's. Keys must not be NaN. Items, if there are any, move with their keys.
/// </summary>
internal static class Sorting
{
    private const int ShortRun = 12;
    private const int LongestPiece = 1 << 15;

    // Past this the pivots are being defeated, and the framework's sort has a bounded worst case.
    private const int GreatestDepth = 80;

    public static void Sort(Span<double> keys) => Sort(keys, Span<int>.Empty);

    public static void Sort<T>(Span<double> keys, Span<T> items, int depth = 0)
    {
        for (; keys.Length > ShortRun && depth < GreatestDepth; depth++)
        {
            var (front, areEqual) = Partition.Split(keys, items, keys.Length / 2);
            if (!areEqual) Sort(keys[..front], items.IsEmpty ? items : items[..front], depth + 1);
            keys = keys[front..];
            items = items.IsEmpty ? items : items[front..];
        }
        if (items.IsEmpty) keys.Sort();
        else keys.Sort(items);
    }

    /// <summary>
    /// For a long table: it is first split into pieces, which sort side by side and can be
    /// cancelled.
    /// </summary>
    public static void Sort<T>(double[] keys, T[] items, Compute compute)
    {
        var pieces = SplitIntoPieces(keys, items, compute);
        double secondsEach = Cost.Sorting(LongestPiece / 2).Seconds;
        compute.For(pieces.Count, secondsEach, i =>
            Sort(keys.AsSpan(pieces[i]), items.AsSpan(pieces[i])));
    }

    private static List<Range> SplitIntoPieces<T>(double[] keys, T[] items, Compute compute)
    {
        var pieces = new List<Range>();
        var unsplit = new Stack<Range>([0..keys.Length]);
        while (unsplit.TryPop(out var part))
        {
            compute.Checkpoint();
            var (start, length) = part.GetOffsetAndLength(keys.Length);
            if (length <= LongestPiece)
            {
                pieces.Add(part);
                continue;
            }
            var (front, areEqual) = Partition.Split(keys.AsSpan(part), items.AsSpan(part), length / 2);
            int cut = start + front;
            if (!areEqual) unsplit.Push(start..cut);
            unsplit.Push(cut..part.End);
        }
        return pieces;
    }
}
