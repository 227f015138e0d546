using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

/// <summary>A study of normal pairs. Fisher (1921): atanh r is near normal, with the variance 1/(n − 3).</summary>
internal sealed class CorrelationStudy : PlannedStudy
{
    private const int FewestForFisher = 10;

    private readonly double expected;
    private readonly ConfidenceLevel level;
    private readonly bool textbook;

    public CorrelationStudy(Assumptions assumptions, ConfidenceLevel level)
    {
        assumptions.RefuseAllBut("expected");
        this.level = level;
        textbook = assumptions.Textbook;
        expected = assumptions.Expected ?? throw new InputException("expected",
            "Give the true correlation, since the width of its interval depends on it.");
        InputException.ThrowIf(Math.Abs(expected) >= 1, "expected", "A correlation must lie above -1 and below 1.");
    }

    public override string Title => "Pearson's r";

    public override IEnumerable<string> Assumed => [$"a true r of {Prose.AsGiven(expected)}"];

    public override PlannedDesign Design => PlannedDesign.Paired;

    public override int LeastSize => 4;

    public override double SecondsPerSize => 1e-5;

    private double R => Math.Abs(expected);

    public override double Margin(long n) => MarginAt(Math.Atanh(R), n);

    /// <summary>The interval narrows as |r| grows, so take that share's smallest |r|.</summary>
    public override double AssuredMargin(long n, double assurance)
    {
        double Shortfall(double fisherZ) => assurance - ChanceBeyond(fisherZ, n);
        return MarginAt(Roots.OfIncreasing(Shortfall, guess: Math.Atanh(R), step: ErrorAt(n)), n);
    }

    /// <summary>The chance that Fisher's interval leaves out 0 or, for the textbook, that Student's t is significant.</summary>
    public override double Power(long n)
    {
        if (!textbook) return ChanceBeyond(level.Z * ErrorAt(n), n);

        // atanh(t/√(t² + ν)), in a form that cannot round to atanh 1.
        double critical = Math.Asinh(level.T(n - 2) / Math.Sqrt(n - 2));
        return ChanceBeyond(critical, n);
    }

    public override void Check(Target target) => RefusePowerAgainstNothing(target, hasNoEffect: R == 0, "expected");

    public override string? DoubtAt(long n) => n < FewestForFisher
        ? $"With fewer than {FewestForFisher} pairs Fisher's z is rough, and so are the margin and the power."
        : null;

    private static double ErrorAt(long n) => 1 / Math.Sqrt(n - 3);

    /// <summary>That |atanh r| exceeds a bound. Its mean has a bias of ρ/(2(n − 1)).</summary>
    private double ChanceBeyond(double bound, long n)
    {
        double mean = Math.Atanh(R) + R / (2 * (n - 1));
        return Gaussian.Cdf((mean - bound) / ErrorAt(n)) + Gaussian.Cdf((-mean - bound) / ErrorAt(n));
    }

    private double MarginAt(double fisherZ, long n)
    {
        double reach = level.Z * ErrorAt(n);
        return (Math.Tanh(fisherZ + reach) - Math.Tanh(fisherZ - reach)) / 2;
    }
}
