using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A difference of means over a standard deviation, with a noncentral t interval.</summary>
internal abstract class ClassicD : StandardisedDifference, IRestsOnMeans
{
    // A margin's end may stand for an infinite d.
    private const double FarthestT = 1e100;

    private static readonly Cost PivotCost = new(Seconds: 1e-4);

    public virtual bool FollowsFromT => true;

    public virtual bool PoolsVariances => true;

    protected override string CentreName => "mean";

    public override string ExactMethodIn(Design design) => design switch
    {
        _ when TakesMagInterval(design) => "noncentral t, MAG method",
        Design.UnequalVariances => "noncentral t, unequal variances",
        _ => "noncentral t",
    };

    public ExactEffect Exact(MeanContrast contrast, EffectOptions options)
    {
        double spread = SpreadOf(contrast, options.Control);
        double factor = CorrectionOf(contrast, options.BiasCorrection);
        double estimate = contrast.Over(spread) * factor;
        var (t, error, df) = PivotOf(contrast, options.Control);
        if (!double.IsFinite(estimate + t)) return new(estimate, _ => ExactEffect.NoBounds);

        double scale = error / spread;
        return TakesMagInterval(contrast.Design)
            ? WithMagBounds(estimate, t, df, scale)
            : WithPivotBounds(estimate, t, df, scale, factor);
    }

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison) =>
        Exact(comparison.ContrastOfMeans(), comparison.Options);

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + PivotCost;

    internal override ExactEffect Robust(Comparison comparison)
    {
        var d = Standardise(comparison, Resampler.None, (x, y) => x - y, corrected: false);
        return Jackknifed(comparison.ContrastOfMeans(), d, comparison.Options);
    }

    /// <summary>d ± t·SE by the jackknife, widened to hold the exact interval.</summary>
    /// <param name="d">Without Hedges' factor.</param>
    internal ExactEffect Jackknifed(MeanContrast contrast, Quantity d, EffectOptions options)
    {
        var exact = Exact(contrast, options);
        if (JackknifeError.Of(d) is not var (error, df)) return exact;

        double factor = CorrectionOf(contrast, options.BiasCorrection);
        (double, double) BoundsAt(double tail)
        {
            double reach = Student.Critical(2 * tail, df) * error * factor;
            var (lower, upper) = exact.Bounds(tail);
            return (double.MinNumber(exact.Estimate - reach, lower), double.MaxNumber(exact.Estimate + reach, upper));
        }

        return new(exact.Estimate, BoundsAt) { Method = Methods.Jackknife };
    }

    internal override Column[] AveragedIn(Comparison comparison) => Prepare(comparison).Columns;

    internal override bool ResamplesSpreads => true;

    internal override double PValueOfTest(Comparison comparison, Warnings warnings)
    {
        var contrast = comparison.ContrastOfMeans();
        return (PoolsVariances ? contrast : contrast with { Design = Design.UnequalVariances }).PValue;
    }

    internal override Cost RobustCost(Comparison comparison) =>
        PivotCost + ResamplingCost(comparison, Resampler.None with { NeedsJackknife = true });

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        var samples = Prepare(comparison).Samples.All;
        if (NormalityCheck.Of(samples, "a standardised mean", Relief.Partial, comparison.Among) is { } doubt)
        {
            string ranks = comparison.HasY ? "cliffsDelta" : "medianDifference";
            yield return doubt with { Alternative = $"The effect {ranks} does not depend on the tails." };
        }
        if (PoolsVariances && resampler.Count == 0)
            yield return comparison.ContrastOfMeans().DoubtOfPooling(comparison.Among);
    }

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, comparison.Mu);

    /// <summary>The statistic that follows a noncentral t, its denominator and degrees of freedom.</summary>
    protected virtual (double T, double Error, double Df) PivotOf(MeanContrast contrast, Control control) =>
        (contrast.T, contrast.StandardError, contrast.Df);

    protected virtual bool TakesMagInterval(Design design) => design == Design.Paired;

    protected override (Quantity Centre, Quantity Spread) Summarise(
        Column column, double origin, Resampler resampler) =>
        MomentEstimator.Of(column, origin, resampler, withSpread: true);

    protected override Cost SummaryCost(Sample sample, bool linked, Resampler resampler) =>
        MomentEstimator.CostOf(sample, resampler, withSpread: true);

    private double CorrectionOf(MeanContrast contrast, BiasCorrection kind) =>
        IsCorrected ? Hedges.Correction(contrast.CorrectionDf(kind), kind) : 1;

    // The noncentralities that leave t in either tail (Steiger and Fouladi 1997). Assumes normal data.
    private static ExactEffect WithPivotBounds(double estimate, double t, double df, double scale, double factor)
    {
        var distribution = new NoncentralT(df);
        (double, double) BoundsAt(double tail) => (
            -distribution.UpperNoncentrality(-t, tail) * scale * factor,
            distribution.UpperNoncentrality(t, tail) * scale * factor);
        Tails TailsAt(double value)
        {
            double noncentrality = Finite(value / scale / factor);
            return new(distribution.Cdf(-t, -noncentrality), distribution.Cdf(t, noncentrality));
        }

        return new(estimate, BoundsAt) { TailsAt = TailsAt };
    }

    // Quantiles of the noncentral t at t·J²: the "MAG" interval, which MATLAB gives paired d and g alike.
    private static ExactEffect WithMagBounds(double estimate, double t, double df, double scale)
    {
        if (df < 2) return new(estimate, _ => ExactEffect.NoBounds);
        var distribution = new NoncentralT(df);
        double noncentrality = t * Math.Pow(Hedges.Correction(df), 2);
        (double, double) BoundsAt(double tail) => (
            distribution.Quantile(tail, noncentrality) * scale,
            -distribution.Quantile(tail, -noncentrality) * scale);
        Tails TailsAt(double value)
        {
            double bound = Finite(value / scale);
            return new(distribution.Cdf(bound, noncentrality), distribution.Cdf(-bound, -noncentrality));
        }

        return new(estimate, BoundsAt) { TailsAt = TailsAt };
    }

    private static double Finite(double value) => Math.Clamp(value, -FarthestT, FarthestT);
}
