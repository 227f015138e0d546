using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>The event rates of two independent groups: the table [[a, b], [c, d]], x being its first column.</summary>
/// <remarks>
/// An interval holds the effects that a score test does not reject. That test rejects too readily when a count is
/// very small, so there the interval also holds the effects that the likelihood-ratio test does not reject.
/// </remarks>
internal sealed record IndependentRisks(Proportion X, Proportion Y) : TwoRisks(X, Y)
{
    // Below this expected count, the score test of a difference has too many false alarms.
    private const double LeastExpectedForScore = 1;

    // With so few exceptions to a difference of ±1, the score interval ends too far from it.
    private const double MostExceptions = 3;

    private readonly double a = X.Events;
    private readonly double b = Y.Events;
    private readonly double c = X.Others;
    private readonly double d = Y.Others;
    private readonly double n1 = X.N;
    private readonly double n2 = Y.N;

    /// <summary>Pearson's χ² test, without a continuity correction.</summary>
    public override double TextbookPValue => PValueOf(PearsonScore);

    /// <summary>The least count that equal rates would lead one to expect in a cell.</summary>
    public double LeastExpected => Math.Min(a + b, c + d) * Math.Min(n1, n2) / (n1 + n2);

    private double PearsonScore =>
        ScaledDifference == 0 ? 0 : ScaledDifference / Math.Sqrt((a + b) * (c + d) * n1 * n2 / (n1 + n2));

    private double MiettinenNurminenScore => PearsonScore * Math.Sqrt((n1 + n2 - 1) / (n1 + n2));

    public override IntervalFamily RiskDifference()
    {
        if (Textbook) return NewcombeDifference();

        bool isSparse = LeastExpected < LeastExpectedForScore || Math.Min(a + d, b + c) <= MostExceptions;
        bool widens = AlwaysWidens || (WidensRatios && isSparse);
        var swapped = new IndependentRisks(Y, X);
        var interval = IntervalFamily.OfScore(Difference, Methods.MiettinenNurminen, z =>
            (LeastDifference(z, widens), -swapped.LeastDifference(z, widens)));
        return Tested(interval, MiettinenNurminenScore, widens);
    }

    public override IntervalFamily RiskRatio()
    {
        double ScoreAt(double ratio)
        {
            var (q1, q2) = RatesAtRiskRatio(ratio);
            double variance = q1 * (1 - q1) / n1 + ratio * ratio * q2 * (1 - q2) / n2;
            return Deviate((X.Rate - ratio * Y.Rate) / Root(variance), q1, q2, WidensRatios);
        }

        double logVariance = (c + 1) / (a * n1) + (d + 1) / (b * n2);
        var interval = new ScoreRatio(a * n2, b * n1, logVariance, ScoreAt).Named(Methods.Koopman);
        return Tested(interval, PearsonScore, WidensRatios);
    }

    public override IntervalFamily OddsRatio()
    {
        double ScoreAt(double ratio)
        {
            var fitted = TableAtOddsRatio(ratio);
            double score = fitted.Excess * Root(fitted.LogVariance * (n1 + n2 - 1) / (n1 + n2));
            return WidensRatios ? Milder(score, (a, fitted.A), (b, fitted.B), (c, fitted.C), (d, fitted.D)) : score;
        }

        double logVariance = 1 / a + 1 / b + 1 / c + 1 / d;
        var interval = new ScoreRatio(a * d, b * c, logVariance, ScoreAt).Named(Methods.MiettinenNurminen);
        return Tested(interval, MiettinenNurminenScore, WidensRatios);
    }

    /// <summary>h = 2·asin √p₁ − 2·asin √p₂. The textbook takes its variance to be 1/n₁ + 1/n₂.</summary>
    public override IntervalFamily CohensH()
    {
        if (!Textbook) return JoinedH(correlation: 0);

        double error = Math.Sqrt(1 / n1 + 1 / n2);
        (double, double) BoundsAt(double z) =>
            (Math.Max(-Math.PI, H - z * error), Math.Min(Math.PI, H + z * error));

        return IntervalFamily.OfScore(H, Methods.Arcsine, BoundsAt) with { StandardError = error };
    }

