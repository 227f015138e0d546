using MathNet.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>The χ² distribution, with either tail accurate when it is small.</summary>
internal static class ChiSquared
{
    // The incomplete gamma function takes √ν terms. From here on Wilson and Hilferty's (1931)
    // cube root is as good, to about 1e-9.
    private const double CubeRootDf = 1e7;

    // MathNet takes a smaller argument for 0. There the first term of the series is all of it.
    private const double NearZero = 1e-14;
    private const double Largest = 1e300;

    public static double Below(double x, double df)
    {
        if (df > CubeRootDf) return Gaussian.Cdf(CubeRootScore(x, df));
        if (x < NearZero) return Math.Exp(df / 2 * Math.Log(x / 2) - SpecialFunctions.GammaLn(df / 2 + 1));
        return SpecialFunctions.GammaLowerRegularized(df / 2, Math.Min(x / 2, Largest));
    }

    public static double Above(double x, double df)
    {
        if (df > CubeRootDf) return Gaussian.Cdf(-CubeRootScore(x, df));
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

    private static double CubeRootScore(double x, double df) =>
        (Math.Cbrt(x / df) - 1 + 2 / (9 * df)) * Math.Sqrt(4.5 * df);
}
