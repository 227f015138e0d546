using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Analyses.Planning;

internal sealed class MeanDifferenceStudy : MeansStudy
{
    // Beyond these, some margins would underflow or overflow.
    private const double SmallestSpread = 1e-250;
    private const double LargestSpread = 1e250;

    private readonly double spread;
    private readonly double? expected;
    private readonly bool hasUnits;

    public MeanDifferenceStudy(Assumptions assumptions, ConfidenceLevel level) : base(assumptions, level)
    {
        assumptions.RefuseAllBut("design", "expected", "standardDeviation", "correlation");
        spread = assumptions.StandardDeviation ?? 1;
        hasUnits = assumptions.StandardDeviation is not null;
        expected = assumptions.Expected;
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

    public override double SecondsPerSize => 1.5e-5;

    protected override double D => expected!.Value / spread;

    public override double Margin(long n)
    {
        var sample = SampleWith(difference: 0, n);
        return Level.T(sample.Df) * sample.StandardError * spread;
    }

    /// <summary>The sample's SD is σ√(χ²/ν), and the margin grows with it (Kelley, Maxwell and Rausch 2003).</summary>
    public override double AssuredMargin(long n, double assurance)
    {
        double df = SampleWith(difference: 0, n).Df;
        return Margin(n) * Math.Sqrt(ChiSquared.AtScore(Gaussian.Quantile(assurance), df) / df);
    }

    public override void Check(Target target)
    {
        InputException.ThrowIf(target.Power is not null && expected is null, "expected",
            "Power needs the true difference. Give the smallest that matters.");
        RefusePowerAgainstNothing(target, hasNoEffect: expected == 0, "expected");
    }
}