    /// <summary>The likeliest rates that have this ratio (Koopman 1984).</summary>
    public (double X, double Y) RatesAtRiskRatio(double ratio)
    {
        double linear = ratio * (n1 + b) + a + n2;

        // linear² − 4·N·ratio·events, as a sum that does not cancel when the rates are near 1.
        double gap = ratio * (n1 + b) - (a + n2);
        double root = Math.Sqrt(gap * gap + 4 * ratio * c * d);
        double q2 = 2 * (a + b) / (linear + root);
        return (ratio * q2, q2);
    }

    /// <summary>The likeliest table whose odds have this ratio (Miettinen and Nurminen 1985).</summary>
    public FittedTable TableAtOddsRatio(double ratio)
    {
        double first = FittedCell(a + b, n1, n2, 1 / ratio);
        double second = FittedCell(a + b, n2, n1, ratio);
        double third = FittedCell(c + d, n1, n2, ratio);
        double fourth = FittedCell(c + d, n2, n1, 1 / ratio);

        // Every cell is off by the same amount, of which the smallest cell keeps the most digits.
        var (_, excess) = new[] { (first, a - first), (second, second - b), (third, third - c), (fourth, d - fourth) }.Min();
        return new(first, second, third, fourth, excess);
    }

    // One group's part of a row, when the other group's odds of that row are ratio times its own. It is the root
    // of a quadratic, in forms that do not cancel.
    private static double FittedCell(double row, double own, double other, double ratio)
    {
        double scaled = ratio * (other - row);
        double linear = row + own + scaled;
        double cross = row * (own + other - row) + own * other;
        double root = Math.Sqrt((row - own) * (row - own) + scaled * scaled + 2 * ratio * cross);
        return linear >= 0 ? 2 * row * own / (linear + root) : (root - linear) / (2 * (ratio - 1));
    }

    private IntervalFamily NewcombeDifference() => IntervalFamily.OfScore(Difference, Methods.Newcombe, z =>
    {
        var (below, above) = Newcombe.Reaches(a, n1, b, n2, z);
        return (Difference - below, Difference + above);
    });

    private double LeastDifference(double z, bool widens)
    {
        double Soften(double score, double fall, double rise) =>
            Milder(score, (a, a - n1 * fall), (b, b + n2 * rise), (c, c + n1 * fall), (d, d - n2 * rise));

        return Math.Max(-1, Difference - new ScoreDifference(a, n1, b, n2).ReachDown(z, widens ? Soften : null));
    }

    private double Deviate(double score, double q1, double q2, bool widens) =>
        widens ? Milder(score, (a, n1 * q1), (b, n2 * q2), (c, n1 * (1 - q1)), (d, n2 * (1 - q2))) : score;

    /// <summary>Adds the p-value of the test that the interval inverts.</summary>
    private IntervalFamily Tested(IntervalFamily interval, double scoreAtEqualRates, bool widens)
    {
        if (Textbook) return interval;
        double pooled = (a + b) / (n1 + n2);
        return interval with
        {
            Method = widens ? Methods.ScoreAndLikelihood : interval.Method,
            PValue = PValueOf(Deviate(scoreAtEqualRates, pooled, pooled, widens)),
        };
    }
}

/// <summary>Fitted counts [[A, B], [C, D]] with the margins of an observed table.</summary>
/// <param name="Excess">The observed first cell minus A.</param>
internal readonly record struct FittedTable(double A, double B, double C, double D, double Excess)
{
    /// <summary>The variance of the log odds ratio.</summary>
    public double LogVariance => 1 / A + 1 / B + 1 / C + 1 / D;
}
