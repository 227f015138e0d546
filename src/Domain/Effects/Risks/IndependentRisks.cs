using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Effects;

/// <summary>The event rates of two independent groups: the table [[a, b], [c, d]], x being its first column.</summary>
internal sealed record IndependentRisks(Proportion X, Proportion Y) : TwoRisks(X, Y)
{
    private readonly double a = X.Events;
    private readonly double b = Y.Events;
    private readonly double c = X.Others;
    private readonly double d = Y.Others;
    private readonly double n1 = X.N;
    private readonly double n2 = Y.N;

    /// <summary>The score test with the pooled rate: Pearson's χ², without a continuity correction.</summary>
    public override double PValue
    {
        get
        {
            if (ScaledDifference == 0) return 1;
            double variance = (a + b) * (c + d) * n1 * n2 / (n1 + n2);
            return 2 * Gaussian.Cdf(-Math.Abs(ScaledDifference) / Math.Sqrt(variance));
        }
    }

    /// <summary>The least count that equal rates would lead one to expect in a cell.</summary>
    public double LeastExpected => Math.Min(a + b, c + d) * Math.Min(n1, n2) / (n1 + n2);

    public override IntervalFamily RiskDifference() => IntervalFamily.OfScore(Difference, Methods.Newcombe, z =>
    {
        var (below, above) = Newcombe.Reaches(a, n1, b, n2, z);
        return (Difference - below, Difference + above);
    });

    public override IntervalFamily RiskRatio()
    {
        double logVariance = (c + 1) / (a * n1) + (d + 1) / (b * n2);
        return new ScoreRatio(a * n2, b * n1, logVariance, RiskRatioScore).Named(Methods.Koopman);
    }

    public override IntervalFamily OddsRatio()
    {
        double logVariance = 1 / a + 1 / b + 1 / c + 1 / d;
        return new ScoreRatio(a * d, b * c, logVariance, OddsRatioScore).Named(Methods.MiettinenNurminen);
    }

    /// <summary>h = 2·asin √p₁ − 2·asin √p₂, whose variance is about 1/n₁ + 1/n₂ at any rate.</summary>
    public override IntervalFamily CohensH()
    {
        double error = Math.Sqrt(1 / n1 + 1 / n2);
        (double, double) BoundsAt(double z) =>
            (Math.Max(-Math.PI, H - z * error), Math.Min(Math.PI, H + z * error));

        return IntervalFamily.OfScore(H, Methods.Arcsine, BoundsAt) with { StandardError = error };
    }

    // Koopman (1984). q₁ and q₂ are the likeliest rates that have this ratio.
    private double RiskRatioScore(double ratio)
    {
        double events = a + b;
        double linear = ratio * (n1 + b) + a + n2;

        // linear² − 4·N·ratio·events, as a sum that does not cancel when the rates are near 1.
        double gap = ratio * (n1 + b) - (a + n2);
        double root = Math.Sqrt(gap * gap + 4 * ratio * c * d);
        double q2 = 2 * events / (linear + root);
        double q1 = ratio * q2;
        double variance = q1 * (1 - q1) / n1 + ratio * ratio * q2 * (1 - q2) / n2;
        return (X.Rate - ratio * Y.Rate) / Root(variance);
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
}
