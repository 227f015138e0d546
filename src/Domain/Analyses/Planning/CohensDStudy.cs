using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

internal sealed class CohensDStudy : MeansStudy
{
    private const double LargestD = 1e6;

    private static readonly CohensD Effect = new();

    public CohensDStudy(Assumptions assumptions, ConfidenceLevel level) : base(assumptions, level)
    {
        assumptions.RefuseAllBut("design", "expected", "correlation");
        D = assumptions.Expected ?? throw new InputException("expected",
            "Give the true d, since the width of its interval depends on it.");
        InputException.ThrowIf(Math.Abs(D) > LargestD, "expected", "Must lie between -1e6 and 1e6.");
    }

    public override string Title => Effect.Title;

    public override IEnumerable<string> Assumed => [$"a true d of {Prose.AsGiven(D)}", .. AssumedOfPairs];

    // The interval of a paired d needs 2 degrees of freedom.
    public override int LeastSize => Design == PlannedDesign.Paired ? 3 : 2;

    // The noncentral t takes longer once d's own spread outweighs that of the mean.
    public override double SecondsPerSize => 1.3e-4 * Math.Clamp(Math.Abs(D) / 2, 1, 6);

    protected override double D { get; }

    public override double Margin(long n) => MarginOf(SampleWith(Math.Abs(D), n));

    /// <summary>The interval widens with |d|, so take that share's largest |d| (Kelley and Rausch 2006).</summary>
    public override double AssuredMargin(long n, double assurance)
    {
        var expected = SampleWith(Math.Abs(D), n);
        var distribution = new NoncentralT(expected.Df);
        double Excess(double logT) => ChanceWithin(Math.Exp(logT), distribution, expected.T) - assurance;

        // |T| is about λ + 1, give or take its standard deviation.
        double guess = expected.T + 1;
        double spread = Elementary.Hypot(1, expected.T / Math.Sqrt(2 * expected.Df));
        double t = Math.Exp(Roots.OfIncreasing(Excess, Math.Log(guess), step: spread / guess));
        return MarginOf(SampleWith(t * expected.StandardError, n));
    }

    public override void Check(Target target)
    {
        InputException.ThrowIf(target.Assurance is not null && Design == PlannedDesign.Paired, "assurance",
            "A paired d has no formula for assurance. Leave this out, or plan for dz with the design oneSample.");
        RefusePowerAgainstNothing(target, hasNoEffect: D == 0, "expected");
    }

    private double MarginOf(MeanContrast sample)
    {
        var (lower, upper) = Effect.Exact(sample, new EffectOptions()).Bounds(Level.Alpha / 2);
        return (upper - lower) / 2;
    }
}
