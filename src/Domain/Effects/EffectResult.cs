using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>Where an effect lies among the data: an effect e stands level with Reference + (e − NoEffect)·Unit.</summary>
/// <param name="Reference">The centre of y, or mu.</param>
/// <param name="Centre">What that centre is called: mean, median or trimmed mean.</param>
public sealed record EffectScale(double Reference, double Unit, string Centre)
{
    /// <summary>The effect that stands level with the reference: 1 for a ratio.</summary>
    public double NoEffect { get; init; }

    // Exactly 0 for a ratio, so that a tiny one keeps its digits.
    private double Origin => Reference - NoEffect * Unit;

    public double ValueAt(double effect) => Origin + effect * Unit;

    public double EffectAt(double value) => (value - Origin) / Unit;
}

/// <param name="Distribution">
/// Values whose density is the curve to draw beside the interval: the replicates, or quantiles of an
/// exact interval's distribution. All are finite; there are none without an interval.
/// </param>
public sealed record EffectResult(EffectSize Effect, IntervalEstimate Estimate, Func<double[]> Distribution) : Finding(Estimate)
{
    /// <summary>Null for an effect that is not a distance between two centres, or is undefined.</summary>
    public Func<EffectScale?> Scale { get; init; } = () => null;

    /// <summary>Null unless a permutation test was asked for.</summary>
    public Permutation? Permutation { get; init; }

    /// <summary>The share of the difference's variance that a covariate removed; null without one.</summary>
    public double? VarianceReduction { get; init; }

    /// <summary>Gives what the interval was read from, if it was resampled.</summary>
    internal Func<Quantity>? Resampled { get; init; }

    /// <summary>Lets go of the working data that only a sum of effects would need.</summary>
    internal EffectResult WithoutQuantity() => this with { Resampled = null };

    internal static EffectResult Of(
        EffectSize effect, IntervalFamily exact, IntervalOptions intervals, Warnings warnings)
    {
        var estimate = exact.At(intervals);
        bool wantsInterval = intervals.Kind != IntervalKind.None;
        if (WhatIsUndefined(effect.Title, estimate, wantsInterval, exact) is { } message)
            warnings.Add(WarningCode.Undefined, message);
        else
            BoundsCheck.Warn(estimate, effect.Title, warnings);

        if (Prose.HasInterval(estimate) && exact.LeastTail > intervals.Level.Alpha / 2)
        {
            warnings.Add(WarningCode.SmallSample,
                $"There are too few values for {effect.Title} to reach this level. Its widest interval is given, " +
                $"whose level is {Prose.Percent(Math.Round(1 - 2 * exact.LeastTail, 3))}.");
        }
        return new(effect, estimate, () => wantsInterval ? exact.Quantiles() : []) { Family = exact };
    }

    internal static EffectResult Of(EffectSize effect, Quantity quantity, Inferred inferred)
    {
        bool hasCurve = Prose.HasInterval(inferred.Estimate) && inferred.Estimate.Method.IsResampled;
        double[] replicates = hasCurve ? quantity.DefinedReplicates() : [];
        return new(effect, inferred.Estimate, Always(replicates)) { Resampled = Always(quantity), Family = inferred.Family };
    }

    // Two lambdas of one method would share a closure, and the replicates would keep the quantity alive.
    private static Func<T> Always<T>(T value) => () => value;

    private static string? WhatIsUndefined(string title, IntervalEstimate estimate, bool wantsInterval, IntervalFamily exact)
    {
        if (estimate.Estimate is null)
            return exact.WhyNull ?? $"These data leave {title} undefined: they do not vary, or are too few.";
        if (!wantsInterval) return null;
        if (estimate.Lower is null || estimate.Upper is null)
            return exact.WhyNull ?? $"These data leave the interval of {title} undefined: they vary too little, or are too few.";
        if (estimate.Lower != estimate.Upper) return null;
        return exact.WhyNoWidth ?? $"These data leave the uncertainty of {title} undefined: its standard error is 0, " +
            "so the interval has no width and there is no p-value.";
    }
}
