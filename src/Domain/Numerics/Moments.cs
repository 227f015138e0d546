namespace EstimationApi.Domain.Numerics;

/// <summary>The mean and standard deviation (divisor n − 1) of some values.</summary>
/// <remarks>
/// The mean is kept as an origin near the data and an offset from it, so a difference of means
/// keeps its digits beside a large shared offset, and constant values have a standard deviation
/// of exactly 0.
/// </remarks>
internal readonly record struct Moments(
    long Count, double Origin, double Offset, double StandardDeviation)
{
    // Within this, a power of two and its reciprocal are both ordinary doubles.
    private const int LargestExponent = 1000;

    private const int FewestForLanes = 1024;

    public double Mean => Origin + Offset;

    public double StandardError => StandardDeviation / Math.Sqrt(Count);

    public double MeanFrom(double origin) => Origin - origin + Offset;

    /// <remarks>The corrected two-pass algorithm: Chan, Golub and LeVeque (1983).</remarks>
    public static Moments Of(ReadOnlySpan<double> values)
    {
        int n = values.Length;
        if (n >= FewestForLanes) return LaneMoments.Of(values);

        var (origin, reach) = RoughMeanAndReach(values);
        double unit = UnitFor(reach);
        double scale = 1 / unit;

        double sum = 0;
        double squares = 0;
        foreach (double value in values)
        {
            double deviation = (value - origin) * scale;
            sum += deviation;
            squares += deviation * deviation;
        }
        return FromSums(n, origin, unit, sum, squares);
    }

    /// <summary>Of values that each occur so many times, n in all.</summary>
    public static Moments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> counts, long n)
    {
        double first = values[counts.IndexOfAnyExcept(0)];
        double share = 1.0 / n;
        double offset = 0;
        double reach = 0;
        for (int i = 0; i < values.Length; i++)
        {
            offset += (values[i] - first) * (counts[i] * share);
            if (counts[i] > 0) reach = double.MaxNative(reach, Math.Abs(values[i] - first));
        }

        double origin = first + offset;
        double unit = UnitFor(reach);
        double scale = 1 / unit;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (counts[i] == 0) continue;
            double deviation = (values[i] - origin) * scale;
            sum += counts[i] * deviation;
            squares += counts[i] * deviation * deviation;
        }
        return FromSums(n, origin, unit, sum, squares);
    }

    /// <summary>
    /// A power of two near the magnitude. Dividing by it is exact, and squares then neither
    /// overflow nor vanish.
    /// </summary>
    public static double UnitFor(double magnitude)
    {
        if (magnitude == 0) return 1;
        return Math.ScaleB(1, Math.Clamp(Math.ILogB(magnitude), -LargestExponent, LargestExponent));
    }

    /// <summary>From the sums of (value − origin)/unit and of its square.</summary>
    public static Moments FromSums(long n, double origin, double unit, double sum, double squares)
    {
        double variance = Math.Max(0, squares - sum * sum / n) / (n - 1);
        return new(n, origin, Offset: sum / n * unit, Math.Sqrt(variance) * unit);
    }

    private static (double Mean, double Reach) RoughMeanAndReach(ReadOnlySpan<double> values)
    {
        double first = values[0];
        double share = 1.0 / values.Length;
        double offset = 0;
        double reach = 0;
        foreach (double value in values)
        {
            offset += (value - first) * share;
            reach = double.MaxNative(reach, Math.Abs(value - first));
        }
        return (first + offset, reach);
    }
}
