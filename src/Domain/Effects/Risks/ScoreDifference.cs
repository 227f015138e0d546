using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>Finds the bounds of a score interval for the difference of two independent rates.</summary>
/// <remarks>
/// At the likeliest rates that have a given difference, the two log-likelihoods have equal and opposite slopes.
/// The search is over that slope, from which each rate follows as the root of a quadratic. This keeps its digits
/// for rates near 0 or 1, where the usual cubic loses them. The counts need not be whole.
/// </remarks>
internal static class ScoreDifference
{
    /// <summary>The least difference x − y whose test statistic is at most z.</summary>
    /// <param name="deviateAt">The test statistic at trial rates of x and y. It grows as x − y falls.</param>
    public static double Least(
        (double Events, double N) x, (double Events, double N) y, double z, Func<double, double, double> deviateAt)
    {
        if (x.Events == 0 && y.Events == y.N) return -1;

        (double X, double Y) RatesAt(double logSlope) =>
            (Lowered(x.Events, x.N, Math.Exp(logSlope)), Raised(y.Events, y.N, Math.Exp(logSlope)));
        double Excess(double logSlope)
        {
            var (ofX, ofY) = RatesAt(logSlope);
            return deviateAt(ofX, ofY) - z;
        }

        double guess = Math.Log(z / Math.Sqrt(RoughVariance(x.Events, x.N) + RoughVariance(y.Events, y.N)));
        var rates = RatesAt(Roots.OfIncreasing(Excess, guess, step: 0.5));
        return rates.X - rates.Y;
    }

    /// <summary>Miettinen and Nurminen's (1985) statistic: the shortfall of a difference over its standard error.</summary>
    public static double Score((double Events, double N) x, (double Events, double N) y, double ofX, double ofY)
    {
        double shortfall = x.Events / x.N - ofX + (ofY - y.Events / y.N);
        double variance = (ofX * (1 - ofX) / x.N + ofY * (1 - ofY) / y.N) * (x.N + y.N) / (x.N + y.N - 1);
        return shortfall == 0 ? 0 : shortfall / Math.Sqrt(Math.Max(double.Epsilon, variance));
    }

    private static double RoughVariance(double events, double n) => (events + 1) * (n - events + 1) / (n * n * n);

    // The rate q at which events/q − others/(1 − q) equals the slope.
    private static double Lowered(double events, double n, double slope) =>
        2 * events / (slope + n + Math.Sqrt((slope - n) * (slope - n) + 4 * slope * (n - events)));

    // The rate at which it equals minus the slope, by the form of the root that does not cancel.
    private static double Raised(double events, double n, double slope)
    {
        double root = Math.Sqrt((slope - n) * (slope - n) + 4 * slope * events);
        return Math.Min(1, slope < n ? 2 * events / (n - slope + root) : (slope - n + root) / (2 * slope));
    }
}
