using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Where an effect lies among the data: an effect e stands level with the value Reference + e·Unit.</summary>
/// <param name="Reference">The centre of y that the effect uses (its mean, median or trimmed mean), or mu.</param>
public sealed record EffectScale(double Reference, double Unit);

/// <param name="Distribution">
/// Values whose density is the curve to draw beside the interval: the replicates, or quantiles of an exact interval's
/// distribution. All are finite; there are none without an interval.
/// </param>
public sealed record EffectResult(Effect Effect, IntervalEstimate Estimate, Func<double[]> Distribution)
{
    /// <summary>Null for an effect that is not a distance between two centres, or that is undefined.</summary>
    public Func<EffectScale?> Scale { get; init; } = () => null;

    internal static EffectResult Of(Effect effect, ExactEffect exact, IntervalOptions intervals, Warnings warnings)
    {
        var estimate = exact.At(intervals);
        bool wanted = intervals.Kind != IntervalKind.None;
        string? gap = estimate switch
        {
            { Estimate: null } => $"These data leave {effect.Title()} undefined: they do not vary, or are too few.",
            { Lower: null } or { Upper: null } when wanted =>
                $"These data leave the interval of {effect.Title()} undefined: they vary too little, or are too few.",
            _ when wanted && estimate.Lower == estimate.Upper =>
                $"These data leave the uncertainty of {effect.Title()} undefined: its standard error is 0, " +
                "so the interval has no width and there is no p-value.",
            _ => null,
        };
        if (gap is not null) warnings.Add(WarningCode.Undefined, gap);
        return new(effect, estimate, () => wanted ? exact.Quantiles() : []);
    }

    internal static EffectResult Of(Effect effect, Quantity quantity, IntervalEstimate estimate)
    {
        double[] replicates = estimate.Lower is null ? [] : quantity.DefinedReplicates();
        return new(effect, estimate, () => replicates);
    }

    /// <summary>Converts Cohen's d, with its interval and curve.</summary>
    internal EffectResult ConvertedTo(Effect effect, Conversion conversion, Warnings warnings)
    {
        var converted = conversion.FromD(effect, Estimate);
        if (converted.Upper is null && Estimate.Upper is not null || converted.Estimate is null && Estimate.Estimate is not null)
            warnings.Add(WarningCode.Undefined, $"The {effect.Title()} or its upper bound is too large to be represented.");
        return new(effect, converted, () => [.. Distribution().Select(d => conversion.FromD(effect, d)).Where(double.IsFinite)]);
    }
}
