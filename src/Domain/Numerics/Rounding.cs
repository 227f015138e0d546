namespace EstimationApi.Domain.Numerics;

/// <summary>Keeps the rounding of binary numbers from passing for a feature of the data.</summary>
internal static class Rounding
{
    /// <summary>
    /// A count or rank that comes out this near a whole number was meant to be it.
    /// </summary>
    public const double NearlyWhole = 1e-9;

    /// <summary>
    /// A subtraction that leaves less than this share of a sum of squares has left mostly
    /// rounding, so the rest must be summed afresh.
    /// </summary>
    public const double LeastRemainder = 1e-6;

    // What sums over the data can gather, and what the data themselves were rounded by.
    private const double ShareOfRange = 1e-12;
    private const double ShareOfMagnitude = 1e-15;

    // A little over the gap between 1 and the next double.
    private const double LastPlace = 2.3e-16;

    // A short decimal has at most this many digits after its first.
    private const int ShortDigits = 13;
    private const int LargestExactPower = 22;
    private const double SmallestShort = 1e-9;
    private const double LargestShort = 1e13;

    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(0, LargestExactPower + 1).Select(power => Math.Pow(10, power))];

    /// <summary>
    /// The floor of a product that should be whole, such as 0.29 × 100, even when it comes out just
    /// short.
    /// </summary>
    public static int Floor(double value) => int.CreateSaturating(LongFloor(value));

    /// <inheritdoc cref="Floor"/>
    public static long LongFloor(double value) => (long)Math.Floor(value + NearlyWhole);

    /// <summary>
    /// How far apart two results may be, for data between these limits, and still be one value.
    /// </summary>
    public static double Tolerance(double lowest, double highest)
    {
        double magnitude = Math.Max(Math.Abs(lowest), Math.Abs(highest));
        return ShareOfRange * (highest - lowest) + ShareOfMagnitude * magnitude;
    }

    /// <summary>
    /// a − b, as the short decimal that was meant if one lies within the operands' own rounding:
    /// 1.3 − 1.1 equals 2.4 − 2.2.
    /// </summary>
    public static double Difference(double a, double b)
    {
        double difference = a - b;
        double size = Math.Max(Math.Abs(a), Math.Abs(b));
        if (size is < SmallestShort or >= LargestShort) return difference;

        int decimals = ShortDigits - (int)Math.Floor(Math.Log10(size));
        double scale = PowersOfTen[Math.Min(LargestExactPower, decimals)];
        double meant = Math.Round(difference * scale) / scale;
        double ownRounding = LastPlace * (size + Math.Abs(difference));
        return Math.Abs(meant - difference) <= ownRounding ? meant : difference;
    }
}
