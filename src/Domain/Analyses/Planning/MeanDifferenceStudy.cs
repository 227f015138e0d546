using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Planning;

internal sealed class MeanDifferenceStudy : MeansStudy
{
    // Beyond these, some margins would underflow or overflow.
    private const double SmallestSpread = 1e-250;
    private const double LargestSpread = 1e250;

    private readonly double spread;
    private readonly double? expected;
    private readonly bool hasUnits;
    private readonly bool isWelch;

    public MeanDifferenceStudy(Assumptions assumptions, ConfidenceLevel level) : base(assumptions, level)
    {
        assumptions.RefuseAllBut("design", "expected", "standardDeviation", "correlation");
        spread = assumptions.StandardDeviation ?? 1;
        hasUnits = assumptions.StandardDeviation is not null;
        expected = assumptions.Expected;
        isWelch = Design == PlannedDesign.Independent && !assumptions.Textbook;
        InputException.ThrowIf(spread is < SmallestSpread or > LargestSpread, "standardDeviation",
            "Must be above 0: from 1e-250 to 1e250.");
    }

    public override string Title => hasUnits ? "mean difference" : "mean difference in SDs";

    public override IEnumerable<string> Assumed
    {
        get
        {
            if (expected is { } difference) yield return $"a true difference of {Prose.AsGiven(difference)}";
            if (hasUnits) yield return $"an SD of {Prose.AsGiven(spread)}";
            foreach (string words in AssumedOfPairs) yield return words;
        }
    }

    public override bool HasPower => expected is not null;

    public override double SecondsPerSize => isWelch ? 1e-4 : 1.5e-5;

    protected override double D => expected!.Value / spread;

    public override double Margin(long n)
    {
        var sample = SampleWith(difference: 0, n);
        return Level.T(sample.Df) * sample.StandardError * spread;
    }

    /// <summary>The sample's SD is σ√(χ²/ν), and the margin grows with it (Kelley, Maxwell and Rausch 2003).</summary>
    public override double AssuredMargin(long n, double assurance)
    {
        var sample = SampleWith(difference: 0, n);
        var criticals = CriticalsAt(n);
        double spreadAtQuantile = Math.Sqrt(ChiSquared.AtScore(Gaussian.Quantile(assurance), sample.Df) / sample.Df);
        double reach = criticals[0].T * spreadAtQuantile;
        if (criticals.Length == 1) return reach * sample.StandardError * spread;

        double ChanceBeyond(double logReach) =>
            criticals.Sum(one => one.Chance * ChiSquared.Above(sample.Df * Math.Pow(Math.Exp(logReach) / one.T, 2), sample.Df));
        double Excess(double logReach) => 1 - ChanceBeyond(logReach) / (1 - assurance);
        return Math.Exp(Roots.OfIncreasing(Excess, Math.Log(reach), step: 0.1)) * sample.StandardError * spread;
    }

    protected override (double Chance, double T)[] CriticalsAt(long n) =>
        isWelch ? CriticalValues.OfWelch(n, Level) : base.CriticalsAt(n);

    public override void Check(Target target)
    {
        InputException.ThrowIf(target.Power is not null && expected is null, "expected",
            "Power needs the true difference. Give the smallest that matters.");
        RefusePowerAgainstNothing(target, hasNoEffect: expected == 0, "expected");
    }
}
