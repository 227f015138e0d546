using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Widening;

internal static class Mover
{
    /// <summary>Joins two estimates' intervals into one of their difference (MOVER: Zou and Donner 2008).</summary>
    public static IntervalFamily Difference(IntervalFamily x, IntervalFamily y, double correlation)
    {
        double Joined(double a, double b) =>
            Elementary.Hypot(a - correlation * b, b * Math.Sqrt(1 - correlation * correlation));

        double estimate = x.Estimate - y.Estimate;
        (double, double) BoundsAt(double tail)
        {
            var ofX = Reaches.Of(x.Estimate, x.Bounds(tail));
            var ofY = Reaches.Of(y.Estimate, y.Bounds(tail));
            return (estimate - Joined(ofX.Down, ofY.Up), estimate + Joined(ofX.Up, ofY.Down));
        }

        return new(estimate, BoundsAt) { Method = x.Method };
    }
}
