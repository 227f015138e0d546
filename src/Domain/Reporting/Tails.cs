using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Reporting;

/// <summary>The p-values of the two one-sided tests against a value.</summary>
/// <param name="Below">The least tail at which the interval's lower bound lies above the value.</param>
/// <param name="Above">The least tail at which its upper bound lies below the value.</param>
internal readonly record struct Tails(double Below, double Above)
{
    // Far more than the rounding of 1 − confidenceLevel, and far less than any printed digit.
    private const double Clearance = 1e-9;

    public double TwoSided => Math.Min(1, 2 * Math.Min(Below, Above));

    public static Tails FromBelow(double below) => new(below, 1 - below);

    public static Tails OfT(double t, double df)
    {
        double outer = Student.TwoSidedP(t, df) / 2;
        return t < 0 ? new(outer, 1 - outer) : new(1 - outer, outer);
    }

    /// <summary>
    /// Bounds that are read from resamples or ranks move in steps, so their p-value can fall one step on the wrong
    /// side of α. This moves it to the side that the interval is on.
    /// </summary>
    public static double Agreeing(double p, double alpha, bool isExcluded) =>
        isExcluded ? Math.Min(p, alpha * (1 - Clearance)) : Math.Max(p, alpha * (1 + Clearance));

    public Tails AtLeast(double least) => new(Math.Clamp(Below, least, 1), Math.Clamp(Above, least, 1));
}
