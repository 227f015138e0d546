using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>The scale on which effects are near normal, and so are pooled. No effect is 0 on each.</summary>
/// <param name="Name">What an answer calls it.</param>
/// <param name="Onto">From the effect to the scale.</param>
/// <param name="Back">From the scale to the effect.</param>
public sealed record PoolingScale(string Name, Func<double, double> Onto, Func<double, double> Back)
{
    public static PoolingScale Identity { get; } = new("identity", value => value, value => value);

    public static PoolingScale Log { get; } = new("log", Math.Log, Math.Exp) { Remark = " on the log scale" };

    public static PoolingScale FisherZ { get; } = new("fisherZ", Math.Atanh, Math.Tanh) { Remark = " in Fisher's z" };

    /// <summary>What follows a number that stays on the scale.</summary>
    public string Remark { get; private init; } = "";

    /// <summary>No value lies further from 0 than this.</summary>
    internal double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>That of one subgroup minus another. A difference of z is no correlation, so it stays in z.</summary>
    internal PoolingScale OfDifferences => this == FisherZ ? Identity : this with { Limit = 2 * Limit };

    /// <summary>centre ± reach, turned back.</summary>
    internal IntervalEstimate Interval(double centre, double reach, IntervalMethod method) =>
        Interval(centre, (centre - reach, centre + reach), method);

    internal IntervalEstimate Interval(double centre, (double Lower, double Upper) bounds, IntervalMethod method)
    {
        double Shown(double value) => Back(Math.Clamp(value, -Limit, Limit));
        return IntervalEstimate.Of(Shown(centre), Shown(bounds.Lower), Shown(bounds.Upper), method);
    }
}
