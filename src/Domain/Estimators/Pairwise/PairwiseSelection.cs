using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Picks ranks among all differences xᵢ − yⱼ straight from the two sorted samples, in memory that does not grow with n·m.
/// </summary>
internal sealed class PairwiseSelection(double[] x, double[] y, Compute compute)
{
    public static Cost CostOf(int n, int m, double length) =>
        Cost.Nanoseconds(100.0 * (n + m)) + Cost.Sorting(1.1 * length) + Cost.Nanoseconds(4 * length, 8 * length);

    /// <summary>The sorted differences whose ranks, from 0, start at <paramref name="first"/>.</summary>
    public double[] Window(long first, int length)
    {
        long slack = length / 16 + 16;
        var (low, high) = (Bracket(first, slack), Bracket(first + length - 1, slack));

        // An end that could not be narrowed is one value many times over. It is filled in, not listed.
        var from = low.Above.Count - low.Below.Count > slack ? low.Above : low.Below;
        var to = high.Above.Count - high.Below.Count > slack ? high.Below : high.Above;
        double[] listed = to.Count > from.Count ? Between(from, to) : [];
        Sorting.Sort(listed);

        var window = new double[length];
        for (int k = 0; k < length; k++)
        {
            long index = first + k - from.Count;
            if (index < 0) window[k] = low.Above.Value;
            else window[k] = index < listed.Length ? listed[index] : high.Above.Value;
        }
        return window;
    }

    /// <param name="Count">How many differences are not above the value.</param>
    private readonly record struct Cut(double Value, long Count);

    // Narrows until few differences lie between the cuts, or no double does.
    private (Cut Below, Cut Above) Bracket(long rank, long slack)
    {
        Cut below = new(Math.BitDecrement(x[0] - y[^1]), 0), above = new(x[^1] - y[0], (long)x.Length * y.Length);
        for (int step = 0; above.Count - below.Count > slack && Math.BitIncrement(below.Value) < above.Value; step++)
        {
            compute.Checkpoint();

            // Interpolation is quick on smooth data; halving the doubles between the cuts bounds the steps on any.
            double guess = below.Value + (above.Value - below.Value) * ((rank + 0.5 - below.Count) / (above.Count - below.Count));
            if (step % 3 == 2 || !(guess > below.Value && guess < above.Value)) guess = Midway(below.Value, above.Value);
            Cut cut = new(guess, CountUpTo(guess));
            if (cut.Count <= rank) below = cut;
            else above = cut;
        }
        return (below, above);
    }

    private static double Midway(double low, double high)
    {
        static long Ordered(double value) => BitConverter.DoubleToInt64Bits(Math.Abs(value)) * Math.Sign(value);
        long middle = (long)(((Int128)Ordered(low) + Ordered(high)) / 2);
        return BitConverter.Int64BitsToDouble(Math.Abs(middle)) * Math.Sign(middle);
    }

    private long CountUpTo(double limit)
    {
        long count = 0;
        int j = 0;
        foreach (double value in x)
        {
            while (j < y.Length && value - y[j] > limit) j++;
            count += y.Length - j;
        }
        return count;
    }

    private double[] Between(Cut from, Cut to)
    {
        var listed = new double[to.Count - from.Count];
        int start = 0, end = 0, next = 0;
        foreach (double value in x)
        {
            while (start < y.Length && value - y[start] > to.Value) start++;
            while (end < y.Length && value - y[end] > from.Value) end++;
            for (int j = start; j < end; j++) listed[next++] = value - y[j];
        }
        return listed;
    }
}
