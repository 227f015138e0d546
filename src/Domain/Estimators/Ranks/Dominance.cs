using System.Numerics;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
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
    private const double CountedScratchBytes = 24;
    private const double CountedRowNanoseconds = 3;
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
        nx = x.Sample.N;
        ny = y.Sample.N;
        xAmongY = Places.Of(x.Sample.Tally, among: y.Sample.Tally);
        var yAmongX = Places.Of(y.Sample.Tally, among: x.Sample.Tally);
        rowSums = x.InRowOrder(xAmongY.Map((below, notAbove) => below + notAbove - ny));
        columnSums = y.InRowOrder(yAmongX.Map((below, notAbove) => nx - below - notAbove));
        ownSigns = new int[Paired ? rowSums.Length : 0];
        for (int i = 0; i < ownSigns.Length; i++) ownSigns[i] = x.Rows[i].CompareTo(y.Rows[i]);
        SignSum = x.Sum(rowSums);
    }

    /// <summary>Σdᵢⱼ over all nx·ny pairs.</summary>
    public double SignSum { get; }

    private bool Paired => x.Stream == y.Stream;

    public static Cost CostOf(TwoSamples samples, Resampler resampler)
    {
        int rows = samples.All.Sum(sample => sample.RowCount);
        double scratchBytes = AreCounted(samples) ? CountedScratchBytes : ScratchBytes;
        return rows * Cost.Nanoseconds(SetUpNanoseconds, SetUpBytes)
            + resampler.CostOf(outputs: 1, Nanoseconds(samples), scratchBytes * rows)
            + resampler.JackknifeCostOf(rows);
    }

    /// <summary>Cliff's (1993) delta: the mean sign.</summary>
    /// <param name="betweenParticipants">
    /// For pairs, leaves out each participant's comparison with themselves.
    /// </param>
    public Quantity Delta(Resampler resampler, bool betweenParticipants)
    {
        bool skipsOwn = Paired && betweenParticipants;
        double sum = skipsOwn ? SignSum - x.Sum(ownSigns.Select(sign => (double)sign)) : SignSum;
        double comparisons = nx * (skipsOwn ? ny - 1 : ny);
        var samples = new TwoSamples(x.Sample, y.Sample, Paired);

        Kernel CreateKernel()
        {
            var signSumOf = AreCounted(samples) ? CountedSignSums(resampler, skipsOwn) : SignSums(resampler, skipsOwn);
            return (replicate, results) => results[0] = signSumOf(replicate) / comparisons;
        }

        double[] replicates = resampler.Replicate(outputs: 1, Nanoseconds(samples), CreateKernel)[0];
        var leaveOneOut = Paired ? WithoutEachPair(sum, skipsOwn) : WithoutEachValue(sum);
        return new Quantity(sum / comparisons, replicates, Quantity.Unitless, leaveOneOut).ByRowsOf(x).ByRowsOf(y);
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
        double rowSquares = x.Sum(rowSums.Select(row => Square(row / ny - delta)));
        double columnSquares = y.Sum(columnSums.Select(column => Square(column / nx - delta)));
        double tiedPairs = x.Sum(x.InRowOrder(xAmongY.Map((below, notAbove) => notAbove - below)));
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
            squares += x.Sample.CountAt(i) * Square(meanSign - delta);
        }
        return 4 * (nx - 1) * squares / (nx * Square(nx - 2));
    }

    private Dictionary<int, Func<double[]>> WithoutEachValue(double sum)
    {
        double[] WithoutEach(Sample own, double[] sums, double others) => [.. sums.Select((ofRow, row) =>
        {
            double h = own.LeftOutAt(row);
            return (sum - h * ofRow) / ((own.N - h) * others);
        })];
        return new()
        {
            [x.Stream] = () => WithoutEach(x.Sample, rowSums, others: ny),
            [y.Stream] = () => WithoutEach(y.Sample, columnSums, others: nx),
        };
    }

    private Dictionary<int, Func<double[]>> WithoutEachPair(double sum, bool skipsOwn)
    {
        double Without(int ownSign, int i)
        {
            // The signs among h equal pairs are in both their rows and their columns, but in the sum
            // once. Those on the diagonal may not be in it at all.
            double h = x.Sample.LeftOutAt(i);
            double timesOverdrawn = skipsOwn ? h * h + h : h * h;
            double comparisons = (nx - h) * (skipsOwn ? nx - h - 1 : nx - h);
            return (sum - h * rowSums[i] - h * columnSums[i] + timesOverdrawn * ownSign) / comparisons;
        }
        return new() { [x.Stream] = () => [.. ownSigns.Select(Without)] };
    }

    private static double Square(double value) => value * value;

    private static bool AreCounted(TwoSamples samples) => samples.All.Any(sample => sample.IsCounted);

    private static double Nanoseconds(TwoSamples samples)
    {
        if (AreCounted(samples))
            return samples.All.Sum(sample => RowDraws.Nanoseconds(sample) + CountedRowNanoseconds * sample.RowCount);
        double counting = samples.Paired ? PairedCountingNanoseconds : CountingNanoseconds;
        return samples.All.Sum(sample => SortedDraws.Nanoseconds(sample.Count, samples.Paired)) + counting * samples.X.Count;
    }

    private Func<int, double> SignSums(Resampler resampler, bool skipsOwn)
    {
        var xDraws = resampler.SortedDrawsOf(x);
        var yDraws = resampler.SortedDrawsOf(y);
        return replicate =>
        {
            double signs = HalfWins(xDraws.Counts(replicate), yDraws.RunningCounts(replicate)) - nx * ny;
            return skipsOwn ? signs - OwnSignSum<byte>(xDraws.Drawn) : signs;
        };
    }

    private Func<int, double> CountedSignSums(Resampler resampler, bool skipsOwn)
    {
        var xDraws = new RowDraws(x, resampler);
        var yDraws = new RowDraws(y, resampler);
        return replicate =>
        {
            double[] counts = xDraws.Counts(replicate);
            var ofX = xDraws.TallyOf(counts);
            var ofY = yDraws.TallyOf(Paired ? counts : yDraws.Counts(replicate));
            double signs = 0;
            for (int i = 0; i < rowSums.Length; i++)
                signs += ofX.CountAt(i) * (ofY.Before(xAmongY.Below[i]) + ofY.Before(xAmongY.NotAbove[i]) - ny);
            return skipsOwn ? signs - OwnSignSum<double>(counts) : signs;
        };
    }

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

    private double OwnSignSum<T>(ReadOnlySpan<T> counts) where T : INumber<T>
    {
        long sum = 0;
        for (int i = 0; i < ownSigns.Length; i++) sum += long.CreateTruncating(counts[i]) * ownSigns[i];
        return sum;
    }

    /// <summary>
    /// For each entry of a tally, how many entries of another lie below it and how many not above it.
    /// </summary>
    private readonly record struct Places(int[] Below, int[] NotAbove, Tally Among)
    {
        public static Places Of(Tally tally, Tally among)
        {
            double[] sorted = tally.Entries;
            double[] others = among.Entries;
            var places = new Places(new int[sorted.Length], new int[sorted.Length], among);
            int below = 0;
            int notAbove = 0;
            for (int i = 0; i < sorted.Length; i++)
            {
                while (below < others.Length && others[below] < sorted[i]) below++;
                while (notAbove < others.Length && others[notAbove] <= sorted[i]) notAbove++;
                places.Below[i] = below;
                places.NotAbove[i] = notAbove;
            }
            return places;
        }

        /// <param name="formula">Of the numbers of values that those entries stand for.</param>
        public double[] Map(Func<double, double, double> formula)
        {
            var among = Among;
            return [.. Below.Zip(NotAbove, (below, notAbove) => formula(among.Before(below), among.Before(notAbove)))];
        }
    }
}
