using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>How many of the differences lie on each side of 0.</summary>
/// <param name="Positive">Those with x above y.</param>
/// <param name="Negative">Those with x below y.</param>
/// <param name="Zero">Those with x equal to y.</param>
public sealed record Signs(long Positive, long Negative, long Zero)
{
    /// <param name="tolerance">A difference no larger than this is 0.</param>
    internal static Signs OfPairs(Sample differences, double tolerance)
    {
        long positive = 0;
        long negative = 0;
        foreach (double difference in differences.Values)
        {
            if (difference > tolerance) positive++;
            if (difference < -tolerance) negative++;
        }
        return new(positive, negative, differences.Count - positive - negative);
    }

    /// <summary>Over every x with every y.</summary>
    internal static Signs OfGroups(Sample x, Sample y)
    {
        long positive = CountAbove(x.Sorted, y.Sorted);
        long negative = CountAbove(y.Sorted, x.Sorted);
        return new(positive, negative, (long)x.Count * y.Count - positive - negative);
    }

    /// <summary>P(D &gt; 0) − P(D &lt; 0) of independent pairs, with Tango's (1998) score interval.</summary>
    internal IntervalEstimate WithinPairDelta(ConfidenceLevel level)
    {
        var tango = new Tango(Positive, Negative, Count: (double)Positive + Negative + Zero);
        var (lower, upper) = tango.Interval(level.Z);
        return IntervalEstimate.Of(tango.Estimate, lower, upper, Methods.Tango);
    }

    // How many pairs of one value from each have the first above the second.
    private static long CountAbove(double[] firsts, double[] seconds)
    {
        long pairs = 0;
        int below = 0;
        foreach (double first in firsts)
        {
            while (below < seconds.Length && seconds[below] < first) below++;
            pairs += below;
        }
        return pairs;
    }
}
