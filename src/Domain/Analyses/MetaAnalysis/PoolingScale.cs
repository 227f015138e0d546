using EstimationApi.Domain.Inputs;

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

    /// <summary>centre ± reach, turned back.</summary>
    internal IntervalEstimate Interval(double centre, double reach, IntervalMethod method) =>
        IntervalEstimate.Of(Back(centre), Back(centre - reach), Back(centre + reach), method);
}
