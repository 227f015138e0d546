using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>
/// Each of its quantiles takes a search, so it is drawn directly, and a grid of them is
/// interpolated.
/// </summary>
internal sealed class ChiSquaredPopulation : NamedPopulation
{
    private const int Knots = 4001;
    private const double FarthestScore = 5;

    private readonly double df;

    public ChiSquaredPopulation(double df) : base(
        $"a chi-squared population with {df} degrees of freedom",
        z => AtScore(z, df),
        mean: df,
        variance: 2 * df)
    {
        this.df = df;
    }

    internal override double Draw(ref RandomStream random) => 2 * random.Gamma(df / 2);

    protected override Func<double, double> QuickAtScore()
    {
        double[] scores = Generate.LinearSpaced(Knots, -FarthestScore, FarthestScore);
        double[] quantiles = Array.ConvertAll(scores, z => AtScore(z, df));
        return CubicSpline.InterpolatePchipSorted(scores, quantiles).Interpolate;
    }

    // Matches the smaller tail, which has all its digits.
    private static double AtScore(double z, double df)
    {
        double Excess(double logValue)
        {
            double half = Math.Exp(logValue) / 2;
            return z < 0
                ? SpecialFunctions.GammaLowerRegularized(df / 2, half) / Gaussian.Cdf(z) - 1
                : 1 - SpecialFunctions.GammaUpperRegularized(df / 2, half) / Gaussian.Cdf(-z);
        }

        double step = Math.Min(1, 2 / Math.Sqrt(df));
        return Math.Exp(Roots.OfIncreasing(Excess, guess: Math.Log(df), step));
    }
}
