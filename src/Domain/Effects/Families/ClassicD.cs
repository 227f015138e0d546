using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A difference of means over a standard deviation, with a noncentral t interval.</summary>
internal abstract class ClassicD : StandardisedDifference, IRestsOnMeans
{
    private static readonly Cost PivotCost = new(Seconds: 1e-4);

    public virtual bool FollowsFromT => true;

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
            ? new(estimate, MagBounds(t, df, scale))
            : new(estimate, PivotBounds(t, df, scale, factor));
    }

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison) =>
        Exact(comparison.ContrastOfMeans(), comparison.Options);

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + PivotCost;

    /// <summary>The statistic that follows a noncentral t, its denominator and degrees of freedom.</summary>
    protected virtual (double T, double Error, double Df) PivotOf(MeanContrast contrast, Control control) =>
        (contrast.T, contrast.StandardError, contrast.Df);

    protected virtual bool TakesMagInterval(Design design) => design == Design.Paired;

    protected override (Quantity Centre, Quantity Spread) Summarise(
        Column column, double origin, Resampler resampler) =>
        MomentEstimator.Of(column, origin, resampler, withSpread: true);

    protected override Cost SummaryCost(int n, bool linked, Resampler resampler) =>
        MomentEstimator.CostOf(n, resampler, withSpread: true);

    private double CorrectionOf(MeanContrast contrast, BiasCorrection kind) =>
        IsCorrected ? Hedges.Correction(contrast.CorrectionDf(kind), kind) : 1;

    // The noncentralities that leave t in either tail (Steiger and Fouladi 1997). Assumes normal data.
    private static Func<double, (double, double)> PivotBounds(double t, double df, double scale, double factor)
    {
        var distribution = new NoncentralT(df);
        return tail => (
            -distribution.UpperNoncentrality(-t, tail) * scale * factor,
            distribution.UpperNoncentrality(t, tail) * scale * factor);
    }

    // Quantiles of the noncentral t at t·J²: the "MAG" interval, which MATLAB gives paired d and g alike.
    private static Func<double, (double, double)> MagBounds(double t, double df, double scale)
    {
        if (df < 2) return _ => ExactEffect.NoBounds;
        var distribution = new NoncentralT(df);
        double noncentrality = t * Math.Pow(Hedges.Correction(df), 2);
        return tail => (
            distribution.Quantile(tail, noncentrality) * scale,
            -distribution.Quantile(tail, -noncentrality) * scale);
    }
}
