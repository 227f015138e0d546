using MathNet.Numerics;

namespace EstimationApi.Domain.Effects;

internal static class Hedges
{
    // The log-gammas cancel as ν grows, so from here a series takes over.
    private const double SeriesFrom = 1000;

    /// <summary>The factor that unbiases Cohen's d: J = Γ(ν/2) / (√(ν/2) Γ((ν−1)/2)).</summary>
    /// <remarks>Hedges (1981), doi:10.3102/10769986006002107. Assumes normal groups; NaN unless ν > 1.</remarks>
    public static double Correction(double df)
    {
        if (!(df > 1)) return double.NaN;
        if (df > SeriesFrom) return 1 - (3.0 / 4 + (7.0 / 32 + 9 / (128 * df)) / df) / df;

        double logRatio = SpecialFunctions.GammaLn(df / 2) - SpecialFunctions.GammaLn((df - 1) / 2);
        return Math.Exp(logRatio) / Math.Sqrt(df / 2);
    }

    /// <summary>The exact factor, or Hedges' approximation 1 − 3/(4ν − 1).</summary>
    public static double Correction(double df, BiasCorrection kind)
    {
        bool approximates = kind == BiasCorrection.Approximate && df > 1;
        return approximates ? 1 - 3 / (4 * df - 1) : Correction(df);
    }

    /// <summary>
    /// Gives the factor of a contrast. It is slow to work out and most resamples have the degrees of
    /// freedom of the last, so it is remembered: use the function on one thread at a time.
    /// </summary>
    public static Func<MeanContrast, double> CreateCorrector(BiasCorrection kind)
    {
        double latestDf = double.NaN;
        double latestFactor = double.NaN;
        return contrast =>
        {
            double df = contrast.CorrectionDf(kind);
            if (df != latestDf) latestFactor = Correction(df, kind);
            latestDf = df;
            return latestFactor;
        };
    }
}
