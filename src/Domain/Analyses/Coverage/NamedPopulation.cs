using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>A distribution given as a function of a standard normal score.</summary>
/// <param name="atScore">The quantile at the probability Φ(z).</param>
internal class NamedPopulation(
    string title, Func<double, double> atScore, double mean, double variance) : Population
{
    // A statistic without a formula is taken of this many evenly spaced quantiles.
    private const int GridSize = 1_000_000;
    private const double NanosecondsPerQuantile = 60;
    private const double BytesPerQuantile = 48;

    public override string Title => title;

    public static NamedPopulation Normal(double mean, double deviation) =>
        new("a normal population", z => mean + deviation * z, mean, variance: deviation * deviation);

    public static NamedPopulation LogNormal(double mu, double sigma) => new(
        $"a log-normal population whose logarithm has SD {sigma}",
        z => Math.Exp(mu + sigma * z),
        mean: Math.Exp(mu + sigma * sigma / 2),
        variance: Math.Exp(2 * mu + sigma * sigma) * Elementary.ExpM1(sigma * sigma));

    public static NamedPopulation Exponential(double rate) => new(
        "an exponential population",
        z => -Math.Log(Gaussian.Cdf(-z)) / rate,
        mean: 1 / rate,
        variance: 1 / (rate * rate));

    /// <summary>
    /// Tukey's g-and-h: exp(hZ²/2)·(exp(gZ) − 1)/g. Its moments are NaN where they do not exist.
    /// </summary>
    public static NamedPopulation GAndH(double g, double h)
    {
        double AtScore(double z)
        {
            double skewed = g == 0 ? z : Elementary.ExpM1(g * z) / g;
            return Math.Exp(h * z * z / 2) * skewed;
        }

        double mean = GAndHMean(g, h);
        double variance = GAndHMeanSquare(g, h) - mean * mean;
        return new($"a g-and-h population with g = {g} and h = {h}", AtScore, mean, variance);
    }

    internal override double Draw(ref RandomStream random) => atScore(random.Normal());

    internal override Cost Check(Statistic statistic)
    {
        if (Formula(statistic) is not { } value)
            return Cost.Nanoseconds(NanosecondsPerQuantile * GridSize, BytesPerQuantile * GridSize);

        InputException.ThrowIf(!double.IsFinite(value), "population",
            $"This population has no finite {statistic.Title}. " +
            "Lower h, or use a robust statistic such as median.");
        return default;
    }

    internal override double TrueValue(Statistic statistic)
    {
        if (Formula(statistic) is { } value) return value;

        var quantileAt = QuickAtScore();
        var grid = new double[GridSize];
        for (int i = 0; i < GridSize; i++)
            grid[i] = quantileAt(Gaussian.Quantile((i + 0.5) / GridSize));
        return statistic.Of(new Column(new Sample(grid)), Resampler.None).Estimate;
    }

    /// <summary>The quantile at Φ(z), in a form quick enough to call a million times.</summary>
    protected virtual Func<double, double> QuickAtScore() => atScore;

    private static double GAndHMean(double g, double h)
    {
        if (h >= 1) return double.NaN;
        if (g == 0) return 0;
        return Elementary.ExpM1(g * g / (2 - 2 * h)) / (g * Math.Sqrt(1 - h));
    }

    // (e⁴ᶜ − 2eᶜ + 1)/(g²√(1 − 2h)), with c = g²/(2 − 4h).
    private static double GAndHMeanSquare(double g, double h)
    {
        if (h >= 0.5) return double.NaN;
        double c = g * g / (2 - 4 * h);
        if (c == 0) return Math.Pow(1 - 2 * h, -1.5);
        return (Elementary.ExpM1(4 * c) - 2 * Elementary.ExpM1(c)) / (g * g * Math.Sqrt(1 - 2 * h));
    }

    private double Quantile(double p) => atScore(Gaussian.Quantile(p));

    private double? Formula(Statistic statistic)
    {
        if (statistic.Probability is { } p) return Quantile(p);
        if (statistic.IsPlainMean) return mean;
        return statistic.Kind switch
        {
            StatisticKind.Iqr => Quantile(0.75) - Quantile(0.25),
            StatisticKind.Variance => variance,
            StatisticKind.StandardDeviation => Math.Sqrt(variance),
            _ => null,
        };
    }
}
