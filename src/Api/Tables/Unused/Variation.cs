using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Tables;

/// <summary>The sum of squares that a simple model leaves in a table's values. It only serves to judge a reading.</summary>
internal readonly record struct Variation(double Squares, double DegreesOfFreedom)
{
    // Two normal levels of equal size reach this share when their means are 4.8 standard deviations apart.
    private const double ShareOfSeparateLevels = 0.85;
    private const double Unlikely = 0.001;

    private const int MostRowsJudged = 10_000;
    private const double GoldenRatio = 1.618033988749895;

    private double MeanSquare => Squares / DegreesOfFreedom;

    /// <summary>About the mean of each level in each group or, without levels, of each group.</summary>
    public static Variation Within(int[][] groups, double[] values, int[]? levels = null) =>
        Within(groups, row => values[row], levels);

    /// <summary>About each group's own straight line.</summary>
    public static Variation AboutLines(int[][] groups, double[] values, double[] x) =>
        Sum(Cells(groups, row => x[row], row => values[row], levels: null), cell => cell.AboutLine);

    /// <summary>Whether the levels hardly overlap within the groups, as the values stand or on a log scale.</summary>
    public static bool Separates(int[][] groups, double[] values, int[] levels)
    {
        int[][] judged = Array.ConvertAll(groups, Thinned);
        bool DoesOn(Func<int, double> valueOf) =>
            Within(judged, valueOf).FallsTo(Within(judged, valueOf, levels), ShareOfSeparateLevels, Unlikely);

        bool hasLogs = !judged.Any(rows => rows.Any(row => values[row] <= 0));
        return DoesOn(row => values[row]) || (hasLogs && DoesOn(row => Math.Log(values[row])));
    }

    /// <summary>Whether a fuller model removes this share of the variance, and passes an F test at this level.</summary>
    public bool FallsTo(Variation fuller, double share, double level)
    {
        double added = DegreesOfFreedom - fuller.DegreesOfFreedom;
        if (added < 1 || fuller.DegreesOfFreedom < 2 || !(1 - fuller.MeanSquare / MeanSquare >= share)) return false;
        double ratio = (Squares - fuller.Squares) / added / fuller.MeanSquare;
        return !double.IsFinite(ratio) || 1 - FisherSnedecor.CDF(added, fuller.DegreesOfFreedom, ratio) < level;
    }

    public static Variation Sum(IEnumerable<PairSums> cells, Func<PairSums, Variation> part) =>
        new(cells.Sum(cell => part(cell).Squares), cells.Sum(cell => part(cell).DegreesOfFreedom));

    private static Variation Within(int[][] groups, Func<int, double> valueOf, int[]? levels = null) =>
        Sum(Cells(groups, _ => 0, valueOf, levels), cell => cell.AboutMean);

    // Multiples of the golden ratio spread evenly over the rows, and do not fall in step with a design's period.
    private static int[] Thinned(int[] rows) => rows.Length <= 2 * MostRowsJudged
        ? rows
        : [.. Enumerable.Range(0, MostRowsJudged).Select(step => rows[(int)(step * GoldenRatio % 1 * rows.Length)])];

    private static List<PairSums> Cells(int[][] groups, Func<int, double> xOf, Func<int, double> yOf, int[]? levels)
    {
        var all = new List<PairSums>();
        foreach (int[] rows in groups)
        {
            var cells = new Dictionary<int, PairSums>();
            foreach (int row in rows)
                CollectionsMarshal.GetValueRefOrAddDefault(cells, levels?[row] ?? 0, out _).Add(xOf(row), yOf(row));
            all.AddRange(cells.Values);
        }
        return all;
    }
}

/// <summary>Weighted sums of squares and products about the means, kept up to date as pairs are added.</summary>
internal struct PairSums
{
    private double meanX;
    private double meanY;

    public double Count { get; private set; }

    public double XX { get; private set; }

    public double XY { get; private set; }

    public double YY { get; private set; }

    public readonly Variation AboutMean => new(YY, Math.Max(0, Count - 1));

    public readonly Variation AboutLine => XX > 0 ? new(Math.Max(0, YY - XY * XY / XX), Count - 2) : AboutMean;

    /// <summary>A pair with a missing number is skipped.</summary>
    public void Add(double x, double y, double weight = 1)
    {
        if (double.IsNaN(x) || double.IsNaN(y) || !(weight > 0)) return;
        Count += weight;
        double stepX = x - meanX;
        double stepY = y - meanY;
        double share = weight / Count;
        meanX += share * stepX;
        meanY += share * stepY;
        XX += weight * stepX * (x - meanX);
        XY += weight * stepX * (y - meanY);
        YY += weight * stepY * (y - meanY);
    }
}
