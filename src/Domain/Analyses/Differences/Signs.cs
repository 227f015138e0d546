using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>How many of the differences lie on each side of 0.</summary>
/// <param name="Positive">Those with x above y.</param>
/// <param name="Negative">Those with x below y.</param>
/// <param name="Zero">Those with x equal to y.</param>
public sealed record Signs(long Positive, long Negative, long Zero)
{
    private const int Bisections = 60;

    private double Count => (double)Positive + Negative + Zero;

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
        double delta = (Positive - Negative) / Count;
        double lower = LastAccepted(delta, limit: -1, level.Z);
        double upper = LastAccepted(delta, limit: 1, level.Z);
        return IntervalEstimate.Of(delta, lower, upper, Methods.Tango);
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

    private double LastAccepted(double estimate, double limit, double z)
    {
        double accepted = estimate;
        double rejected = limit;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (accepted + rejected) / 2;
            double shortfall = Positive - Negative - Count * middle;
            if (shortfall * shortfall <= z * z * VarianceAt(middle)) accepted = middle;
            else rejected = middle;
        }
        return accepted;
    }

    // Of positives minus negatives, at the likeliest share of negatives for this delta: a quadratic's root.
    private double VarianceAt(double delta)
    {
        double linear = (2 * Count - Positive + Negative) * delta - Positive - Negative;
        double constant = -Negative * delta * (1 - delta);
        double root = Math.Sqrt(Math.Max(0, linear * linear - 8 * Count * constant));
        double negativeShare = (root - linear) / (4 * Count);
        return Count * (2 * negativeShare + delta * (1 - delta));
    }
}
