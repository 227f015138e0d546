using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>Effect sizes of a 2×2 table with score intervals, which need nothing added to an empty cell.</summary>
internal sealed class RiskEstimates(CountedTable table, double z)
{
    private readonly double a = table.A, b = table.B, n1 = table.N1, n2 = table.N2, p1 = table.P1, p2 = table.P2;

    public IntervalEstimate Risk(int events, int n)
    {
        var (lower, upper) = Wilson.Interval(events, n, z);
        return IntervalEstimate.Of((double)events / n, lower, upper, "wilson");
    }

    /// <summary>Newcombe (1998), from the two Wilson intervals.</summary>
    public IntervalEstimate RiskDifference()
    {
        var ((low1, high1), (low2, high2)) = (Wilson.Interval(a, n1, z), Wilson.Interval(b, n2, z));
        double below = Elementary.Hypot(p1 - low1, high2 - p2), above = Elementary.Hypot(high1 - p1, p2 - low2);
        return IntervalEstimate.Of(p1 - p2, p1 - p2 - below, p1 - p2 + above, "newcombe");
    }

    /// <summary>Koopman (1984).</summary>
    public IntervalEstimate RiskRatio() => Ratio(a * n2, b * n1, "koopman", ratio =>
    {
        double linear = ratio * (n1 + b) + a + n2;
        double q2 = 2 * (a + b) / (linear + Root(linear * linear - 4 * (n1 + n2) * ratio * (a + b)));
        double q1 = ratio * q2;
        return (p1 - ratio * p2, q1 * (1 - q1) / n1 + ratio * ratio * q2 * (1 - q2) / n2);
    });

    /// <summary>Miettinen and Nurminen (1985).</summary>
    public IntervalEstimate OddsRatio() => Ratio(a * table.D, b * table.C, "miettinenNurminen", ratio =>
    {
        double events = a + b;
        double linear = ratio * n1 + n2 - events * (ratio - 1);
        double root = Root(linear * linear + 4 * n2 * events * (ratio - 1));

        // Of the two forms of this root of a quadratic, the one that does not cancel.
        double q2 = linear >= 0 ? 2 * events / (linear + root) : (root - linear) / (2 * n2 * (ratio - 1));
        double q1 = ratio * q2 / (1 + q2 * (ratio - 1));
        return (a - n1 * q1, (n1 + n2) / (n1 + n2 - 1) / (1 / Math.Max(0, n1 * q1 * (1 - q1)) + 1 / Math.Max(0, n2 * q2 * (1 - q2))));
    });

    public IntervalEstimate CohensH()
    {
        double h = 2 * Math.Asin(Math.Sqrt(p1)) - 2 * Math.Asin(Math.Sqrt(p2)), error = Math.Sqrt(1 / n1 + 1 / n2);
        double lower = Math.Max(-Math.PI, h - z * error), upper = Math.Min(Math.PI, h + z * error);
        return IntervalEstimate.Of(h, lower, upper, "arcsine") with { StandardError = error };
    }

    private static double Root(double value) => Math.Sqrt(Math.Max(0, value));

    // The score falls as the trial ratio grows; the bounds are where it is z and −z.
    private IntervalEstimate Ratio(double numerator, double denominator, string method, Func<double, (double Score, double Variance)> score)
    {
        double estimate = numerator / denominator, start = double.IsFinite(Math.Log(estimate)) ? Math.Log(estimate) : 0;
        double Bound(double target) => Math.Exp(Roots.OfIncreasing(logRatio =>
        {
            var (value, variance) = score(Math.Exp(logRatio));

            // Far out beside an empty cell both vanish, and the score tends to 0.
            double scaled = value / Root(variance);
            return target - (double.IsNaN(scaled) ? 0 : Math.Clamp(scaled, -100, 100));
        }, start, 0.5));

        return double.IsNaN(estimate)
            ? IntervalEstimate.Of(double.NaN, double.NaN, double.NaN, method)
            : IntervalEstimate.Of(estimate, numerator == 0 ? 0 : Bound(z), denominator == 0 ? double.NaN : Bound(-z), method);
    }
}
