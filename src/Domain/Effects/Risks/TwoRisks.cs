using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>Two event rates to compare. Their intervals need nothing added to an empty cell.</summary>
internal abstract record TwoRisks(Proportion X, Proportion Y)
{
    /// <summary>Whether to give the textbook's intervals. Otherwise each effect has the p-value of its own interval.</summary>
    public bool Textbook { get; init; }

    /// <summary>Whether to widen score intervals as for very small counts, whatever the counts are.</summary>
    public bool AlwaysWidens { get; init; }

    /// <summary>The textbook's one test of equal rates, which can disagree with an effect's interval.</summary>
    public abstract double TextbookPValue { get; }

    /// <summary>1 over the difference. Worked out from the counts, so that 49 is not a hair above 49.</summary>
    public double NumberNeeded => (double)X.N * Y.N / ScaledDifference;

    protected double Difference => ScaledDifference / ((double)X.N * Y.N);

    /// <summary>Whether a ratio's score interval needs widening.</summary>
    protected bool WidensRatios => AlwaysWidens || (!Textbook && (X.HasRareOutcome || Y.HasRareOutcome));

    protected double H => Proportion.Arcsine(X.Rate) - Proportion.Arcsine(Y.Rate);

    /// <summary>The difference of the rates times both sizes, which is a whole number.</summary>
    protected double ScaledDifference => (double)((Int128)X.Events * Y.N - (Int128)Y.Events * X.N);

    /// <summary>With the intervals that a request asks for.</summary>
    public TwoRisks For(IntervalOptions intervals)
    {
        bool isRobust = intervals.Widening == WideningPolicy.Always;
        return this with { Textbook = intervals.Textbook && !isRobust, AlwaysWidens = isRobust };
    }

    public abstract IntervalFamily RiskDifference();

    public abstract IntervalFamily RiskRatio();

    public abstract IntervalFamily OddsRatio();

    public abstract IntervalFamily CohensH();

    /// <summary>Says why a ratio has no value, if it has none.</summary>
    /// <param name="name">Such as "risk ratio".</param>
    public static void WarnIfUndefined(IntervalFamily ratio, string name, Warnings warnings)
    {
        if (double.IsFinite(ratio.Estimate)) return;
        string fate = double.IsNaN(ratio.Estimate) ? "undefined" : "and its upper bound infinite";
        warnings.Add(WarningCode.Undefined, $"An empty cell makes the {name} {fate}.");
    }

    /// <summary>The two-sided p-value at which an interval that has no test of its own just reaches 0.</summary>
    public static double PValueOfBounds(double estimate, Func<double, (double Lower, double Upper)> boundsAt)
    {
        // A normal tail beyond this is too small to be a number.
        const double FarthestScore = 37;
        const double NearestScore = 1e-6;
        double Overshoot(double logZ)
        {
            var (lower, upper) = boundsAt(Math.Clamp(Math.Exp(logZ), NearestScore, FarthestScore));
            return estimate > 0 ? -lower : upper;
        }

        if (estimate == 0 || Overshoot(Math.Log(NearestScore)) >= 0) return 1;
        if (Overshoot(Math.Log(FarthestScore)) < 0) return 0;
        double size = Math.Abs(estimate);
        return 2 * Gaussian.Cdf(-Math.Exp(Roots.OfIncreasing(logZ => Overshoot(logZ) / size, guess: 0, step: 1)));
    }

    protected static double Root(double value) => Math.Sqrt(Math.Max(0, value));

    protected static double PValueOf(double deviate) => 2 * Gaussian.Cdf(-Math.Abs(deviate));

    /// <summary>The score or the signed root of the likelihood-ratio statistic, whichever is nearer 0.</summary>
    /// <param name="cells">The table's counts, each with its fitted value under the effect that is tested.</param>
    protected static double Milder(double score, params ReadOnlySpan<(double Observed, double Fitted)> cells)
    {
        double deviance = 0;
        foreach (var (observed, fitted) in cells)
        {
            double ratio = Math.Max(0, fitted) / observed;
            deviance += 2 * (observed == 0 ? fitted : observed * (ratio - 1 - Math.Log(ratio)));
        }
        return Math.CopySign(Math.Min(Math.Abs(score), Root(deviance)), score);
    }

    /// <summary>Cohen's h with the two rates' intervals joined on the arcsine scale (MOVER: Zou and Donner 2008).</summary>
    protected IntervalFamily JoinedH(double correlation)
    {
        double Joined(double first, double second) =>
            Root(first * first + second * second - 2 * correlation * (first * second));
        (double, double) BoundsAt(double z)
        {
            var first = ArcsineReaches(X, z);
            var second = ArcsineReaches(Y, z);
            double lower = Math.Max(-Math.PI, H - Joined(first.Down, second.Up));
            return (lower, Math.Min(Math.PI, H + Joined(first.Up, second.Down)));
        }

        return IntervalFamily.OfScore(H, Methods.Mover, BoundsAt) with
        {
            PValue = Textbook ? double.NaN : PValueOfBounds(H, BoundsAt),
        };
    }

    private Reaches ArcsineReaches(Proportion proportion, double z)
    {
        var (lower, upper) = Textbook ? proportion.WilsonLimits(z) : proportion.WidenedLimits(z);
        return Reaches.Of(Proportion.Arcsine(proportion.Rate), (Proportion.Arcsine(lower), Proportion.Arcsine(upper)));
    }
}
