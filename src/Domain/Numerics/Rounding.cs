namespace EstimationApi.Domain.Numerics;

/// <summary>Keeps the rounding of binary numbers from passing for a feature of the data.</summary>
internal static class Rounding
{
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => Math.Pow(10, power))];

    /// <summary>The floor of a product that should be whole, such as 0.29 × 100, even when it comes out just short.</summary>
    public static int Floor(double value) => (int)Math.Floor(value + 1e-9);

    /// <summary>How far apart two results may be, for data between these limits, and still be one value.</summary>
    public static double Tolerance(double lowest, double highest) =>
        1e-12 * (highest - lowest) + 1e-15 * Math.Max(Math.Abs(lowest), Math.Abs(highest));

    /// <summary>
    /// a − b, as the short decimal that was meant if one lies within the operands' own rounding: 1.3 − 1.1 equals 2.4 − 2.2.
    /// </summary>
    public static double Difference(double a, double b)
    {
        double difference = a - b, size = Math.Max(Math.Abs(a), Math.Abs(b));
        if (size is < 1e-9 or >= 1e13) return difference;

        double scale = PowersOfTen[Math.Min(22, 13 - (int)Math.Floor(Math.Log10(size)))];
        double meant = Math.Round(difference * scale) / scale;
        return Math.Abs(meant - difference) <= 2.3e-16 * (size + Math.Abs(difference)) ? meant : difference;
    }
}
