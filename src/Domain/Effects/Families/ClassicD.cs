using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>A difference of means over a standard deviation, with a noncentral t interval.</summary>
internal abstract class ClassicD : StandardisedDifference, IRestsOnMeans
{
    // A margin's end may stand for an infinite d.
    private const double FarthestT = 1e100;

    // The shape of one sample may raise the variance of its d by this factor before the interval allows for it.
    private const double MostInflation = 1.3;

    private static readonly Cost PivotCost = new(Seconds: 1e-4);

    public virtual bool FollowsFromT => true;

    internal override bool PoolsVariances => true;

    protected override string CentreName => "mean";

    public IntervalFamily Exact(MeanContrast contrast, EffectOptions options)
    {
        double spread = SpreadOf(contrast, options.Control);
        double factor = CorrectionOf(contrast, options.BiasCorrection);
        double estimate = contrast.Over(spread) * factor;
        var (t, error, df) = PivotOf(contrast, options.Control);
        if (!double.IsFinite(estimate + t)) return new(estimate, _ => IntervalFamily.NoBounds);

        double scale = error / spread;
        if (TakesMagInterval(contrast.Design))
            return WithMagBounds(estimate, t, df, scale) with { Method = Methods.Exact("noncentral t, MAG method") };
        string title = contrast.Design == Design.UnequalVariances ? "noncentral t, unequal variances" : "noncentral t";
        return WithPivotBounds(estimate, t, df, scale, factor) with { Method = Methods.Exact(title) };
    }

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) =>
        Exact(comparison.ContrastOfMeans(), comparison.Options);

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + PivotCost;

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact)
    {
        var samples = Prepare(comparison).AllSamples;
        if (NormalityCheck.IsInDoubt(samples)) return true;
        if (samples is [var only]) return InflationOf(exact.Estimate, only.Shape) > MostInflation;
        return SkewCheck.IsSkewed([.. samples.Select(sample => new WeightedSample(sample))])
            || (PoolsVariances && comparison.DoubtOfPooling(among: 1) is not null);
    }

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact) =>
        Jackknifed(Resample(comparison, Resampler.None), exact);

    internal override Cost WideningCost(Comparison comparison) =>
        ResamplingCost(comparison, Resampler.None with { NeedsJackknife = true });

    /// <summary>The jackknife's interval, widened to hold the exact one.</summary>
    internal static IntervalFamily Jackknifed(Quantity d, IntervalFamily exact) =>
        JackknifeInterval.Of(d) is { } jackknife ? exact.Holding(jackknife) with { Method = jackknife.Method } : exact;

    /// <summary>For summaries with unequal spreads: the noncentral t interval of Welch's t, in pooled standard deviations.</summary>
    internal IntervalFamily Unpooled(MeanContrast contrast, EffectOptions options)
    {
        var (x, y) = (contrast.X, contrast.Y);
        double df = Student.DfOfSum(x.Spread * Math.Sqrt(x.N - 1), x.N - 1, y.Spread * Math.Sqrt(y.N - 1), y.N - 1);
        var welch = contrast with { Design = Design.UnequalVariances };
        var exact = Exact(contrast, options);
        double scale = welch.StandardError / contrast.Standardiser;
        var unpooled = WithPivotBounds(exact.Estimate, welch.T, Math.Min(df, welch.TestDf), scale, CorrectionOf(contrast, options.BiasCorrection));
        return exact.Holding(unpooled) with { Method = new("noncentralWelch", "noncentral t with Welch's error") };
    }

    internal override Column[] AveragedIn(Comparison comparison) => Prepare(comparison).Columns;

    internal override bool ResamplesSpreads => true;

    internal override double PValueOfTest(Comparison comparison, Warnings warnings)
    {
        var contrast = comparison.ContrastOfMeans();
        return (PoolsVariances ? contrast : contrast with { Design = Design.UnequalVariances }).PValue;
    }

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        var samples = Prepare(comparison).AllSamples;
        if (NormalityCheck.Of(samples, "a standardised mean", Relief.Full, comparison.Among) is { } doubt)
        {
            string ranks = comparison.HasY ? "cliffsDelta" : "medianDifference";
            yield return doubt with { Alternative = $"The effect {ranks} does not depend on the tails." };
        }
        if (PoolsVariances && resampler.Count == 0) yield return comparison.DoubtOfPooling(comparison.Among);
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
    private static IntervalFamily WithPivotBounds(double estimate, double t, double df, double scale, double factor)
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
    private static IntervalFamily WithMagBounds(double estimate, double t, double df, double scale)
    {
        if (df < 2) return new(estimate, _ => IntervalFamily.NoBounds);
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

    // The large-sample variance of one sample's d, over that in normal data.
    private static double InflationOf(double d, Shape shape) =>
        (1 - d * shape.Skewness + d * d * (shape.Kurtosis - 1) / 4) / (1 + d * d / 2);

    private static double Finite(double value) => Math.Clamp(value, -FarthestT, FarthestT);
}
