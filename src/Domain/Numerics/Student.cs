namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Student's t distribution, accurate far into the tails and for any degrees of freedom.
/// </summary>
internal static class Student
{
    // From here on, the terms that the expansion leaves out are below rounding.
    private const double ExpansionSufficesDf = 1e6;

    // How far off the logarithm of the expansion may well be.
    private const double LogStep = 0.05;

    /// <summary>The Beta(ν/2, ½) probability below ν/(ν + t²).</summary>
    public static double TwoSidedP(double t, double df)
    {
        if (double.IsNaN(t + df)) return double.NaN;
        if (double.IsInfinity(df)) return 2 * Gaussian.Cdf(-Math.Abs(t));
        double square = t * t;
        if (double.IsInfinity(square)) return 0;
        var beta = new IncompleteBeta(df / 2, 0.5);
        return beta.Tails(df / (df + square), complement: square / (df + square)).Below;
    }

    /// <summary>The t that leaves <paramref name="alpha"/> in the two tails together.</summary>
    public static double Critical(double alpha, double df)
    {
        if (!(df > 0)) return double.NaN;
        double guess = Expansion(-Gaussian.Quantile(alpha / 2), df);
        if (df > ExpansionSufficesDf) return guess;

        double Shortfall(double logT)
        {
            double p = Math.Max(TwoSidedP(Math.Exp(logT), df), double.Epsilon);
            return Math.Log(alpha / p);
        }
        return Math.Exp(Roots.OfIncreasing(Shortfall, Math.Log(guess), LogStep));
    }

    /// <summary>The degrees of freedom of x² + y², for two independent spreads (Satterthwaite 1946).</summary>
    public static double DfOfSum(double x, double dfOfX, double y, double dfOfY)
    {
        double whole = Elementary.Hypot(x, y);
        double Term(double part, double df)
        {
            double share = part / whole * (part / whole);
            return share > 0 ? share * share / df : 0;
        }

        return 1 / (Term(x, dfOfX) + Term(y, dfOfY));
    }

    // The quantile of t from the normal one: Abramowitz and Stegun 26.7.5.
    private static double Expansion(double z, double df)
    {
        double square = z * z;
        double firstOrder = z * (square + 1) / (4 * df);
        double secondOrder = z * ((5 * square + 16) * square + 3) / (96 * df * df);
        return z + firstOrder + secondOrder;
    }
}
