using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Proportions;

/// <summary>How many pairs have the event in each of their two places.</summary>
/// <param name="Both">Those with the event in x and in y.</param>
/// <param name="XOnly">Those with it in x alone.</param>
/// <param name="YOnly">Those with it in y alone.</param>
/// <param name="Neither">Those without it.</param>
public sealed record PairCounts(long Both, long XOnly, long YOnly, long Neither)
{
    internal long Total => Both + XOnly + YOnly + Neither;

    internal Proportion X => new(Both + XOnly, Total);

    internal Proportion Y => new(Both + YOnly, Total);

    /// <summary>Of two samples of 0s and 1s.</summary>
    internal static PairCounts Of(Sample x, Sample y)
    {
        double both = 0;
        double inX = 0;
        double inY = 0;
        for (int row = 0; row < x.RowCount; row++)
        {
            double ofX = x.CountAt(row) * x.Rows[row];
            both += ofX * y.Rows[row];
            inX += ofX;
            inY += x.CountAt(row) * y.Rows[row];
        }
        return new((long)both, XOnly: (long)(inX - both), YOnly: (long)(inY - both), Neither: x.N - (long)(inX + inY - both));
    }
}

/// <summary>The event rates of the same participants twice: a have both events, b and c one, and d neither.</summary>
internal sealed record PairedRisks(PairCounts Pairs) : TwoRisks(Pairs.X, Pairs.Y)
{
    private readonly double a = Pairs.Both;
    private readonly double b = Pairs.XOnly;
    private readonly double c = Pairs.YOnly;
    private readonly double d = Pairs.Neither;
    private readonly double n = Pairs.Total;

    /// <summary>McNemar's test with the mid-p (Fagerland, Lydersen and Laake 2013).</summary>
    public override double PValue => b == c ? 1 : 2 * MidTail(Math.Max(b, c), Math.Min(b, c), odds: 1);

    public override IntervalFamily RiskDifference()
    {
        var tango = new Tango(Positive: b, Negative: c, n);
        return IntervalFamily.OfScore(tango.Estimate, Methods.Tango, z => tango.Interval(z));
    }

    public override IntervalFamily RiskRatio()
    {
        double logVariance = (b + c + 1) / ((a + b) * (a + c));
        return new ScoreRatio(a + b, a + c, logVariance, RiskRatioScore).Named(Methods.Tang);
    }

    /// <summary>b/c, the odds ratio within pairs. Its bounds are the odds whose mid-p is the tail.</summary>
    public override IntervalFamily OddsRatio()
    {
        (double, double) BoundsAt(double tail) =>
            b + c == 0 ? IntervalFamily.NoBounds : (LeastOdds(b, c, tail), 1 / LeastOdds(c, b, tail));

        return new(b / c, BoundsAt) { Method = Methods.MidP };
    }

    /// <summary>Newcombe's (1998) sum of the two Wilson intervals for pairs, on the arcsine scale.</summary>
    public override IntervalFamily CohensH() => IntervalFamily.OfScore(H, Methods.Mover, z =>
    {
        var first = ArcsineReaches(X, z);
        var second = ArcsineReaches(Y, z);
        return (H - Joined(first.Down, second.Up), H + Joined(first.Up, second.Down));
    });

    // P(K > wins) + ½P(K = wins), for K binomial over all wins and losses at these odds of a win.
    private static double MidTail(double wins, double losses, double odds)
    {
        double AtLeast(double k) => k > wins + losses
            ? 0
            : new IncompleteBeta(k, wins + losses - k + 1).Tails(1 / (1 + 1 / odds), 1 / (1 + odds)).Below;

        return (AtLeast(wins) + AtLeast(wins + 1)) / 2;
    }

    private static double LeastOdds(double wins, double losses, double tail)
    {
        if (wins == 0) return 0;
        double Excess(double logOdds) => Math.Log(Math.Max(MidTail(wins, losses, Math.Exp(logOdds)), double.Epsilon) / tail);

        double guess = Math.Log(wins / (losses + 1));
        double step = Math.Sqrt(1 / wins + 1 / (losses + 1));
        return Math.Exp(Roots.OfIncreasing(Excess, guess, step));
    }

    private static (double Down, double Up) ArcsineReaches(Proportion proportion, double z)
    {
        var (lower, upper) = proportion.Limits(z);
        double centre = Proportion.Arcsine(proportion.Rate);
        return (centre - Proportion.Arcsine(lower), Proportion.Arcsine(upper) - centre);
    }

    private double Joined(double first, double second) =>
        Root(first * first + second * second - 2 * Correlation() * first * second);

    // The φ coefficient. A positive one is shrunk, so that pairs that never differ still leave a width.
    private double Correlation()
    {
        double margins = Math.Sqrt((a + b) * (c + d) * (a + c) * (b + d));
        if (margins == 0) return 0;
        double cross = a * d - b * c;
        return (cross > 0 ? Math.Max(0, cross - n / 2) : cross) / margins;
    }

    // Tang, Tang and Chan (2003), with the variance at the likeliest cells that have this ratio.
    private double RiskRatioScore(double ratio)
    {
        double withEvent = a + b + c;
        double linear = (a + c) * ratio * ratio - a - b - 2 * c;
        double root = Root(linear * linear + 4 * c * withEvent * (ratio * ratio - 1));
        double variance = (root - linear) / 2 + withEvent * (ratio - 1);
        return (a + b - ratio * (a + c)) / Root(variance);
    }
}
