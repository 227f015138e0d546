using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The signs dᵢⱼ of all differences xᵢ − yⱼ, by counting over the two sorted samples. The table itself is never built.</summary>
internal sealed class Dominance
{
    private readonly Column x, y;
    private readonly double nx, ny;

    // For each sorted x, how many of y lie below it and how many not above it.
    private readonly int[] below, notAbove;

    // Σⱼdᵢⱼ and Σᵢdᵢⱼ in draw order, and dᵢᵢ for pairs.
    private readonly double[] rowSums, columnSums;
    private readonly int[] ownSigns;

    public Dominance(Column x, Column y)
    {
        (this.x, this.y, nx, ny) = (x, y, x.Count, y.Count);
        (below, notAbove) = Place(x.Sample.Sorted, y.Sample.Sorted);
        var (under, notOver) = Place(y.Sample.Sorted, x.Sample.Sorted);
        rowSums = x.InDrawOrder([.. below.Zip(notAbove, (a, b) => a + b - ny)]);
        columnSums = y.InDrawOrder([.. under.Zip(notOver, (a, b) => nx - a - b)]);
        ownSigns = Paired ? [.. Enumerable.Range(0, x.Count).Select(i => x.Values[i].CompareTo(y.Values[i]))] : [];
        SignSum = rowSums.Sum();
    }

    /// <summary>Σdᵢⱼ over all nx·ny pairs.</summary>
    public double SignSum { get; }

    private bool Paired => x.Stream == y.Stream;

    public static Cost CostOf(int nx, int ny, bool paired, Resampler resampler) =>
        (nx + (double)ny) * Cost.Nanoseconds(25, 24) + resampler.CostOf(1, Nanoseconds(nx, ny, paired), 6.0 * (nx + ny))
        + resampler.JackknifeCostOf(nx + ny);

    /// <summary>Cliff's delta: the mean sign.</summary>
    /// <param name="betweenParticipants">For pairs, leaves out each participant's comparison with themselves.</param>
    public Quantity Delta(Resampler resampler, bool betweenParticipants)
    {
        int own = Paired && betweenParticipants ? 1 : 0;
        double sum = SignSum - own * ownSigns.Sum();
        double[] replicates = resampler.Replicate(1, Nanoseconds(x.Count, y.Count, Paired), () =>
        {
            SortedDraws xDraws = resampler.SortedDrawsOf(x), yDraws = resampler.SortedDrawsOf(y);
            return (replicate, results) =>
            {
                double signs = HalfWins(xDraws.Counts(replicate), yDraws.RunningCounts(replicate)) - nx * ny;
                results[0] = (own == 1 ? signs - OwnSignSum(xDraws.Drawn) : signs) / (nx * (ny - own));
            };
        })[0];

        double WithoutPair(int sign, int i) => (sum - rowSums[i] - columnSums[i] + (1 + own) * sign) / ((nx - 1) * (nx - 1 - own));
        Dictionary<int, Func<double[]>> leaveOneOut = Paired
            ? new() { [x.Stream] = () => [.. ownSigns.Select(WithoutPair)] }
            : new()
            {
                [x.Stream] = () => Array.ConvertAll(rowSums, row => (sum - row) / ((nx - 1) * ny)),
                [y.Stream] = () => Array.ConvertAll(columnSums, column => (sum - column) / (nx * (ny - 1))),
            };
        return new(sum / (nx * (ny - own)), replicates, Quantity.Unitless, leaveOneOut);
    }

    /// <summary>
    /// Cliff's (1993) consistent estimate of delta's variance; for pairs, of the delta between participants. NaN under 3 pairs.
    /// </summary>
    public double Variance(double delta)
    {
        static double Square(double value) => value * value;

        if (Paired)
        {
            double spread = ownSigns.Select((sign, i) => Square((rowSums[i] + columnSums[i] - 2 * sign) / (2 * (nx - 1)) - delta)).Sum();
            return nx < 3 ? double.NaN : 4 * (nx - 1) * spread / (nx * Square(nx - 2));
        }
        double rows = rowSums.Sum(row => Square(row / ny - delta)) / (nx - 1);
        double columns = columnSums.Sum(column => Square(column / nx - delta)) / (ny - 1);
        double untied = nx * ny - below.Zip(notAbove, (a, b) => (double)(b - a)).Sum();
        return ((ny - 1) * rows + (nx - 1) * columns + Math.Max(0, untied - nx * ny * delta * delta) / ((nx - 1) * (ny - 1))) / (nx * ny);
    }

    private static double Nanoseconds(int nx, int ny, bool paired) =>
        SortedDraws.Nanoseconds(nx, paired) + SortedDraws.Nanoseconds(ny, paired) + (paired ? 0.8 : 0.4) * nx;

    private static (int[] Below, int[] NotAbove) Place(double[] sorted, double[] among)
    {
        int[] below = new int[sorted.Length], notAbove = new int[sorted.Length];
        for (int i = 0, low = 0, high = 0; i < sorted.Length; i++)
        {
            while (low < among.Length && among[low] < sorted[i]) low++;
            while (high < among.Length && among[high] <= sorted[i]) high++;
            (below[i], notAbove[i]) = (low, high);
        }
        return (below, notAbove);
    }

    // Two for each pair that x wins and one for each tie.
    private unsafe long HalfWins(byte[] xCounts, ReadOnlySpan<int> yRunning)
    {
        long halves = 0;
        fixed (byte* counts = xCounts)
        fixed (int* running = yRunning, low = below, high = notAbove)
        {
            for (nint i = 0, n = below.Length; i < n; i++) halves += (long)counts[i] * (running[low[i]] + running[high[i]]);
        }
        return halves;
    }

    private int OwnSignSum(byte[] counts)
    {
        int sum = 0;
        for (int i = 0; i < ownSigns.Length; i++) sum += counts[i] * ownSigns[i];
        return sum;
    }
}
