using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Coverage;

/// <summary>A kind of data, made from normal scores.</summary>
/// <param name="Shape">What is done to a score to make a value.</param>
internal sealed record Population(string Name, Func<double, double> Shape)
{
    private const double ShareOfZeros = 0.7;
    private const int Quantiles = 100_000;

    private readonly Lazy<(double, double)> moments = new(() => MomentsOf(Shape));

    public static Population Gaussian { get; } = new("normal", score => score);

    public static Population Skewed { get; } = new("log-normal", Math.Exp);

    public static Population Exponential { get; } = new("exponential", score => -Math.Log(Normal.CDF(0, 1, -score)));

    public static Population Heavy { get; } = new("heavy", score => score * Math.Exp(score * score / 10));

    public static Population Zeros { get; } = new("zeros", ZeroOrLogNormal);

    public static Population FivePoint { get; } = new("five-point", score => Math.Clamp(Math.Round(score + 0.15), -2, 2));

    public static Population Unequal { get; } = new("unequal", score => score) { IsUnequal = true };

    public static Population[] All { get; } = [Gaussian, Exponential, Skewed, Heavy, Zeros, FivePoint, Unequal];

    /// <summary>Those in which two groups without a shift are alike.</summary>
    public static Population[] Alike { get; } = [.. All.Where(population => !population.IsUnequal)];

    /// <summary>For yes-or-no data.</summary>
    public static Population[] OfEvents { get; } =
        [WithRates(0.5, 0.3), WithRates(0.15, 0.05), WithRates(0.9, 0.7)];

    /// <summary>Whether x has twice the spread of y, and an independent y three times the size.</summary>
    public bool IsUnequal { get; init; }

    public (double First, double Second) EventRates { get; private init; }

    /// <summary>From evenly spaced quantiles.</summary>
    public (double Mean, double StandardDeviation) Moments => moments.Value;

    private static (double, double) MomentsOf(Func<double, double> shape)
    {
        var scores = Enumerable.Range(0, Quantiles).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / Quantiles));
        return scores.Select(shape).MeanStandardDeviation();
    }

    private static Population WithRates(double first, double second) =>
        new($"{100 * first:0}% and {100 * second:0}%", score => score) { EventRates = (first, second) };

    private static double ZeroOrLogNormal(double score)
    {
        double shareAbove = Normal.CDF(0, 1, -score) / (1 - ShareOfZeros);
        return shareAbove >= 1 ? 0 : Math.Exp(-Normal.InvCDF(0, 1, shareAbove));
    }
}
