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
        z => ChiSquared.AtScore(z, df),
        mean: df,
        variance: 2 * df)
    {
        this.df = df;
    }

    internal override double Draw(ref RandomStream random) => 2 * random.Gamma(df / 2);

    protected override Func<double, double> QuickAtScore()
    {
        double[] scores = Generate.LinearSpaced(Knots, -FarthestScore, FarthestScore);
        double[] quantiles = Array.ConvertAll(scores, z => ChiSquared.AtScore(z, df));
        return CubicSpline.InterpolatePchipSorted(scores, quantiles).Interpolate;
    }
}
