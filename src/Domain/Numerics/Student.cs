namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Student's t distribution, accurate far into the tails and for any degrees of freedom.
/// </summary>
internal static class Student
{
    // From this many degrees of freedom for each unit of 3 + z², the terms that the expansion leaves out are below rounding.
    private const double ExpansionSuffices = 250;

    // Newton's method doubles the digits with each step, so after one this small the next changes nothing.
    private const double LastLogStep = 1e-8;
    private const int MostSteps = 8;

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
        double z = -Gaussian.Quantile(alpha / 2);
        double guess = Expansion(z, df);
        if (df > ExpansionSuffices * (3 + z * z)) return guess;
        return ByNewton(alpha, df, guess) ?? BySearch(alpha, df, guess);
    }

    // Solves ln p = ln α for ln t, in which the tail is nearly straight. Null if that does not settle.
    private static double? ByNewton(double alpha, double df, double t)
    {
        var beta = new IncompleteBeta(df / 2, 0.5);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            double square = t * t;
            double x = df / (df + square);
            double complement = square / (df + square);
            double p = beta.Tails(x, complement).Below;
            double step = Math.Log(p / alpha) * p / (2 * x * complement * beta.Density(x));
            t *= Math.Exp(step);
            if (Math.Abs(step) < LastLogStep && complement > LastLogStep) return t;
        }
        return null;
    }

    private static double BySearch(double alpha, double df, double guess)
    {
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
        double thirdOrder = z * (((3 * square + 19) * square + 17) * square - 15) / (384 * df * df * df);
        double fourthOrder =
            z * ((((79 * square + 776) * square + 1482) * square - 1920) * square - 945) / (92160 * df * df * df * df);
        return z + firstOrder + secondOrder + thirdOrder + fourthOrder;
    }
}
