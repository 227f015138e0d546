using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// The signs dᵢⱼ of all differences xᵢ − yⱼ, by counting over the two sorted samples. The table
/// itself is never built.
/// </summary>
internal sealed class Dominance
{
    // For each value.
    private const double SetUpNanoseconds = 25;
    private const double SetUpBytes = 24;
    private const double ScratchBytes = 6;
    private const double CountingNanoseconds = 0.4;
    private const double PairedCountingNanoseconds = 0.8;

    private readonly Column x;
    private readonly Column y;
    private readonly double nx;
    private readonly double ny;
    private readonly Places xAmongY;

    // Σⱼdᵢⱼ and Σᵢdᵢⱼ in draw order, and dᵢᵢ for pairs.
    private readonly double[] rowSums;
    private readonly double[] columnSums;
    private readonly int[] ownSigns;

    public Dominance(Column x, Column y)
    {
        this.x = x;
        this.y = y;
        nx = x.Count;
        ny = y.Count;
        xAmongY = Places.Of(x.Sample.Sorted, among: y.Sample.Sorted);
        var yAmongX = Places.Of(y.Sample.Sorted, among: x.Sample.Sorted);

        rowSums = x.InDrawOrder(xAmongY.Map((below, notAbove) => below + notAbove - ny));
        columnSums = y.InDrawOrder(yAmongX.Map((below, notAbove) => nx - below - notAbove));
        ownSigns = new int[Paired ? x.Count : 0];
        for (int i = 0; i < ownSigns.Length; i++) ownSigns[i] = x.Values[i].CompareTo(y.Values[i]);
        SignSum = rowSums.Sum();
    }

    /// <summary>Σdᵢⱼ over all nx·ny pairs.</summary>
    public double SignSum { get; }

    private bool Paired => x.Stream == y.Stream;

    public static Cost CostOf(int nx, int ny, bool paired, Resampler resampler) =>
        (nx + (double)ny) * Cost.Nanoseconds(SetUpNanoseconds, SetUpBytes)
        + resampler.CostOf(outputs: 1, Nanoseconds(nx, ny, paired), ScratchBytes * (nx + ny))
        + resampler.JackknifeCostOf(nx + ny);

    /// <summary>Cliff's (1993) delta: the mean sign.</summary>
    /// <param name="betweenParticipants">
    /// For pairs, leaves out each participant's comparison with themselves.
    /// </param>
    public Quantity Delta(Resampler resampler, bool betweenParticipants)
    {
        bool skipsOwn = Paired && betweenParticipants;
        double sum = skipsOwn ? SignSum - ownSigns.Sum() : SignSum;
        double comparisons = nx * (skipsOwn ? ny - 1 : ny);

        Kernel CreateKernel()
        {
            var xDraws = resampler.SortedDrawsOf(x);
            var yDraws = resampler.SortedDrawsOf(y);
            return (replicate, results) =>
            {
                long halfWins = HalfWins(xDraws.Counts(replicate), yDraws.RunningCounts(replicate));
                double signs = halfWins - nx * ny;
                if (skipsOwn) signs -= OwnSignSum(xDraws.Drawn);
                results[0] = signs / comparisons;
            };
        }

        double nanoseconds = Nanoseconds(x.Count, y.Count, Paired);
        double[] replicates = resampler.Replicate(outputs: 1, nanoseconds, CreateKernel)[0];
        var leaveOneOut = Paired ? WithoutEachPair(sum, skipsOwn) : WithoutEachValue(sum);
        return new(sum / comparisons, replicates, Quantity.Unitless, leaveOneOut);
    }

    /// <summary>
    /// Cliff's (1993) consistent estimate of delta's variance; for pairs, of the delta between
    /// participants. NaN under 3 pairs.
    /// </summary>
    public double Variance(double delta) =>
        Paired ? PairedVariance(delta) : IndependentVariance(delta);

