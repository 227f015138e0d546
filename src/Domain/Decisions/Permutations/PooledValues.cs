using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Decisions;

/// <summary>Two independent samples as one sorted list, with the smaller sample's values marked.</summary>
internal sealed class PooledValues
{
    public PooledValues(Sample x, Sample y)
    {
        double[] smaller = x.Count <= y.Count ? x.Sorted : y.Sorted;
        double[] larger = x.Count <= y.Count ? y.Sorted : x.Sorted;
        Marked = smaller.Length;
        Others = larger.Length;
        Sorted = new double[Marked + Others];
        Observed = new ulong[DealsOf(x, y).Words];

        int i = 0;
        int j = 0;
        for (int item = 0; item < Sorted.Length; item++)
        {
            bool isMarked = j == Others || (i < Marked && smaller[i] <= larger[j]);
            Sorted[item] = isMarked ? smaller[i++] : larger[j++];
            if (isMarked) Arrangements.Toggle(Observed, item);
        }
    }

    public double[] Sorted { get; }

    public ulong[] Observed { get; }

    public int Marked { get; }

    public int Others { get; }

    public static Deals DealsOf(Sample x, Sample y) => new(x.Count + y.Count, Math.Min(x.Count, y.Count));

    /// <summary>A test of these samples by a statistic without units.</summary>
    /// <param name="prepare">Does once what all scorers share, and gives the way to make one.</param>
    public static PermutationTest Test(
        Sample x, Sample y, double nanosecondsPerItem, Func<PooledValues, Func<Scorer>> prepare) =>
        new(DealsOf(x, y), nanosecondsPerItem, () =>
        {
            var pooled = new PooledValues(x, y);
            double lowest = pooled.Sorted[0];
            double highest = pooled.Sorted[^1];
            var allowance = ArrangementScoring.Relative(Math.Max(-lowest, highest), highest - lowest);
            return new(pooled.Observed, prepare(pooled), allowance);
        });

    /// <summary>Sets entry i to how many of the i smallest values are marked.</summary>
    public static void Accumulate(ulong[] marks, int[] running)
    {
        int count = 0;
        for (int item = 0; item < running.Length - 1; item++)
        {
            count += Arrangements.Bit(marks, item);
            running[item + 1] = count;
        }
    }
}
