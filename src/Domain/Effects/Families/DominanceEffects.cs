using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect that counts how often a value of x exceeds one of y.</summary>
internal abstract class DominanceEffect : EffectSize
{
    // With fewer values than this on the wrong side, the data say little about delta's variance.
    private const double FewestOverlapping = 2;
    private const int FewestPairs = 8;

    internal override bool RestsOnRanks => true;

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Dominance.CostOf(comparison.Samples, resampler);

    internal override IntervalFamily Exact(Comparison comparison) => FromDelta(ExactDelta(comparison));

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) =>
        IsNearSeparation(ToDelta(exact.Estimate), comparison.SmallestCount) || (comparison.Paired && comparison.SmallestCount < FewestPairs);

    /// <summary>Where the data say little about delta's variance, it holds Wilson's (1927) interval for the smaller group's share of wins.</summary>
    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact)
    {
        double delta = ToDelta(exact.Estimate);
        long smaller = comparison.SmallestCount;
        if (!IsInDoubt(comparison, exact)) return exact;

        (double, double) BoundsAt(double z)
        {
            var (lower, upper) = Wilson.Interval(smaller * (delta + 1) / 2, smaller, z);
            return (2 * lower - 1, 2 * upper - 1);
        }

        var wilson = FromDelta(IntervalFamily.OfCritical(delta, df: double.PositiveInfinity, Methods.Wilson, BoundsAt));
        return exact.Holding(wilson) with { Method = Methods.Wilson };
    }

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        if (!IsNearSeparation(ToDelta(estimate), comparison.Samples.SmallerCount)) yield break;
        yield return new(
            WarningCode.SmallSample,
            $"The samples hardly overlap, so the interval of {Title} rests on a few values and may be too narrow.");
    }

    internal override PermutationTest? PermutationTestOf(Comparison comparison) =>
        comparison.Paired ? null : RankPermutations.OfDelta(comparison.X.Sample, comparison.Y.Sample);

    internal override double PValueOfTest(Comparison comparison, Warnings warnings) =>
        RankTests.OfShift(comparison.X, comparison.Y, warnings).PValue ?? double.NaN;

    internal override Cost TestCost(Comparison comparison) => RankTests.CostOfShift(comparison.Samples);

    protected virtual IntervalFamily FromDelta(IntervalFamily delta) => delta;

    protected virtual double ToDelta(double estimate) => estimate;

    private static bool IsNearSeparation(double delta, long smaller) =>
        smaller * (1 - Math.Abs(delta)) < FewestOverlapping - Rounding.NearlyWhole;

    private static IntervalFamily ExactDelta(Comparison comparison)
    {
        var dominance = new Dominance(comparison.X, comparison.Y);
        double delta = dominance.Delta(Resampler.None, betweenParticipants: true).Estimate;
        double variance = dominance.Variance(delta);
        long smaller = comparison.Samples.SmallerCount;
        (double, double) BoundsAt(double z) => CliffBounds(delta, variance, smaller, z);
        return IntervalFamily.OfCritical(delta, df: double.PositiveInfinity, Methods.Exact("Cliff's method"), BoundsAt) with
        {
            StandardError = Math.Abs(delta) < 1 ? Math.Sqrt(variance) : double.NaN,
        };
    }

    // Cliff's (1996) asymmetric interval, which stays between −1 and 1.
    private static (double, double) CliffBounds(double delta, double variance, long smaller, double z)
    {
        if (double.IsNaN(variance)) return IntervalFamily.NoBounds;
        double room = 1 - delta * delta;
        if (room == 0)
        {
            double inner = (smaller - z * z) / (smaller + z * z);
            return delta > 0 ? (inner, 1) : (-1, -inner);
        }

        double reach = z * Math.Sqrt(variance * (room * room + z * z * variance));
        double divisor = room + z * z * variance;
        return ((delta * room - reach) / divisor, (delta * room + reach) / divisor);
    }
}

/// <summary>Cliff (1993): P(x &gt; y) − P(x &lt; y). For pairs, between different participants.</summary>
internal sealed class CliffsDelta : DominanceEffect
{
    public override Effect Name => Effect.CliffsDelta;

    public override string Title => "Cliff's delta";

    internal override EffectRange? Range => EffectRange.OfCorrelation;

    internal override bool HasExactInterval(Design design) => true;

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        new Dominance(comparison.X, comparison.Y).Delta(resampler, betweenParticipants: true);
}

/// <summary>P(x &gt; y) + ½P(x = y) over all pairs of values (Vargha and Delaney 2000).</summary>
internal sealed class CommonLanguage : DominanceEffect
{
    public override Effect Name => Effect.CommonLanguage;

    public override string Title => "common-language effect size";

    public override string Link => "versus";

    internal override double NoEffect => 0.5;

    internal override EffectRange? Range => EffectRange.OfChance;

    internal override bool HasExactInterval(Design design) => design != Design.Paired;

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        var dominance = new Dominance(comparison.X, comparison.Y);
        var delta = dominance.Delta(resampler, betweenParticipants: false);
        return delta.Map(value => (value + 1) / 2, Quantity.Unitless);
    }

    protected override IntervalFamily FromDelta(IntervalFamily delta) =>
        delta.Mapped(value => (value + 1) / 2, ToDelta) with { StandardError = delta.StandardError / 2 };

    protected override double ToDelta(double estimate) => 2 * estimate - 1;
}
