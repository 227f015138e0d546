using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using MathNet.Numerics.Interpolation;

namespace EstimationApi.Domain.Effects;

/// <summary>The distribution whose central intervals are those of a formula. A figure draws it beside the bar.</summary>
internal static class ConfidenceCurve
{
    private const int Count = 1000;

    // The bounds are worked out at these normal scores, and a spline gives those between.
    private static readonly double[] Knots = [0.4, 1.2, 2, 2.7, 3.3];
    private static readonly double[] Scores =
        [.. Enumerable.Range(0, Count).Select(i => Gaussian.Quantile((i + 0.5) / Count))];

    /// <summary>Evenly spaced quantiles of that distribution; none if it has no width or no end.</summary>
    public static double[] Quantiles(this IntervalFamily family)
    {
        if (!family.HasCurve) return [];
        var bounds = Array.ConvertAll(Knots, z => family.Bounds(Gaussian.Cdf(-z)));
        double narrowest = bounds[0].Upper - bounds[0].Lower;
        double widest = bounds[^1].Upper - bounds[^1].Lower;
        if (!(narrowest > 0) || !double.IsFinite(widest)) return [];

        double[] scores = [.. Knots.Reverse().Select(z => -z), .. Knots];
        var lowers = bounds.Reverse().Select(pair => pair.Lower);
        var uppers = bounds.Select(pair => pair.Upper);
        double[] offsets = [.. lowers.Concat(uppers).Select(bound => (bound - family.Estimate) / narrowest)];
        var curve = CubicSpline.InterpolatePchipSorted(scores, offsets);
        return Array.ConvertAll(Scores, z => family.Estimate + narrowest * curve.Interpolate(z));
    }
}
