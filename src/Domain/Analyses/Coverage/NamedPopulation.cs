using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <param name="atScore">The quantile at the probability Φ(z).</param>
/// <param name="chiSquaredDf">For the one distribution that is quicker to draw directly than through its quantiles.</param>
internal sealed class NamedPopulation(string title, Func<double, double> atScore, double mean, double variance, double? chiSquaredDf = null)
    : Population
{
    private const int GridSize = 1_000_000;

    public override string Title => title;

    public static NamedPopulation Normal(double mean, double deviation) =>
        new("a normal population", z => mean + deviation * z, mean, deviation * deviation);

    public static NamedPopulation LogNormal(double mu, double sigma) => new(
        $"a log-normal population whose logarithm has SD {sigma}",
        z => Math.Exp(mu + sigma * z),
        mean: Math.Exp(mu + sigma * sigma / 2),
        variance: Math.Exp(2 * mu + sigma * sigma) * Elementary.ExpM1(sigma * sigma));

    public static NamedPopulation Exponential(double rate) =>
        new("an exponential population", z => -Math.Log(Gaussian.Cdf(-z)) / rate, 1 / rate, 1 / (rate * rate));

    public static NamedPopulation ChiSquared(double df)
    {
        double AtScore(double z)
        {
            double Excess(double logValue) => z < 0
                ? SpecialFunctions.GammaLowerRegularized(df / 2, Math.Exp(logValue) / 2) / Gaussian.Cdf(z) - 1
                : 1 - SpecialFunctions.GammaUpperRegularized(df / 2, Math.Exp(logValue) / 2) / Gaussian.Cdf(-z);
            return Math.Exp(Roots.OfIncreasing(Excess, Math.Log(df), Math.Min(1, 2 / Math.Sqrt(df))));
        }

        return new($"a chi-squared population with {df} degrees of freedom", AtScore, mean: df, variance: 2 * df, chiSquaredDf: df);
    }

    /// <summary>Tukey's g-and-h: exp(hZ²/2)·(exp(gZ) − 1)/g. Its moments are NaN where they do not exist.</summary>
    public static NamedPopulation GAndH(double g, double h)
    {
        double AtScore(double z) => Math.Exp(h * z * z / 2) * (g == 0 ? z : Elementary.ExpM1(g * z) / g);

        double c = g * g / (2 - 4 * h);
        double mean = h switch
        {
            >= 1 => double.NaN,
            _ when g == 0 => 0,
            _ => Elementary.ExpM1(g * g / (2 - 2 * h)) / (g * Math.Sqrt(1 - h)),
        };
        double meanSquare = h switch
        {
            >= 0.5 => double.NaN,
            _ when c == 0 => Math.Pow(1 - 2 * h, -1.5),
            _ => (Elementary.ExpM1(4 * c) - 2 * Elementary.ExpM1(c)) / (g * g * Math.Sqrt(1 - 2 * h)),
        };
        return new($"a g-and-h population with g = {g} and h = {h}", AtScore, mean, meanSquare - mean * mean);
    }

    internal override double Draw(ref RandomStream random) => chiSquaredDf is { } df ? 2 * random.Gamma(df / 2) : atScore(random.Normal());

    internal override Cost Check(Statistic statistic) => Formula(statistic) switch
    {
        null => Cost.Nanoseconds(60.0 * GridSize, 48.0 * GridSize),
        { } value when double.IsFinite(value) => default,
        _ => throw new InputException("population",
            $"This population has no finite {statistic.Title}. Lower h, or use a robust statistic such as median."),
    };

    internal override double TrueValue(Statistic statistic)
    {
        if (Formula(statistic) is { } value) return value;

        // The statistic of a million evenly spaced quantiles. Where each would need a root, they are interpolated between 4,001.
        var quantile = atScore;
        if (chiSquaredDf is not null)
        {
            double[] scores = Generate.LinearSpaced(4001, -5, 5);
            quantile = CubicSpline.InterpolatePchipSorted(scores, [.. scores.Select(atScore)]).Interpolate;
        }
        var grid = new Sample([.. Enumerable.Range(0, GridSize).Select(i => quantile(Gaussian.Quantile((i + 0.5) / GridSize)))]);
        return statistic.Of(new Column(grid), Resampler.None).Estimate;
    }

    private double? Formula(Statistic statistic) => statistic.Kind switch
    {
        _ when statistic.Probability is { } p => atScore(Gaussian.Quantile(p)),
        StatisticKind.Iqr => atScore(Gaussian.Quantile(0.75)) - atScore(Gaussian.Quantile(0.25)),
        StatisticKind.Variance => variance,
        StatisticKind.StandardDeviation => Math.Sqrt(variance),
        _ => statistic.IsPlainMean ? mean : null,
    };
}
