using MathNet.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>The Beta(a, b) distribution function.</summary>
/// <remarks>
/// By the continued fraction of DLMF 8.17.22. MathNet's stops after a fixed number of terms and
/// subtracts huge log-gammas, so it drifts for the shapes that large samples give.
/// </remarks>
internal sealed class IncompleteBeta(double a, double b)
{
    private const int MostTerms = 1_000_000;
    private const double Converged = 1e-15;
    private const double Tiny = 1e-300;
    private const double SmallestShapeForStirling = 100;

    private readonly double logBeta = LogBeta(Math.Min(a, b), Math.Max(a, b));

    private bool IsNearlyNormal => Math.Min(a, b) >= NearlyNormalBeta.SmallestShape;

    public double Below(double x) => Tails(x, 1 - x).Below;

    public double Density(double x) => IsNearlyNormal
        ? NearlyNormalBeta.Density(a, b, x)
        : Math.Exp((a - 1) * Math.Log(x) + (b - 1) * Elementary.Log1P(-x) - logBeta);

    /// <summary>Both tails, the smaller to full relative accuracy.</summary>
    /// <param name="complement">1 − x, which the caller may know better.</param>
    public (double Below, double Above) Tails(double x, double complement)
    {
        if (x <= 0) return (0, 1);
        if (complement <= 0) return (1, 0);
        if (IsNearlyNormal)
        {
            double score = NearlyNormalBeta.Score(a, b, x);
            return (Gaussian.Cdf(score), Gaussian.Cdf(-score));
        }

        double front = Math.Exp(a * Log(x, complement) + b * Log(complement, x) - logBeta);
        bool convergesFromBelow = x < (a + 1) / (a + b + 2);
        if (convergesFromBelow)
        {
            double below = front / (a * ContinuedFraction(a, b, x));
            return (below, 1 - below);
        }
        double above = front / (b * ContinuedFraction(b, a, complement));
        return (1 - above, above);
    }

    private static double Log(double x, double complement) =>
        x < 0.5 ? Math.Log(x) : Elementary.Log1P(-complement);

    // Lentz's method for 1 + d₁/(1 + d₂/(1 + …)).
    private static double ContinuedFraction(double a, double b, double x)
    {
        static double NonZero(double value) => Math.Abs(value) < Tiny ? Tiny : value;

        double value = 1;
        double upper = 1;
        double lower = 0;
        for (int k = 1; k < MostTerms; k++)
        {
            double m = k / 2;
            bool isEven = k % 2 == 0;
            double numerator = isEven ? m * (b - m) : -(a + m) * (a + b + m);
            double term = x * numerator / ((a + k - 1) * (a + k));
            lower = 1 / NonZero(1 + term * lower);
            upper = NonZero(1 + term / upper);

            double factor = upper * lower;
            value *= factor;
            bool isMoving = Math.Abs(factor - 1) > Converged;
            if (!isEven && !isMoving) break;
        }
        return value;
    }

    // Stirling's series for ln Γ(large) − ln Γ(large + small), its large terms cancelled by hand.
    private static double LogBeta(double small, double large)
    {
        if (large < SmallestShapeForStirling) return SpecialFunctions.BetaLn(small, large);

        double sum = large + small;
        return SpecialFunctions.GammaLn(small) + small - small * Math.Log(sum)
            - (large - 0.5) * Elementary.Log1P(small / large)
            + Stirling.Remainder(large) - Stirling.Remainder(sum);
    }
}
