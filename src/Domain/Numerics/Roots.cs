using MathNet.Numerics.RootFinding;

namespace EstimationApi.Domain.Numerics;

internal static class Roots
{
    /// <summary>Where an increasing function crosses zero, searching outward from a guess. NaN if it never does.</summary>
    /// <param name="step">How far off the guess may well be. The root is found to 1e-13 of that.</param>
    public static double OfIncreasing(Func<double, double> function, double guess, double step)
    {
        double InSteps(double steps) => function(guess + steps * step);

        double low = -1, high = 1;
        while (InSteps(low) > 0 && double.IsFinite(low)) (low, high) = (2 * low, low);
        while (InSteps(high) < 0 && double.IsFinite(high)) (low, high) = (high, 2 * high);
        if (!double.IsFinite(low) || !double.IsFinite(high)) return double.NaN;

        double accuracy = 1e-13 * Math.Max(-low, high);
        return Brent.TryFindRoot(InSteps, low, high, accuracy, 500, out double root) ? guess + root * step : double.NaN;
    }
}
