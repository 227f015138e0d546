using MathNet.Numerics.RootFinding;

namespace EstimationApi.Domain.Numerics;

internal static class Roots
{
    /// <summary>Where an increasing function crosses zero, searching outward from a guess. NaN if it never does.</summary>
    /// <param name="step">How far off the guess may well be. The root is found to 1e-11 of that.</param>
    public static double OfIncreasing(Func<double, double> function, double guess, double step)
    {
        // Brent's method starts by asking again for the ends of the bracket.
        var known = new Dictionary<double, double>();
        double InSteps(double steps) => known.TryGetValue(steps, out double value) ? value : known[steps] = function(guess + steps * step);

        double low = -1, high = 1;
        while (InSteps(low) > 0 && double.IsFinite(low)) (low, high) = (2 * low, low);
        while (InSteps(high) < 0 && double.IsFinite(high)) (low, high) = (high, 2 * high);
        if (!double.IsFinite(low) || !double.IsFinite(high)) return double.NaN;

        double accuracy = 1e-11 * Math.Max(-low, high);

        // MathNet reports failure when rounding keeps the function from getting that close to 0, but it has found the crossing by then.
        Brent.TryFindRoot(InSteps, low, high, accuracy, 100, out double root);
        return double.IsNaN(InSteps(low) + InSteps(high)) ? double.NaN : guess + root * step;
    }
}
