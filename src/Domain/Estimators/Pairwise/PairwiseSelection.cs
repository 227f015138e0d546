using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Picks ranks among all differences xᵢ − yⱼ straight from the two sorted samples, in memory that
/// does not grow with n·m.
/// </summary>
internal sealed class PairwiseSelection(double[] x, double[] y)
{
    // Each end of a window is bracketed to within this share of its length, and a few ranks more.
    private const int WindowsPerSlack = 16;
    private const int LeastSlack = 16;
    private const double ListedPerRank = 1.1;

    // Interpolation is quick on smooth data; halving now and then bounds the steps on any.
    private const int StepsPerHalving = 3;

    private const double SearchNanosecondsPerValue = 100;
    private const double NanosecondsPerRank = 4;

    private int passes;

    /// <summary>How many passes over the samples it has made, which is what its time depends on.</summary>
    public int Passes => passes;

    /// <summary>How many values there are to pick from.</summary>
    public long Count => IsTriangle ? x.Length * (x.Length + 1L) / 2 : (long)x.Length * y.Length;

    // Whether each row of the table is one shorter than the last.
    private bool IsTriangle { get; init; }

    /// <summary>Picks among Walsh's averages (vᵢ + vⱼ)/2, i ≤ j, which are half a table of differences.</summary>
    public static PairwiseSelection OfMeans(double[] sorted)
    {
        double[] halves = Array.ConvertAll(sorted, value => value / 2);
        double[] negated = Array.ConvertAll(halves, half => -half);
        Array.Reverse(negated);
        return new(halves, negated) { IsTriangle = true };
    }

    public static Cost CostOf(int n, int m, double length) =>
        Cost.Nanoseconds(SearchNanosecondsPerValue * (n + m))
        + Cost.Sorting(ListedPerRank * length)
        + Cost.Nanoseconds(NanosecondsPerRank * length, sizeof(double) * length);

    /// <summary>
    /// The sorted differences whose ranks, from 0, start at <paramref name="first"/>.
    /// </summary>
    public double[] Window(long first, int length)
    {
        long slack = length / WindowsPerSlack + LeastSlack;
        var low = BracketOf(first, slack);
        long last = first + length - 1;
        var high = last < low.Above.Count ? low : BracketOf(last, slack);

        // An end that could not be narrowed is one value many times over. It is filled in, not
        // listed.
        var from = low.Count > slack ? low.Above : low.Below;
        var to = high.Count > slack ? high.Below : high.Above;
        double[] listed = to.Count > from.Count ? Between(from, to) : [];
        Sorting.Sort(listed);

        var window = new double[length];
        for (int k = 0; k < length; k++)
        {
            long index = first + k - from.Count;
            if (index < 0) window[k] = low.Above.Value;
            else if (index < listed.Length) window[k] = listed[index];
            else window[k] = high.Above.Value;
        }
        return window;
    }

    public double Median()
    {
        double[] middle = Window((Count - 1) / 2, length: Count % 2 == 0 ? 2 : 1);
        return middle[0] / 2 + middle[^1] / 2;
    }

    public long CountUpTo(double limit) => SplitAt(limit).Count;

    /// <summary>Counts the differences up to a limit, and finds the nearest on each side of it.</summary>
    private (long Count, double GreatestWithin, double LeastBeyond) SplitAt(double limit)
    {
        Interlocked.Increment(ref passes);
        long count = 0;
        double greatestWithin = double.NegativeInfinity;
        double leastBeyond = double.PositiveInfinity;
        int j = 0;
        int width = y.Length;
        int narrowing = IsTriangle ? 1 : 0;
        foreach (double value in x)
        {
            while (j < width && value - y[j] > limit) j++;
            if (j > 0) leastBeyond = double.MinNative(leastBeyond, value - y[Math.Min(j, width) - 1]);
            if (j >= width) break;
            greatestWithin = double.MaxNative(greatestWithin, value - y[j]);
            count += width - j;
            width -= narrowing;
        }
        return (count, greatestWithin, leastBeyond);
    }

    // Narrows until few differences lie between the cuts, or no double does.
    private Bracket BracketOf(long rank, long slack)
    {
        var bracket = new Bracket(
            Below: new(Math.BitDecrement(x[0] - y[^1]), Count: 0),
            Above: new(x[^1] - y[0], Count));
        for (int step = 1; bracket.Count > slack && bracket.HasRoom; step++)
        {
            Compute.Current.Checkpoint();
            double guess = bracket.Interpolated(rank);
            if (step % StepsPerHalving == 0 || !bracket.Holds(guess)) guess = bracket.Midway();

            // Each cut moves up to the nearest difference. In rounded data a few values fill many ranks, and
            // closing in on one of them digit by digit would take a hundred steps.
            var (count, greatestWithin, leastBeyond) = SplitAt(guess);
            if (count <= rank) bracket = bracket with { Below = new(Math.BitDecrement(leastBeyond), count) };
            else bracket = bracket with { Above = new(greatestWithin, count) };
        }
        return bracket;
    }

    private double[] Between(Cut from, Cut to)
    {
        var listed = new double[to.Count - from.Count];
        int start = 0;
        int end = 0;
        int next = 0;
        int width = y.Length;
        foreach (double value in x)
        {
            while (start < y.Length && value - y[start] > to.Value) start++;
            while (end < y.Length && value - y[end] > from.Value) end++;
            for (int j = start; j < Math.Min(end, width); j++) listed[next++] = value - y[j];
            if (IsTriangle) width--;
        }
        return listed;
    }

    /// <param name="Count">How many differences are not above the value.</param>
    private readonly record struct Cut(double Value, long Count);

    private readonly record struct Bracket(Cut Below, Cut Above)
    {
        public long Count => Above.Count - Below.Count;

        public bool HasRoom => Math.BitIncrement(Below.Value) < Above.Value;

        public bool Holds(double value) => value > Below.Value && value < Above.Value;

        public double Interpolated(long rank)
        {
            double share = (rank + 0.5 - Below.Count) / Count;
            return Below.Value + (Above.Value - Below.Value) * share;
        }

        /// <summary>The double that has as many others between it and either cut.</summary>
        public double Midway()
        {
            static long Ordinal(double value) =>
                BitConverter.DoubleToInt64Bits(Math.Abs(value)) * Math.Sign(value);

            long middle = (long)(((Int128)Ordinal(Below.Value) + Ordinal(Above.Value)) / 2);
            return BitConverter.Int64BitsToDouble(Math.Abs(middle)) * Math.Sign(middle);
        }
    }
}
