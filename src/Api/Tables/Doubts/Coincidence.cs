namespace EstimationApi.Tables;

/// <summary>A value that equals a summary of its neighbours, to the digits that it was written with.</summary>
/// <param name="Name">Such as "mean".</param>
/// <param name="Width">Of the values that would have matched as well.</param>
/// <param name="Density">Of ordinary values there.</param>
internal sealed record Coincidence(string Name, double Width, double Density)
{
    /// <summary>Below this, a coincidence that all samples share is reported.</summary>
    public const double Unlikely = 5e-4;

    /// <summary>Below this, a single one is.</summary>
    public const double Incredible = 1e-7;

    private const int MostDecimals = 9;

    // Of a value with more decimals than all its neighbours.
    private const double ChanceOfMoreDecimals = 0.05;

    private const int LargestDenominator = 100;

    // A fraction that was rounded to five decimals is still known for one.
    private const double Rounding = 5.1e-6;

    /// <summary>Roughly how often an ordinary value would match.</summary>
    public double Chance => Math.Min(1, Width * Density);

    /// <summary>The fraction that all are multiples of, such as a third; 0 if there is none.</summary>
    public static double GrainOf(IReadOnlyCollection<double> values)
    {
        var grains = Enumerable.Range(1, LargestDenominator).Select(denominator => 1.0 / denominator);
        return grains.FirstOrDefault(grain => values.All(value => IsMultiple(value, grain)));
    }

    /// <summary>Among percentages of twelve, 58.33333 is no finer a value than 58 is among counts.</summary>
    public Coincidence AmongMultiples(double value, double grain) =>
        grain > Width && Math.Abs(value) >= grain && IsMultiple(value, grain) ? this with { Width = grain } : this;

    /// <summary>Null if it equals none.</summary>
    public static Coincidence? Of(double value, ReadOnlySpan<double> others)
    {
        if (others.Length < 2 || others.Contains(value)) return null;
        double sum = 0;
        foreach (double other in others) sum += other;
        double mean = sum / others.Length;
        double squares = 0;
        foreach (double other in others) squares += (other - mean) * (other - mean);
        double deviation = Math.Sqrt(squares / (others.Length - 1));
        if (!double.IsNormal(deviation)) return null;

        ReadOnlySpan<(string Name, double Value)> summaries =
        [
            ("mean", mean),
            ("total", sum),
            ("standard deviation", deviation),
            ("standard error", deviation / Math.Sqrt(others.Length)),
            ("count", others.Length),
        ];
        double step = StepOf(value);
        foreach (var summary in summaries)
        {
            double error = Math.Abs(value - summary.Value);
            if (error > step / 2 || error > Math.Abs(summary.Value) / 10) continue;
            double width = WidthOfMatch(step, error, others);

            // A normal density's height, with Laplace's heavier tails.
            double density = Math.Exp(-Math.Abs(value - mean) / deviation) / (Math.Sqrt(Math.Tau) * deviation);
            return new(summary.Name, width, density);
        }
        return null;
    }

    public static double ChanceOfAll(IEnumerable<Coincidence> all) =>
        all.Aggregate(1.0, (chance, one) => chance * one.Chance);

    private static bool IsMultiple(double value, double grain) =>
        Math.Abs(Math.IEEERemainder(value, grain)) <= Rounding;

    // A mean of exactly 1 among values with six decimals is no match by rounding.
    private static double WidthOfMatch(double step, double error, ReadOnlySpan<double> others)
    {
        double finest = double.MaxValue;
        foreach (double other in others) finest = Math.Min(finest, StepOf(other));
        if (step < finest) return step * ChanceOfMoreDecimals;
        return error <= finest / 2 ? finest : step;
    }

    /// <summary>The unit of a number's last decimal: 0.01 for 10.96.</summary>
    private static double StepOf(double number)
    {
        double step = 1;
        for (int decimals = 0; decimals < MostDecimals && Math.Round(number, decimals) != number; decimals++)
            step /= 10;
        return step;
    }
}
