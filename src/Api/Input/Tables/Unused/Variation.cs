using System.Runtime.InteropServices;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Input.Tables;

/// <summary>The sum of squares that a simple model leaves in a table's values. It only serves to judge a reading.</summary>
internal readonly record struct Variation(double Squares, double DegreesOfFreedom)
{
    // Two normal levels of equal size reach this share when their means are 4.8 standard deviations apart.
    private const double ShareOfSeparateLevels = 0.85;
    private const double Unlikely = 0.001;

    private double MeanSquare => Squares / DegreesOfFreedom;

    /// <summary>About the mean of each level in each group or, without levels, of each group.</summary>
    public static Variation Within(int[][] groups, double[] values, int[]? levels = null) =>
        Sum(groups.SelectMany(rows => Cells(rows, values, row => levels?[row] ?? 0, _ => 0)), cell => cell.AboutMean);

    /// <summary>About each group's own straight line.</summary>
    public static Variation AboutLines(int[][] groups, double[] values, double[] x) =>
        Sum(groups.SelectMany(rows => Cells(rows, values, _ => 0, row => x[row])), cell => cell.AboutLine);

    /// <summary>Whether the levels hardly overlap within the groups, as the values stand or on a log scale.</summary>
    public static bool Separates(int[][] groups, double[] values, int[] levels)
    {
        bool DoesOn(double[] scale) =>
            Within(groups, scale).FallsTo(Within(groups, scale, levels), ShareOfSeparateLevels, Unlikely);

        return DoesOn(values) || (!Array.Exists(values, value => value <= 0) && DoesOn(Array.ConvertAll(values, Math.Log)));
    }

    /// <summary>Whether a fuller model removes at least this share of the variance, with an F test's p below a level.</summary>
    public bool FallsTo(Variation fuller, double share, double level)
    {
        double added = DegreesOfFreedom - fuller.DegreesOfFreedom;
        if (added < 1 || fuller.DegreesOfFreedom < 2 || !(1 - fuller.MeanSquare / MeanSquare >= share)) return false;
        double ratio = (Squares - fuller.Squares) / added / fuller.MeanSquare;
        return !double.IsFinite(ratio) || 1 - FisherSnedecor.CDF(added, fuller.DegreesOfFreedom, ratio) < level;
    }

    public static Variation Sum(IEnumerable<Moments> cells, Func<Moments, Variation> part) => cells
        .Select(part)
        .Aggregate(new Variation(), (sum, one) => new(sum.Squares + one.Squares, sum.DegreesOfFreedom + one.DegreesOfFreedom));

    private static Dictionary<int, Moments>.ValueCollection Cells(
        int[] rows, double[] values, Func<int, int> levelOf, Func<int, double> xOf)
    {
        var cells = new Dictionary<int, Moments>();
        foreach (int row in rows)
            CollectionsMarshal.GetValueRefOrAddDefault(cells, levelOf(row), out _).Add(xOf(row), values[row]);
        return cells.Values;
    }
}

/// <summary>Weighted sums of squares and products about the means, kept up to date as pairs are added.</summary>
internal struct Moments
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
