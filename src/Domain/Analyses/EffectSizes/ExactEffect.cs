using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics.Interpolation;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>An estimate with a formula for its interval at any level.</summary>
/// <param name="Bounds">Given the area of one tail; NaN where the formula's conditions fail.</param>
internal sealed record ExactEffect(
    double Estimate, Func<double, (double Lower, double Upper)> Bounds, double StandardError = double.NaN, double PValue = double.NaN)
{
    private const int CurveQuantiles = 1000;

    private static readonly double[] CurveKnots = [0.4, 1.2, 2, 2.7, 3.3];
    private static readonly double[] CurveScores =
        [.. Enumerable.Range(0, CurveQuantiles).Select(i => Gaussian.Quantile((i + 0.5) / CurveQuantiles))];

    /// <summary>
    /// An effect that rests on means: Student's interval for their difference, the noncentral t for the standardised ones.
    /// </summary>
    public static ExactEffect Of(Effect effect, MeanContrast contrast, EffectOptions options)
    {
        if (effect == Effect.MeanDifference) return Difference(contrast);

        double d = contrast.Standardised(effect, options.Control), spread = contrast.SpreadFor(effect, options.Control);
        double factor = effect == Effect.HedgesG
            ? Hedges.Correction(contrast.CorrectionDf(options.BiasCorrection), options.BiasCorrection)
            : 1;
        var pivot = effect == Effect.GlassDelta ? contrast with { Design = Design.UnequalVariances } : contrast;
        double controlSize = options.Control == Control.X ? contrast.Nx : contrast.Ny;
        double df = effect == Effect.GlassDelta ? controlSize - 1 : contrast.Df;
        double t = pivot.T, scale = pivot.StandardError / spread;
        if (!double.IsFinite(d * factor + t)) return new(d * factor, _ => (double.NaN, double.NaN));

        var distribution = new NoncentralT(df);
        if (contrast.Design != Design.Paired || effect == Effect.CohensDz)
        {
            return new(d * factor, tail => (
                -distribution.UpperNoncentrality(-t, tail) * scale * factor,
                distribution.UpperNoncentrality(t, tail) * scale * factor));
        }

        // Paired d and g share the "MAG" interval that MATLAB uses.
        double noncentrality = t * Math.Pow(Hedges.Correction(df), 2);
        return new(d * factor, tail => df < 2
            ? (double.NaN, double.NaN)
            : (distribution.Quantile(tail, noncentrality) * scale, -distribution.Quantile(tail, -noncentrality) * scale));
    }

    /// <summary>Cliff's asymmetric interval, which stays between −1 and 1.</summary>
    public static ExactEffect CliffsDelta(double delta, double variance, int smallerCount) => new(delta, tail =>
    {
        double z = -Gaussian.Quantile(tail), room = 1 - delta * delta;
        if (double.IsNaN(variance)) return (double.NaN, double.NaN);
        if (room == 0)
        {
            double inner = (smallerCount - z * z) / (smallerCount + z * z);
            return delta > 0 ? (inner, 1) : (-1, -inner);
        }
        double reach = z * Math.Sqrt(variance * (room * room + z * z * variance)), divisor = room + z * z * variance;
        return ((delta * room - reach) / divisor, (delta * room + reach) / divisor);
    }, Math.Abs(delta) < 1 ? Math.Sqrt(variance) : double.NaN);

    /// <summary>By Fisher's z.</summary>
    public static ExactEffect PearsonR(double r, int n) => new(r, tail =>
    {
        double reach = n < 4 ? double.NaN : -Gaussian.Quantile(tail) / Math.Sqrt(n - 3);
        return (Math.Tanh(Math.Atanh(r) - reach), Math.Tanh(Math.Atanh(r) + reach));
    });

    public ExactEffect Rescaled(double factor, double shift) => new(Estimate * factor + shift, tail =>
    {
        var (lower, upper) = Bounds(tail);
        return (lower * factor + shift, upper * factor + shift);
    }, StandardError * factor);

    /// <param name="options">With the kind none, the estimate stands alone.</param>
    public IntervalEstimate At(IntervalOptions options)
    {
        if (options.Kind == IntervalKind.None) return IntervalEstimate.Point(Estimate);
        var (lower, upper) = Bounds(options.Level.Alpha / 2);
        return IntervalEstimate.Of(Estimate, lower, upper, Names.Of(IntervalKind.Exact)) with
        {
            StandardError = IntervalEstimate.Defined(StandardError),
            PValue = IntervalEstimate.Defined(PValue),
        };
    }

    /// <summary>Evenly spaced quantiles of the distribution whose central intervals are these: its curve, with no resampling.</summary>
    public double[] Quantiles()
    {
        var bounds = Array.ConvertAll(CurveKnots, z => Bounds(Gaussian.Cdf(-z)));
        double width = bounds[0].Upper - bounds[0].Lower;
        if (!(width > 0) || !double.IsFinite(bounds[^1].Upper - bounds[^1].Lower)) return [];

        double[] scores = [.. CurveKnots.Reverse().Select(z => -z), .. CurveKnots];
        double[] values =
        [
            .. bounds.Reverse().Select(pair => (pair.Lower - Estimate) / width),
            .. bounds.Select(pair => (pair.Upper - Estimate) / width),
        ];
        var curve = CubicSpline.InterpolatePchipSorted(scores, values);
        return Array.ConvertAll(CurveScores, z => Estimate + width * curve.Interpolate(z));
    }

    private static ExactEffect Difference(MeanContrast contrast) => new(contrast.Difference, tail =>
    {
        double reach = contrast.StandardError > 0 ? Student.Critical(2 * tail, contrast.TestDf) * contrast.StandardError : 0;
        return (contrast.Difference - reach, contrast.Difference + reach);
    }, contrast.StandardError, contrast.PValue);
}
