using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>A study of an event's rate in two independent groups.</summary>
internal sealed class RiskDifferenceStudy : PlannedStudy
{
    private const double FewestExpected = 5;
    private const double Half = 0.5;

    // Rates this many standard errors from ½ have their margin exceeded in over 43% of studies.
    private const double FarFromHalf = 3;

    private readonly double x;
    private readonly double y;
    private readonly double z;
    private readonly bool textbook;

    public RiskDifferenceStudy(Assumptions assumptions, ConfidenceLevel level)
    {
        assumptions.RefuseAllBut("proportions");
        if (assumptions.Proportions is not { Length: 2 } rates)
            throw new InputException("proportions", "Give the two groups' true rates, such as [0.15, 0.05].");
        InputException.ThrowIf(rates.Any(rate => rate is <= 0 or >= 1), "proportions",
            "Each must lie above 0 and below 1: write 0.15 for 15%.");
        x = rates[0];
        y = rates[1];
        z = level.Z;
        textbook = assumptions.Textbook;
    }

    public override string Title => "risk difference";

    public override IEnumerable<string> Assumed => [$"true rates of {Prose.AsGiven(x)} and {Prose.AsGiven(y)}"];

    public override PlannedDesign Design => PlannedDesign.Independent;

    public override double SecondsPerSize => 2e-5;

    public override double Margin(long n) => MarginAt(x, y, n);

    /// <summary>Moves both rates toward ½, by as much as takes the variance to its quantile.</summary>
    /// <remarks>A first-order rule: the real assurance can be some 3 points lower at 80%.</remarks>
    public override double AssuredMargin(long n, double assurance)
    {
        static double Slope(double rate) => 1 - 2 * rate;
        static double Pull(double rate) => Slope(rate) * Variance(rate);

        double scatter = Math.Sqrt(n * (Slope(x) * Pull(x) + Slope(y) * Pull(y)));
        if (scatter == 0) return Margin(n);

        double Moved(double rate)
        {
            double moved = rate + Gaussian.Quantile(assurance) * Pull(rate) / scatter;
            return rate < Half ? Math.Min(moved, Half) : Math.Max(moved, Half);
        }
        return MarginAt(Moved(x), Moved(y), n);
    }

    /// <summary>Of the score test, by the normal approximation. The textbook's lacks the factor N/(N − 1).</summary>
    public override double Power(long n)
    {
        double shift = Math.Abs(x - y) * Math.Sqrt(n);
        double critical = z * Math.Sqrt(2 * Variance((x + y) / 2) * (textbook ? 1 : n / (n - Half)));
        double spread = Math.Sqrt(Variance(x) + Variance(y));
        return Gaussian.Cdf((shift - critical) / spread) + Gaussian.Cdf((-shift - critical) / spread);
    }

    /// <summary>The interval is widest at rates of ½, so near them chance mostly narrows it.</summary>
    public override string ShareExceeding(long n)
    {
        double standardErrors = Elementary.Hypot(x - Half, y - Half) * 2 * Math.Sqrt(n);
        if (standardErrors == 0) return "none";
        return standardErrors < FarFromHalf ? "fewer than half" : base.ShareExceeding(n);
    }

    public override void Check(Target target) => RefusePowerAgainstNothing(target, hasNoEffect: x == y, "proportions");

    public override string? DoubtAt(long n)
    {
        double rarest = new[] { x, 1 - x, y, 1 - y }.Min();
        if (n * rarest >= FewestExpected - Rounding.NearlyWhole) return null;
        return $"A group would have fewer than {FewestExpected} events, or fewer than {FewestExpected} " +
            "without the event, so the margin and the power are rough. Plan for more.";
    }

    private static double Variance(double rate) => rate * (1 - rate);

    private double MarginAt(double rateX, double rateY, long n)
    {
        double ReachDown(double first, double second) => new ScoreDifference(n * first, n, n * second, n).ReachDown(z);
        if (!textbook) return (ReachDown(rateX, rateY) + ReachDown(rateY, rateX)) / 2;

        var (below, above) = Newcombe.Reaches(n * rateX, n, n * rateY, n, z);
        return (below + above) / 2;
    }
}
