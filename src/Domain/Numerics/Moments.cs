namespace EstimationApi.Domain.Numerics;

/// <summary>The mean and standard deviation (divisor n − 1) of some values.</summary>
/// <remarks>
/// The mean is kept as an origin near the data and an offset from it, so a difference of means keeps its digits beside a
/// large shared offset, and constant values have a standard deviation of exactly 0.
/// </remarks>
internal readonly record struct Moments(int Count, double Origin, double Offset, double StandardDeviation)
{
    public double Mean => Origin + Offset;

    public double StandardError => StandardDeviation / Math.Sqrt(Count);

    public double MeanFrom(double origin) => Origin - origin + Offset;

    public static Moments Of(ReadOnlySpan<double> values)
    {
        int n = values.Length;
        double first = values[0], share = 1.0 / n, rough = 0, reach = 0;
        foreach (double value in values)
        {
            rough += (value - first) * share;
            reach = double.MaxNative(reach, Math.Abs(value - first));
        }

        double origin = first + rough, unit = UnitFor(reach), scale = 1 / unit, sum = 0, squares = 0;
        foreach (double value in values)
        {
            double deviation = (value - origin) * scale;
            sum += deviation;
            squares += deviation * deviation;
        }
        return new(n, origin, sum / n * unit, Math.Sqrt(Math.Max(0, squares - sum * sum / n) / (n - 1)) * unit);
    }

    /// <summary>A power of two near the magnitude. Dividing by it is exact, and squares then neither overflow nor vanish.</summary>
    public static double UnitFor(double magnitude) =>
        magnitude == 0 ? 1 : Math.ScaleB(1, Math.Clamp(Math.ILogB(magnitude), -1000, 1000));
}
