using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>Fieller's (1954) interval for a ratio of means: the ρ for which a t test accepts x − ρy = 0.</summary>
/// <remarks>
/// With s and e the standard errors of x − Ry and of y, both over y, and k = −e times their correlation,
/// the bounds are R − s/(g + k) and R + s/(g − k), for g = √(k² + 1/t² − e²). A bound is infinite where
/// y's own interval reaches 0. Assumes that the means are near normal.
/// </remarks>
internal static class Fieller
{
    private const string Unbounded =
        "The mean that is divided by is not clearly above 0, so a bound of the ratio is infinite, and null. " +
        "meanDifference has bounds.";

    private static readonly IntervalMethod SkewAdjusted = new("hallFieller", "skew-adjusted Fieller");

    public static IntervalFamily Of(MeanPair means)
    {
        double ratio = means.X / means.Y;
        if (!(means.Y > 0) || !double.IsFinite(ratio))
        {
            string why = means.Y > 0 ? Ratio.TooLarge : Ratio.NotPositive("mean");
            return IntervalFamily.Undefined(why) with { Method = Methods.Fieller };
        }

        var gap = means.GapAt(ratio);
        double error = gap.StandardError / means.Y;
        if (error == 0) return new(ratio, _ => (ratio, ratio)) { Method = Methods.Fieller, StandardError = 0 };

        var family = IntervalFamily.OfCritical(ratio, gap.Df, Methods.Fieller, t => Bounds(means, gap, new(t, t)));
        return family.Testing(1) with { StandardError = error, WhyNull = Unbounded };
    }

    /// <summary>The same with <see cref="Hall"/>'s reaches in place of t standard errors.</summary>
    public static IntervalFamily AllowingForSkew(MeanPair means, IntervalFamily usual)
    {
        if (!(usual.StandardError > 0 || usual.Estimate == 0)) return usual;
        var gap = means.GapAt(usual.Estimate);
        var widened = usual with { Method = SkewAdjusted, WhyNull = Unbounded };
        IntervalFamily Held(double df, Func<double, (double, double)> boundsAt) =>
            widened.Holding(IntervalFamily.OfCritical(usual.Estimate, df, SkewAdjusted, boundsAt));

        if (means.PartsAt(usual.Estimate) is [var residuals])
            return Held(gap.Df, t => Bounds(means, gap, Hall.Criticals(residuals.SkewnessOfMean, t))).Testing(1);

        var parts = means.PartsAt(1);
        widened = Held(gap.Df, t => Joined(means, Hall.ReachesOf(parts[0], t), Hall.ReachesOf(parts[1], t).Times(-1)));
        bool areAmounts = parts.All(part => part.Sample.MayBeAmounts);
        return (areAmounts ? Held(parts.Sum(part => part.Sample.N - 1.0), OfOneShape(usual.Estimate, parts)) : widened).Testing(1);
    }

    private static (double, double) Bounds(MeanPair means, Gap gap, Reaches criticals)
    {
        double errorOfY = means.ErrorOfY / means.Y;
        double lean = -gap.CorrelationWithY * errorOfY;
        double Reach(double t, double side)
        {
            double divisor = Math.Sqrt(lean * lean + 1 / (t * t) - errorOfY * errorOfY) + side * lean;
            return divisor > 0 ? gap.StandardError / means.Y / divisor : double.PositiveInfinity;
        }

        double ratio = means.X / means.Y;
        return (ratio - Reach(criticals.Down, side: 1), ratio + Reach(criticals.Up, side: -1));
    }

    // The ρ with (x − ρy)² = a² + ρ²b², where a and b are the reaches of x and y that bring x − ρy towards 0
    // (MOVER: Donner and Zou 2012). Everything is in units of y.
    private static (double, double) Joined(MeanPair means, Reaches ofX, Reaches ofY)
    {
        double LowerBound(double ratio, double reachOfX)
        {
            double a = reachOfX / means.Y;
            double b = (ratio >= a ? ofY.Up : ofY.Down) / means.Y;
            double root = Math.Sqrt(a * a + b * b * (ratio - a) * (ratio + a));
            if (ratio >= a) return ratio == 0 ? 0 : (ratio - a) * (ratio + a) / (ratio + root);
            return b < 1 ? (ratio - root) / (1 - b * b) : double.NegativeInfinity;
        }

        double ratio = means.X / means.Y;
        return (LowerBound(ratio, ofX.Down), -LowerBound(-ratio, ofX.Up));
    }

    // The score interval for amounts that share one coefficient of variation. As pooling does for a difference, it
    // lends the long tail that one sample shows to another that happens to lack it.
    private static Func<double, (double, double)> OfOneShape(double ratio, WeightedSample[] parts)
    {
        var varying = parts.Where(part => part.Varies).Select(part => part.Sample.Moments);
        double squaredVariation = varying.Sum(one => (one.Count - 1) * Math.Pow(one.StandardDeviation / one.Mean, 2))
            / varying.Sum(one => one.Count - 1.0);
        double error = Math.Sqrt(squaredVariation * parts.Sum(part => 1.0 / part.Sample.N));
        double shareOfX = parts[0].Sample.N / parts.Sum(part => (double)part.Sample.N);
        return t =>
        {
            double ofX = t * error * shareOfX;
            double ofY = t * error * (1 - shareOfX);
            return (ratio * (1 - ofX) / (1 + ofY), ofY < 1 ? ratio * (1 + ofX) / (1 - ofY) : double.PositiveInfinity);
        };
    }
}
