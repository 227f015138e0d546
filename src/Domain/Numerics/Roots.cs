using MathNet.Numerics.RootFinding;

namespace EstimationApi.Domain.Numerics;

internal static class Roots
{
    private const double RelativeAccuracy = 1e-11;
    private const int MostIterations = 100;

    /// <summary>
    /// Where an increasing function crosses zero, searching outward from a guess. NaN if it never
    /// does.
    /// </summary>
    /// <param name="step">
    /// How far off the guess may well be. The root is found to 1e-11 of that.
    /// </param>
    public static double OfIncreasing(Func<double, double> function, double guess, double step)
    {
        // Brent's method starts by asking again for the ends of the bracket.
        var known = new Dictionary<double, double>();
        double InSteps(double steps)
        {
            if (known.TryGetValue(steps, out double value)) return value;
            return known[steps] = function(guess + steps * step);
        }

        var (low, high) = Bracket(InSteps);
        if (!double.IsFinite(low) || !double.IsFinite(high)) return double.NaN;

        // MathNet reports failure when rounding keeps the function from getting that close to 0,
        // but it has found the crossing by then.
        double accuracy = RelativeAccuracy * Math.Max(-low, high);
        Brent.TryFindRoot(InSteps, low, high, accuracy, MostIterations, out double root);
        return double.IsNaN(InSteps(low) + InSteps(high)) ? double.NaN : guess + root * step;
    }

    private static (double Low, double High) Bracket(Func<double, double> function)
    {
        double low = -1;
        double high = 1;
        while (function(low) > 0 && double.IsFinite(low))
        {
            high = low;
            low *= 2;
        }
        while (function(high) < 0 && double.IsFinite(high))
        {
            low = high;
            high *= 2;
        }
        return (low, high);
    }
}
