using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// Effect sizes of a 2×2 table with score intervals, which need nothing added to an empty cell.
/// </summary>
internal sealed class RiskEstimates(CountedTable table, double z)
{
    // The search for a bound: its longest first step in the ratio's logarithm, and a cap far beyond any z.
    private const double LongestStep = 0.5;
    private const double LargestScore = 100;

    private readonly double a = table.A;
    private readonly double b = table.B;
    private readonly double n1 = table.N1;
    private readonly double n2 = table.N2;
    private readonly double p1 = table.P1;
    private readonly double p2 = table.P2;

    public IntervalEstimate Risk(double events, double n)
    {
        var (lower, upper) = Wilson.Interval(events, n, z);
        return IntervalEstimate.Of(events / n, lower, upper, "wilson");
    }

    /// <summary>
    /// Newcombe (1998): the reaches of the two Wilson intervals, added in squares.
    /// </summary>
    public IntervalEstimate RiskDifference()
    {
        var first = Wilson.Interval(a, n1, z);
        var second = Wilson.Interval(b, n2, z);
        double below = Elementary.Hypot(p1 - first.Lower, second.Upper - p2);
        double above = Elementary.Hypot(first.Upper - p1, p2 - second.Lower);
        double difference = p1 - p2;
        return IntervalEstimate.Of(difference, difference - below, difference + above, "newcombe");
    }

    public IntervalEstimate RiskRatio()
    {
        double logVariance = (table.C + 1) / (a * n1) + (table.D + 1) / (b * n2);
        return Ratio(a * n2, b * n1, logVariance, "koopman", RiskRatioScore);
    }

    public IntervalEstimate OddsRatio()
    {
        double logVariance = 1 / a + 1 / b + 1.0 / table.C + 1.0 / table.D;
        return Ratio(a * table.D, b * table.C, logVariance, "miettinenNurminen", OddsRatioScore);
    }

    /// <summary>
    /// h = 2·asin √p₁ − 2·asin √p₂, whose variance is about 1/n₁ + 1/n₂ at any rate.
    /// </summary>
    public IntervalEstimate CohensH()
    {
        double h = 2 * Math.Asin(Math.Sqrt(p1)) - 2 * Math.Asin(Math.Sqrt(p2));
        double error = Math.Sqrt(1 / n1 + 1 / n2);
        double lower = Math.Max(-Math.PI, h - z * error);
        double upper = Math.Min(Math.PI, h + z * error);
        return IntervalEstimate.Of(h, lower, upper, "arcsine") with { StandardError = error };
    }

    private static double Root(double value) => Math.Sqrt(Math.Max(0, value));

    // Koopman (1984). q₁ and q₂ are the likeliest rates that have this ratio.
    private double RiskRatioScore(double ratio)
    {
        double events = a + b;
        double linear = ratio * (n1 + b) + a + n2;

        // linear² − 4·N·ratio·events, as a sum that does not cancel when the rates are near 1.
        double gap = ratio * (n1 + b) - (a + n2);
        double root = Math.Sqrt(gap * gap + 4 * ratio * table.C * table.D);
        double q2 = 2 * events / (linear + root);
        double q1 = ratio * q2;

        double variance = q1 * (1 - q1) / n1 + ratio * ratio * q2 * (1 - q2) / n2;
        return (p1 - ratio * p2) / Root(variance);
    }

    // Miettinen and Nurminen (1985). q₁ and q₂ are the likeliest rates whose odds have this ratio.
    private double OddsRatioScore(double ratio)
    {
        double events = a + b;
        double linear = ratio * n1 + n2 - events * (ratio - 1);
        double root = Root(linear * linear + 4 * n2 * events * (ratio - 1));

        // Of the two forms of this root of a quadratic, the one that does not cancel.
        double q2 = linear >= 0
            ? 2 * events / (linear + root)
            : (root - linear) / (2 * n2 * (ratio - 1));
        double q1 = ratio * q2 / (1 + q2 * (ratio - 1));

        double firstVariance = Math.Max(0, n1 * q1 * (1 - q1));
        double secondVariance = Math.Max(0, n2 * q2 * (1 - q2));
        double variance = (n1 + n2) / (n1 + n2 - 1) / (1 / firstVariance + 1 / secondVariance);
        return (a - n1 * q1) / Root(variance);
    }

    // The score falls as the trial ratio grows; the bounds are where it is z and −z. A rough
    // variance of the ratio's logarithm scales the search, and so its accuracy.
    private IntervalEstimate Ratio(
        double numerator, double denominator, double logVariance, string method,
        Func<double, double> scoreAt)
    {
        double estimate = numerator / denominator;
        if (double.IsNaN(estimate))
            return IntervalEstimate.Of(double.NaN, double.NaN, double.NaN, method);

        double Score(double logRatio)
        {
            // Far out beside an empty cell the score tends to 0, as 0/0.
            double score = scoreAt(Math.Exp(logRatio));
            return double.IsNaN(score) ? 0 : Math.Clamp(score, -LargestScore, LargestScore);
        }

        double start = double.IsFinite(Math.Log(estimate)) ? Math.Log(estimate) : 0;
        double step = Math.Min(LongestStep, Math.Sqrt(logVariance));
        double RatioWith(double score) =>
            Math.Exp(Roots.OfIncreasing(logRatio => score - Score(logRatio), start, step));

        double lower = numerator == 0 ? 0 : RatioWith(z);
        double upper = denominator == 0 ? double.NaN : RatioWith(-z);
        return IntervalEstimate.Of(estimate, lower, upper, method);
    }
}