    /// <summary>
    /// For independent samples: [(ny − 1)·var(row means) + (nx − 1)·var(column means) +
    /// Σ(dᵢⱼ − δ)²/((nx − 1)(ny − 1))]/(nx·ny).
    /// </summary>
    /// <param name="rowSquares">Σ(row mean − δ)²; likewise the columns'.</param>
    public static double Variance(
        double nx, double ny, double delta, double rowSquares, double columnSquares, double tiedPairs)
    {
        double ofRows = rowSquares / (nx - 1);
        double ofColumns = columnSquares / (ny - 1);
        double squares = Math.Max(0, nx * ny - tiedPairs - nx * ny * delta * delta);
        double ofCells = squares / ((nx - 1) * (ny - 1));
        return ((ny - 1) * ofRows + (nx - 1) * ofColumns + ofCells) / (nx * ny);
    }

    private double IndependentVariance(double delta)
    {
        double rowSquares = rowSums.Sum(row => Square(row / ny - delta));
        double columnSquares = columnSums.Sum(column => Square(column / nx - delta));
        double tiedPairs = xAmongY.Map((below, notAbove) => notAbove - below).Sum();
        return Variance(nx, ny, delta, rowSquares, columnSquares, tiedPairs);
    }

    // 4(n − 1)·Σ(mᵢ − δ)²/(n(n − 2)²), mᵢ being the mean sign in row and column i, off the
    // diagonal.
    private double PairedVariance(double delta)
    {
        if (nx < 3) return double.NaN;

        double squares = 0;
        for (int i = 0; i < ownSigns.Length; i++)
        {
            double meanSign = (rowSums[i] + columnSums[i] - 2 * ownSigns[i]) / (2 * (nx - 1));
            squares += Square(meanSign - delta);
        }
        return 4 * (nx - 1) * squares / (nx * Square(nx - 2));
    }

    private Dictionary<int, Func<double[]>> WithoutEachValue(double sum) => new()
    {
        [x.Stream] = () => Array.ConvertAll(rowSums, row => (sum - row) / ((nx - 1) * ny)),
        [y.Stream] = () => Array.ConvertAll(columnSums, column => (sum - column) / (nx * (ny - 1))),
    };

    private Dictionary<int, Func<double[]>> WithoutEachPair(double sum, bool skipsOwn)
    {
        // A pair's own sign is in both its row and its column, but in the sum once or not at all.
        int timesOverdrawn = skipsOwn ? 2 : 1;
        double comparisons = (nx - 1) * (skipsOwn ? nx - 2 : nx - 1);
        double Without(int ownSign, int i) =>
            (sum - rowSums[i] - columnSums[i] + timesOverdrawn * ownSign) / comparisons;

        return new() { [x.Stream] = () => [.. ownSigns.Select(Without)] };
    }

    private static double Square(double value) => value * value;

    private static double Nanoseconds(int nx, int ny, bool paired) =>
        SortedDraws.Nanoseconds(nx, paired)
        + SortedDraws.Nanoseconds(ny, paired)
        + (paired ? PairedCountingNanoseconds : CountingNanoseconds) * nx;

    // Two for each pair that x wins and one for each tie.
    private unsafe long HalfWins(byte[] xCounts, ReadOnlySpan<int> yRunning)
    {
        long halves = 0;
        nint n = xAmongY.Below.Length;
        fixed (byte* counts = xCounts)
        fixed (int* running = yRunning, below = xAmongY.Below, notAbove = xAmongY.NotAbove)
        {
            for (nint i = 0; i < n; i++)
                halves += (long)counts[i] * (running[below[i]] + running[notAbove[i]]);
        }
        return halves;
    }

    private int OwnSignSum(byte[] counts)
    {
        int sum = 0;
        for (int i = 0; i < ownSigns.Length; i++) sum += counts[i] * ownSigns[i];
        return sum;
    }

    /// <summary>
    /// For each sorted value, how many of another sample lie below it and how many not above it.
    /// </summary>
    private readonly record struct Places(int[] Below, int[] NotAbove)
    {
        public static Places Of(double[] sorted, double[] among)
        {
            var places = new Places(new int[sorted.Length], new int[sorted.Length]);
            int below = 0;
            int notAbove = 0;
            for (int i = 0; i < sorted.Length; i++)
            {
                while (below < among.Length && among[below] < sorted[i]) below++;
                while (notAbove < among.Length && among[notAbove] <= sorted[i]) notAbove++;
                places.Below[i] = below;
                places.NotAbove[i] = notAbove;
            }
            return places;
        }

        public double[] Map(Func<int, int, double> formula) => [.. Below.Zip(NotAbove, formula)];
    }
}
