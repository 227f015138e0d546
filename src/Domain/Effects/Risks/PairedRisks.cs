using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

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
    public override double TextbookPValue => b == c ? 1 : 2 * MidP.Tail(Math.Max(b, c), Math.Min(b, c), odds: 1);

    public override IntervalFamily RiskDifference()
    {
        var tango = new Tango(Positive: b, Negative: c, n);

        // At equal rates, Tango's score is McNemar's.
        double p = b == c ? 1 : PValueOf((b - c) / Math.Sqrt(b + c));
        return IntervalFamily.OfScore(tango.Estimate, Methods.Tango, z => tango.Interval(z)) with { PValue = p };
    }

    public override IntervalFamily RiskRatio()
    {
        double logVariance = (b + c + 1) / ((a + b) * (a + c));
        var interval = new ScoreRatio(a + b, a + c, logVariance, RiskRatioScore).Named(Methods.Tang);
        return interval with
        {
            Method = WidensRatios ? Methods.ScoreAndLikelihood : Methods.Tang,
            PValue = b == c ? 1 : PValueOf(RiskRatioScore(1)),
        };
    }

    /// <summary>b/c, the odds ratio within pairs. Its bounds are the odds whose mid-p is the tail.</summary>
    public override IntervalFamily OddsRatio()
    {
        (double, double) BoundsAt(double tail)
        {
            if (b + c == 0) return IntervalFamily.NoBounds;
            var (lower, upper) = MidP.Odds(b, c, tail);
            return Textbook ? (lower, upper) : (Math.Min(b / c, lower), Math.Max(b / c, upper));
        }

        return new(b / c, BoundsAt) { Method = Methods.MidP, PValue = TextbookPValue };
    }

    /// <summary>Newcombe's (1998) sum of the two rates' intervals for pairs, on the arcsine scale.</summary>
    public override IntervalFamily CohensH() => JoinedH(Correlation());

    // The φ coefficient. A positive one is shrunk, so that pairs that never differ still leave a width.
    public double Correlation()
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
        double score = (a + b - ratio * (a + c)) / Root(variance);
        if (!WidensRatios) return score;

        double yOnly = (root - linear) / (2 * (1 + ratio));
        double both = (withEvent - yOnly) / ratio - yOnly;
        return Milder(score, (a, both), (b, withEvent - both - yOnly), (c, yOnly));
    }
}
