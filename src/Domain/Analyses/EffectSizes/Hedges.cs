using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.EffectSizes;

internal static class Hedges
{
    /// <summary>The factor that unbiases Cohen's d: J = Γ(ν/2) / (√(ν/2) Γ((ν−1)/2)). NaN unless ν > 1.</summary>
    /// <remarks>Hedges (1981), doi:10.3102/10769986006002107. The log-gammas cancel as ν grows, so a series takes over.</remarks>
    public static double Correction(double df) => df switch
    {
        > 1000 => 1 - (3.0 / 4 + (7.0 / 32 + 9 / (128 * df)) / df) / df,
        > 1 => Math.Exp(SpecialFunctions.GammaLn(df / 2) - SpecialFunctions.GammaLn((df - 1) / 2)) / Math.Sqrt(df / 2),
        _ => double.NaN,
    };

    public static double Correction(double df, BiasCorrection kind) =>
        kind == BiasCorrection.Approximate && df > 1 ? 1 - 3 / (4 * df - 1) : Correction(df);
}
