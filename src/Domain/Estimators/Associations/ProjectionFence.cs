using System.Numerics;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Where outliers begin among distances: their median plus a multiple of the gap between the ideal
/// fourths, which lie at depth n/4 + 5/12 from either end.
/// </summary>
/// <remarks>
/// Finding the three takes ten times as long as checking guesses of them, by counting. So it keeps
/// guesses from one direction to the next. A bad guess costs time, and never changes a result.
/// </remarks>
internal struct ProjectionFence
{
    // √χ²(0.975; 2).
    private const double Multiple = 2.716203031481239;

    // Keeps a row that is beyond the fence only by rounding.
    private const double Margin = 1e-9;

    // With fewer, a fourth may lie between the two halves.
    private const int FewestForHalves = 8;

    // Of the room inside the guessed fence, this much is given to the guesses' errors, and the rest to rounding.
    private const double ShareOfRoom = 0.95;

    // The gaps between neighbouring half-normal values at each of the three, over the mean gap between the fourths.
    private const double GapAtLower = 0.8;
    private const double GapAtMedian = 0.95;
    private const double GapAtUpper = 1.4;

    private double lower;
    private double median;
    private double upper;

    private readonly double Limit => median + Multiple * (upper - lower);

    /// <param name="scratch">Room for a copy of the distances.</param>
    public double Find(ReadOnlySpan<double> distances, Span<double> scratch)
    {
        int n = distances.Length;
        var copy = scratch[..n];
        distances.CopyTo(copy);
        double fourth = RankOfFourth(n);
        median = Selection.Median(copy);

        // Finding the median has split the values, so each fourth is sought in its own half.
        int half = (n + 1) / 2;
        bool inHalves = n >= FewestForHalves;
        int lowerEnd = inHalves ? half : n;
        int upperStart = inHalves ? half : 0;
        lower = Selection.Interpolated(copy[..lowerEnd], fourth);
        upper = Selection.Interpolated(copy[upperStart..], n - 1 - upperStart - fourth);
        return Limit + Margin;
    }

    /// <summary>Whether the fence of these distances is known not to lie below this one.</summary>
    public bool SurelyHolds(double distance, ReadOnlySpan<double> distances)
    {
        double error = ShareOfRoom * (Limit - distance) / (1 + 2 * Multiple);
        if (!(error > 0)) return false;

        // If the three are no further off than this, each in the way that would lower the fence, it holds.
        int n = distances.Length;
        double fourth = RankOfFourth(n);
        var (belowLower, belowMedian, belowUpper) = CountBelow(distances, lower + error, median - error, upper - error);
        if (belowLower <= Math.Ceiling(fourth)) return false;
        if (belowMedian > (n - 1) / 2) return false;
        if (belowUpper > Math.Floor(n - 1 - fourth)) return false;

        // The counts also show how the three have moved.
        double gap = (upper - lower) / (n / 2.0);
        lower += error + GapAtLower * gap * (fourth - belowLower);
        median += -error + GapAtMedian * gap * (n / 2.0 - belowMedian);
        upper += -error + GapAtUpper * gap * (n - fourth - belowUpper);
        return true;
    }

    private static double RankOfFourth(int n) => Math.Max(0, n / 4.0 + 5.0 / 12 - 1);

    private static unsafe (long, long, long) CountBelow(
        ReadOnlySpan<double> distances, double first, double second, double third)
    {
        // A comparison that holds gives −1.
        Vector<long> ofFirst = default, ofSecond = default, ofThird = default;
        Vector<double> firsts = new(first), seconds = new(second), thirds = new(third);
        int whole = distances.Length - distances.Length % Vector<double>.Count;
        fixed (double* start = distances)
        {
            for (nint k = 0; k < whole; k += Vector<double>.Count)
            {
                var some = Vector.Load(start + k);
                ofFirst -= Vector.LessThan(some, firsts);
                ofSecond -= Vector.LessThan(some, seconds);
                ofThird -= Vector.LessThan(some, thirds);
            }
        }

        var rest = distances[whole..];
        static long Total(Vector<long> lanes, ReadOnlySpan<double> rest, double limit)
        {
            long count = Vector.Sum(lanes);
            foreach (double distance in rest) count += distance < limit ? 1 : 0;
            return count;
        }
        return (Total(ofFirst, rest, first), Total(ofSecond, rest, second), Total(ofThird, rest, third));
    }
}
