namespace EstimationApi.Domain.Numerics;

/// <summary>Student's t distribution, accurate far into the tails and for any degrees of freedom.</summary>
internal static class Student
{
    public static double TwoSidedP(double t, double df)
    {
        if (double.IsNaN(t + df)) return double.NaN;
        double square = t * t;
        return new IncompleteBeta(df / 2, 0.5).Tails(df / (df + square), square / (df + square)).Below;
    }

    /// <summary>The t that leaves <paramref name="alpha"/> in the two tails together.</summary>
    public static double Critical(double alpha, double df)
    {
        if (!(df > 0)) return double.NaN;
        double z = -Gaussian.Quantile(alpha / 2), square = z * z;

        // Abramowitz and Stegun 26.7.5. From here on the terms left out are below rounding.
        double guess = z + z * (square + 1) / (4 * df) + z * ((5 * square + 16) * square + 3) / (96 * df * df);
        if (df > 1e6) return guess;

        double Shortfall(double logT) => Math.Log(alpha / Math.Max(TwoSidedP(Math.Exp(logT), df), double.Epsilon));
        return Math.Exp(Roots.OfIncreasing(Shortfall, Math.Log(guess), 0.05));
    }
}
