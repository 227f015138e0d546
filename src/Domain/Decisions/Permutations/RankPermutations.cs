using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Decisions;

/// <summary>Permutation tests of two independent samples' ranks. Each is one pass over the runs of ties.</summary>
internal static class RankPermutations
{
    private const double NanosecondsForDelta = 3.5;
    private const double NanosecondsForGap = 2;

    /// <summary>Of Cliff's delta over its standard error.</summary>
    public static PermutationTest OfDelta(Sample x, Sample y) =>
        PooledValues.Test(x, y, NanosecondsForDelta, pooled => OverRuns(pooled, StudentizedDelta));

    /// <summary>Of the Kolmogorov-Smirnov distance.</summary>
    public static PermutationTest OfGap(Sample x, Sample y) =>
        PooledValues.Test(x, y, NanosecondsForGap, pooled => OverRuns(pooled, LargestGap));

    private static Func<Scorer> OverRuns(PooledValues pooled, Func<PooledValues, int[], int[], double> statistic)
    {
        int[] runEnds = [.. RankDistributions.RunEnds(pooled.Sorted)];
        return () =>
        {
            var running = new int[pooled.Sorted.Length + 1];
            return marks =>
            {
                PooledValues.Accumulate(marks, running);
                return statistic(pooled, runEnds, running);
            };
        };
    }

    // A marked value's row holds its signs against the others, and another's column those against it.
    private static double StudentizedDelta(PooledValues pooled, int[] runEnds, int[] running)
    {
        long n = pooled.Marked;
        long m = pooled.Others;
        long signs = 0;
        long tiedPairs = 0;
        double rowSquares = 0;
        double columnSquares = 0;
        int start = 0;
        foreach (int end in runEnds)
        {
            long marked = running[end] - running[start];
            long others = end - start - marked;
            long row = 2L * (start - running[start]) + others - m;
            long column = n - 2L * running[start] - marked;
            signs += marked * row;
            tiedPairs += marked * others;
            rowSquares += (double)(marked * row) * row;
            columnSquares += (double)(others * column) * column;
            start = end;
        }

        double delta = (double)signs / (n * m);
        double ofRows = Math.Max(0, rowSquares / (m * m) - n * delta * delta);
        double ofColumns = Math.Max(0, columnSquares / (n * n) - m * delta * delta);
        double variance = Dominance.Variance(n, m, delta, ofRows, ofColumns, tiedPairs);
        return ArrangementScoring.Ratio(delta, Math.Sqrt(variance));
    }

    private static double LargestGap(PooledValues pooled, int[] runEnds, int[] running)
    {
        long all = pooled.Sorted.Length;
        long n = pooled.Marked;
        long highest = 0;
        long lowest = 0;
        foreach (int end in runEnds)
        {
            long gap = running[end] * all - end * n;
            highest = Math.Max(highest, gap);
            lowest = Math.Min(lowest, gap);
        }
        return (double)Math.Max(highest, -lowest) / (n * pooled.Others);
    }
}
