using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Widening;

/// <summary>An interval that holds at all looks together, however often the data are looked at.</summary>
/// <remarks>
/// The asymptotic confidence sequence of Waudby-Smith and others, "Time-uniform central limit theory and asymptotic
/// confidence sequences". With k = N·(−2 ln α + ln(1 − 2 ln α))/plannedN, Student's quantile becomes
/// c = √((1 + 1/k)·ln((1 + k)/α²)). It is narrowest near the planned size, and valid at any other.
/// </remarks>
internal static class Sequential
{
    /// <summary>docs/coverage.md shows that the level holds from this size of each group on.</summary>
    public const int FewestUnits = 100;

    private static readonly IntervalMethod Plain = new("sequential", "sequential");
    private static readonly IntervalMethod SkewAdjusted = new("hallSequential", "skew-adjusted sequential");

    /// <summary>The sequential form of a t or Fieller interval.</summary>
    /// <param name="sizes">One for each independent group.</param>
    public static IntervalFamily Of(IntervalFamily usual, IReadOnlyList<double> sizes, IntervalOptions intervals, double noEffect)
    {
        if (!double.IsFinite(usual.Estimate)) return usual;
        bool hasEnough = sizes.Min() >= FewestUnits;
        if (!hasEnough || usual.AtCritical is not { } boundsAt || boundsAt(1).Lower == boundsAt(1).Upper)
        {
            string why = hasEnough ? "values that vary" : $"at least {FewestUnits} units in each group";
            return new(usual.Estimate, _ => IntervalFamily.NoBounds)
            {
                Method = Plain,
                WhyNull = $"A sequential interval needs {why}, so there is none at this look.",
            };
        }

        double logs = -2 * Math.Log(intervals.Level.Alpha);
        double k = sizes.Sum() * (logs + Math.Log(1 + logs)) / intervals.PlannedN!.Value;
        double CriticalAt(double tail) => Math.Sqrt((1 + 1 / k) * (Math.Log(1 + k) - 2 * Math.Log(2 * tail)));
        Tails TailsAt(double value)
        {
            double z = IntervalFamily.CriticalThatReaches(value, usual.Estimate, boundsAt);
            double outer = Math.Min(1, Math.Sqrt(1 + k) * Math.Exp(-z * z * k / (2 + 2 * k))) / 2;
            return z < 0 ? new(outer, 1 - outer) : new(1 - outer, outer);
        }

        var sequential = usual with
        {
            Bounds = tail => boundsAt(CriticalAt(tail)),
            TailsAt = TailsAt,
            Method = usual.Method.Name.StartsWith(Hall.Method.Name, StringComparison.Ordinal) ? SkewAdjusted : Plain,
            HasCurve = false,
        };
        return sequential.Testing(noEffect);
    }
}
