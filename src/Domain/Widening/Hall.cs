using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Widening;

/// <summary>Lengthens a t interval on the side of the longer tail, by Hall's (1992) transformation.</summary>
/// <remarks>
/// For an estimate with skewness g, h(t) = (3/g)(∛(1 + g(t − g/6)) − 1). The interval reaches max(h(c), c) standard
/// errors down and max(−h(−c), c) up, where c is Student's quantile, so it always holds the t interval.
/// </remarks>
internal static class Hall
{
    // h leaps where its cube root passes 0. In simulation, this many times the first-order correction g(2c² + 1)/6
    // keeps the coverage, and makes the widest intervals a third narrower.
    private const double MostCorrections = 3;

    public static readonly IntervalMethod Method = new("hall", "Hall's skew-adjusted t");

    /// <summary>How many standard errors the interval reaches below and above its estimate.</summary>
    public static Reaches Criticals(double skewness, double critical)
    {
        double most = critical + MostCorrections * Math.Abs(skewness) * (2 * critical * critical + 1) / 6;
        double Limited(double reach) => Math.Min(Math.Max(reach, critical), most);
        return new(Limited(Transform(critical, skewness)), Limited(-Transform(-critical, skewness)));
    }

    /// <summary>The reaches of one weighted mean.</summary>
    public static Reaches ReachesOf(WeightedSample part, double critical)
    {
        if (!part.Varies) return default;
        var own = Criticals(part.SkewnessOfMean, critical);
        var suspected = part.SuspectedSkewness == 0 ? own : Criticals(part.SuspectedSkewness, critical);
        return new Reaches(Math.Max(own.Down, suspected.Down), Math.Max(own.Up, suspected.Up)).Times(part.Error);
    }

    /// <summary>For a sum of independent parts, whose reaches add as squares do.</summary>
    /// <param name="reachesOf">Given a part and the critical value.</param>
    public static IntervalFamily OfSum<TPart>(
        double estimate, IReadOnlyList<TPart> parts, double df, Func<TPart, double, Reaches> reachesOf) =>
        IntervalFamily.OfCritical(estimate, df, Method, critical =>
        {
            Reaches sum = default;
            for (int i = 0; i < parts.Count; i++) sum = sum.Plus(reachesOf(parts[i], critical));
            return (estimate - sum.Down, estimate + sum.Up);
        });

    /// <summary>Widens a t interval of a weighted sum of means, and gives it its own p-value against 0.</summary>
    public static IntervalFamily Widen(IntervalFamily usual, IReadOnlyList<WeightedSample> parts, double df)
    {
        if (!(usual.StandardError > 0)) return usual;
        var widened = OfSum(usual.Estimate, parts, df, ReachesOf).Holding(usual);
        return widened.Testing(0) with { StandardError = usual.StandardError };
    }

    // With r the cube root, r − 1 = (r³ − 1)/(r² + r + 1), so nothing is divided by a skewness of 0.
    private static double Transform(double t, double skewness)
    {
        double shifted = t - skewness / 6;
        double root = Math.Cbrt(1 + skewness * shifted);
        return 3 * shifted / (root * root + root + 1);
    }
}
