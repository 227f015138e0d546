using MathNet.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>The χ² distribution, with either tail accurate when it is small.</summary>
internal static class ChiSquared
{
    // The incomplete gamma function takes √ν terms. From here on Temme's expansion is as good, to about 1e-11.
    private const double ExpansionDf = 4000;

    // Nearer to 0 than this, the expansion's coefficients cancel and are taken from their series.
    private const double SmallEta = 0.05;

    // MathNet takes a smaller argument for 0. There the first term of the series is all of it.
    private const double NearZero = 1e-14;
    private const double Largest = 1e300;

    public static double Below(double x, double df)
    {
        if (df > ExpansionDf) return ExpandedTail(x, df, side: -1);
        if (x < NearZero) return Math.Exp(df / 2 * Math.Log(x / 2) - SpecialFunctions.GammaLn(df / 2 + 1));
        return SpecialFunctions.GammaLowerRegularized(df / 2, Math.Min(x / 2, Largest));
    }

    public static double Above(double x, double df)
    {
        if (df > ExpansionDf) return ExpandedTail(x, df, side: 1);
        return SpecialFunctions.GammaUpperRegularized(df / 2, Math.Min(x / 2, Largest));
    }

    /// <summary>The quantile that has the same tails as the normal score z.</summary>
    public static double AtScore(double z, double df)
    {
        // Matches the smaller tail, which has all its digits.
        double Excess(double logValue) => z < 0
            ? Below(Math.Exp(logValue), df) / Gaussian.Cdf(z) - 1
            : 1 - Above(Math.Exp(logValue), df) / Gaussian.Cdf(-z);

        double step = Math.Min(1, 2 / Math.Sqrt(df));
        return Math.Exp(Roots.OfIncreasing(Excess, guess: Math.Log(df), step));
    }

    // Temme's uniform expansion to two terms (DLMF §8.12), with a = ν/2, μ = x/ν − 1 and η²/2 = μ − ln(1 + μ).
    private static double ExpandedTail(double x, double df, int side)
    {
        double ratio = Math.Clamp(x / df, 1 / Largest, Largest);
        double mu = ratio - 1;
        double eta = Math.CopySign(Math.Sqrt(2 * Math.Max(0, mu - Math.Log(ratio))), mu);
        bool isSmall = Math.Abs(eta) < SmallEta;
        double first = isSmall
            ? -1.0 / 3 + eta * (1.0 / 12 + eta * (-2.0 / 135 + eta * (1.0 / 864 + eta / 2835)))
            : 1 / mu - 1 / eta;
        double second = isSmall
            ? -1.0 / 540 + eta * (-1.0 / 288 + eta / 378)
            : 1 / (eta * eta * eta) - 1 / (mu * mu * mu) - 1 / (mu * mu) - 1 / (12 * mu);

        double a = df / 2;
        double z = eta * Math.Sqrt(a);
        return Math.Clamp(Gaussian.Cdf(-side * z) + side * Gaussian.Density(z) / Math.Sqrt(a) * (first + second / a), 0, 1);
    }
}
