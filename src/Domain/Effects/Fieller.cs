using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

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

    public static ExactEffect Of(MeanPair means)
    {
        double ratio = means.X / means.Y;
        if (!(means.Y > 0) || !double.IsFinite(ratio))
        {
            string why = means.Y > 0 ? Ratio.TooLarge : Ratio.NotPositive("mean");
            return ExactEffect.Undefined(why) with { Method = Methods.Fieller };
        }

        var gap = means.GapAt(ratio);
        double error = gap.StandardError / means.Y;
        if (error == 0) return new(ratio, _ => (ratio, ratio)) { Method = Methods.Fieller, StandardError = 0 };

        double errorOfY = means.ErrorOfY / means.Y;
        double lean = -gap.CorrelationWithY * errorOfY;
        (double, double) BoundsAt(double tail)
        {
            double t = Student.Critical(2 * tail, gap.Df);
            double root = Math.Sqrt(lean * lean + 1 / (t * t) - errorOfY * errorOfY);
            double Reach(double divisor) => divisor > 0 ? error / divisor : double.NaN;
            return (ratio - Reach(root + lean), ratio + Reach(root - lean));
        }

        double errorOfDifference = means.GapAt(1).StandardError;
        return new(ratio, BoundsAt)
        {
            Method = Methods.Fieller,
            StandardError = error,
            PValue = Student.TwoSidedP(means.Difference / errorOfDifference, gap.Df),
            WhyNull = Unbounded,
        };
    }
}
