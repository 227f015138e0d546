using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// All differences between the distinct values of x and of y, sorted once. In a resample, difference
/// (i, j) counts X[i]·Y[j] times.
/// </summary>
/// <remarks>
/// The differences up to any value are a staircase in the table, so their count takes one pass over x.
/// Such marks are kept at even steps, and a quantile reads only from the mark before its window.
/// </remarks>
internal sealed class SortedDifferences
{
    private const double NanosecondsToListEach = 8;
    private const double BytesOfEach = 7;
    private const double NanosecondsPerQuantile = 100;
    private const double NanosecondsPerValueOfX = 2.5;
    private const double NanosecondsPerRank = 1.2;

    // Differences between two marks, for each value of x: a mark then takes about as long as half the way to the next.
    private const int StepPerValue = 2;

    // How many times as long a difference takes in a window as in a pass.
    private const double WorkInWindow = 2;

    // A pair's two indices share one word, because reading the pairs from memory is most of the time.
    private readonly uint[] pairs;
    private readonly int yBits;
    private readonly double[] values;
    private readonly Mark[] marks;
    private readonly LevelCounts original;

    // How many of the data's own differences lie before each mark.
    private readonly long[] usualCounts;

    /// <param name="x">Ascending and distinct, as is y.</param>
    /// <param name="original">The counts in the data.</param>
    public SortedDifferences(double[] x, double[] y, LevelCounts original, Compute compute)
    {
        this.original = original;
        values = new double[(long)x.Length * y.Length];
        pairs = new uint[values.Length];
        yBits = int.Log2(y.Length) + 1;
        int next = 0;
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < y.Length; j++)
            {
                values[next] = x[i] - y[j];
                pairs[next++] = ((uint)i << yBits) | (uint)j;
            }
        }
        Sorting.Sort(values, pairs, compute);
        marks = MarksOf(x, y);
        usualCounts = Array.ConvertAll(marks, mark => mark.CountBefore(original));
    }

    public static Cost CostOf(double size) =>
        Cost.Sorting(size) + size * Cost.Nanoseconds(NanosecondsToListEach, BytesOfEach);

    /// <summary>What <see cref="Of"/> takes.</summary>
    public static double Nanoseconds(int nx, double window) =>
        NanosecondsPerQuantile + NanosecondsPerValueOfX * nx + NanosecondsPerRank * window;

    /// <summary>The data's differences, right between these ranks. All those further out are one entry at each end.</summary>
    public Tally TallyAround(long firstRank, long lastRank)
    {
        int firstMark = MarkAt(firstRank);
        int endMark = MarkAt(lastRank) + 1;
        int from = marks[firstMark].Position;
        int to = endMark < marks.Length ? marks[endMark].Position : values.Length;
        var running = new double[to - from + 3];
        running[1] = usualCounts[firstMark];
        for (int entry = 1; entry <= to - from; entry++)
        {
            uint pair = pairs[from + entry - 1];
            double count = (double)original.X[pair >> yBits] * original.Y[pair & YMask];
            running[entry + 1] = running[entry] + count;
        }
        running[^1] = (double)original.X.Sum() * original.YFrom[0];
        return new([values[0], .. values.AsSpan(from..to), values[^1]], running);
    }

    /// <summary>Writes each of these quantiles under some counts. It serves one thread at a time.</summary>
    public Action<LevelCounts, Span<double>> CreateReader(RankWeights[] weights)
    {
        // Windows that cover most of the differences are quicker to read from one pass over them all.
        bool readsAll = WorkInWindow * weights.Sum(one => (double)one.Weights.Length) > values.Length;
        int[] running = readsAll ? new int[values.Length + 1] : [];
        return (counts, results) =>
        {
            if (readsAll) Accumulate(counts, running);
            for (int i = 0; i < results.Length; i++)
                results[i] = readsAll ? weights[i].OfResample(values, running) : Of(weights[i], counts);
        };
    }

    /// <summary>The first difference in the window, plus each later gap times the weight above it.</summary>
    public unsafe double Of(RankWeights weights, LevelCounts counts)
    {
        var (start, count) = MarkBefore(weights.First, counts);
        long window = weights.Weights.Length;
        int shift = yBits;
        uint mask = YMask;
        fixed (uint* pair = pairs)
        fixed (int* ofX = counts.X, ofY = counts.Y)
        fixed (double* value = values, above = weights.FromEachRank)
        {
            // How many of the window's ranks the differences up to the k-th fill.
            nint k = start - 1;
            long filled = count - weights.First;
            while (filled <= 0)
            {
                k++;
                filled += (long)ofX[pair[k] >> shift] * ofY[pair[k] & mask];
            }

            double first = value[k];

            // Two sums take turns, so that an addition need not wait for the one before it.
            double sum = 0;
            double other = 0;
            while (filled < window)
            {
                (sum, other) = (other, sum + (value[k + 1] - value[k]) * above[filled]);
                k++;
                filled += (long)ofX[pair[k] >> shift] * ofY[pair[k] & mask];
            }
            return first + (sum + other);
        }
    }

    private uint YMask => (1u << yBits) - 1;

    // Sets item k to how often the k smallest differences occur.
    private unsafe void Accumulate(LevelCounts counts, int[] running)
    {
        int shift = yBits;
        uint mask = YMask;
        nint length = pairs.Length;
        fixed (uint* pair = pairs)
        fixed (int* ofX = counts.X, ofY = counts.Y, sums = &running[1])
        {
            int sum = 0;
            for (nint k = 0; k < length; k++)
            {
                sum += ofX[pair[k] >> shift] * ofY[pair[k] & mask];
                sums[k] = sum;
            }
        }
    }

    // Each lies at the end of a run of equal differences, which the sort may have left in any order.
    private Mark[] MarksOf(double[] x, double[] y)
    {
        List<Mark> found = [new(Position: 0, [.. Enumerable.Repeat(y.Length, x.Length)])];
        int step = StepPerValue * x.Length;
        for (int position = step; position < values.Length; position += step)
        {
            double limit = values[position - 1];
            while (position < values.Length && values[position] == limit) position++;
            var starts = new int[x.Length];
            for (int i = 0, j = 0; i < x.Length; i++)
            {
                while (j < y.Length && x[i] - y[j] > limit) j++;
                starts[i] = j;
            }
            found.Add(new(position, starts));
        }
        return [.. found];
    }

    // The last mark with no more of the data's own differences before it.
    private int MarkAt(long count)
    {
        int found = Array.BinarySearch(usualCounts, count);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }

    // A resample's counts run a nearly constant way off the data's, so one look shows where to look next.
    private (int Position, long Count) MarkBefore(long rank, LevelCounts counts)
    {
        int guess = MarkAt(rank);
        long count = marks[guess].CountBefore(counts);
        int mark = MarkAt(rank - (count - usualCounts[guess]));
        if (mark != guess) count = marks[mark].CountBefore(counts);
        for (int back = 1; count > rank; back *= 2)
        {
            mark = Math.Max(0, mark - back);
            count = marks[mark].CountBefore(counts);
        }
        return (marks[mark].Position, count);
    }

    /// <param name="Starts">For each value of x, the first of y whose difference from it lies before the mark.</param>
    private sealed record Mark(int Position, int[] Starts)
    {
        public unsafe long CountBefore(LevelCounts counts)
        {
            long count = 0;
            nint length = Starts.Length;
            fixed (int* start = Starts, ofX = counts.X, yFrom = counts.YFrom)
            {
                for (nint i = 0; i < length; i++) count += (long)ofX[i] * yFrom[start[i]];
            }
            return count;
        }
    }
}
