using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using MathNet.Numerics.Interpolation;

namespace EstimationApi.Domain.Effects;

/// <summary>An estimate with a formula for its interval at any level.</summary>
/// <param name="Bounds">Given the area of one tail; NaN where the formula's conditions fail.</param>
internal sealed record ExactEffect(double Estimate, Func<double, (double Lower, double Upper)> Bounds)
{
    public static readonly (double Lower, double Upper) NoBounds = (double.NaN, double.NaN);

    private const int CurveQuantiles = 1000;

    // The normal scores at which the bounds are worked out. A spline gives those between.
    private static readonly double[] CurveKnots = [0.4, 1.2, 2, 2.7, 3.3];
    private static readonly double[] CurveScores =
        [.. Enumerable.Range(0, CurveQuantiles).Select(i => Gaussian.Quantile((i + 0.5) / CurveQuantiles))];

    public double StandardError { get; init; } = double.NaN;

    public double PValue { get; init; } = double.NaN;

    /// <summary>The name that an answer gives the method.</summary>
    public string Method { get; init; } = Names.Of(IntervalKind.Exact);

    /// <summary>False for bounds that only limit the error, and so are no distribution's quantiles.</summary>
    public bool HasCurve { get; init; } = true;

    /// <summary>The inverse of <see cref="Bounds"/>, where there is a formula for it.</summary>
    public Func<double, Tails>? TailsAt { get; init; }

    /// <summary>The least tail that its bounds can hold. They stay as they are for a smaller one.</summary>
    public double LeastTail { get; init; }

    /// <summary>The warning if the estimate or a bound is null, where the cause is not a lack of spread.</summary>
    public string? WhyNull { get; init; }

    /// <summary>The warning if the bounds are equal, where the cause is not a standard error of 0.</summary>
    public string? WhyNoWidth { get; init; }

    public static ExactEffect Undefined(string why) => new(double.NaN, _ => NoBounds) { WhyNull = why };

    /// <summary>estimate ± t·SE (Student 1908; Welch 1947). Assumes that the estimate is near normal.</summary>
    public static ExactEffect OfT(double estimate, double error, double df)
    {
        (double, double) BoundsAt(double tail)
        {
            double reach = error > 0 ? Student.Critical(2 * tail, df) * error : 0;
            return (estimate - reach, estimate + reach);
        }

        double t = error > 0 ? estimate / error : double.NaN;
        return new(estimate, BoundsAt)
        {
            StandardError = error,
            PValue = Student.TwoSidedP(t, df),
            TailsAt = value => Tails.OfT((value - estimate) / error, df),
        };
    }

    /// <summary>For a formula that takes the normal quantile z in place of the tail.</summary>
    public static ExactEffect OfScore(double estimate, string method, Func<double, (double, double)> boundsAt) =>
        new(estimate, tail => boundsAt(-Gaussian.Quantile(tail))) { Method = method };

    /// <summary>An increasing function of it, with its bounds alone.</summary>
    public ExactEffect Mapped(Func<double, double> function)
    {
        (double, double) BoundsAt(double tail)
        {
            var (lower, upper) = Bounds(tail);
            return (function(lower), function(upper));
        }

        return new(function(Estimate), BoundsAt) { Method = Method };
    }

    public ExactEffect Rescaled(double factor, double shift)
    {
        (double, double) BoundsAt(double tail)
        {
            var (lower, upper) = Bounds(tail);
            return (lower * factor + shift, upper * factor + shift);
        }

        return new(Estimate * factor + shift, BoundsAt) { StandardError = StandardError * factor };
    }

    /// <param name="options">With the kind none, the estimate stands alone.</param>
    public IntervalEstimate At(IntervalOptions options)
    {
        if (options.Kind == IntervalKind.None) return IntervalEstimate.Point(Estimate);
        var (lower, upper) = Bounds(options.Level.Alpha / 2);
        return IntervalEstimate.Of(Estimate, lower, upper, Method) with
        {
            StandardError = IntervalEstimate.Defined(StandardError),
            PValue = IntervalEstimate.Defined(PValue),
        };
    }

    public IntervalFamily Family() => new(level => At(new IntervalOptions(IntervalKind.Exact, level)))
    {
        Formula = TailsAt is null ? null : (_, value) => TailsAt(value),
        LeastTail = LeastTail,
    };

    /// <summary>
    /// Evenly spaced quantiles of the distribution whose central intervals are these: its curve, with
    /// no resampling.
    /// </summary>
    public double[] Quantiles()
    {
        if (!HasCurve) return [];
        var bounds = Array.ConvertAll(CurveKnots, z => Bounds(Gaussian.Cdf(-z)));
        double narrowest = bounds[0].Upper - bounds[0].Lower;
        double widest = bounds[^1].Upper - bounds[^1].Lower;
        if (!(narrowest > 0) || !double.IsFinite(widest)) return [];

        double[] scores = [.. CurveKnots.Reverse().Select(z => -z), .. CurveKnots];
        var lowers = bounds.Reverse().Select(pair => pair.Lower);
        var uppers = bounds.Select(pair => pair.Upper);
        double[] offsets = [.. lowers.Concat(uppers).Select(bound => (bound - Estimate) / narrowest)];
        var curve = CubicSpline.InterpolatePchipSorted(scores, offsets);
        return Array.ConvertAll(CurveScores, z => Estimate + narrowest * curve.Interpolate(z));
    }
}
