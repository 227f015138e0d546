using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

public enum VarianceKind { Equal, Unequal }

public enum BiasCorrection { Exact, Approximate }

public enum Control { X, Y }

/// <summary>What the samples of a comparison are to each other.</summary>
public enum Design { OneSample, EqualVariances, UnequalVariances, Paired }

/// <param name="Variance">Null pools the variances for d's standard deviation, but for no interval.</param>
/// <param name="Textbook">Whether estimates are those of other tools, even where a better one exists.</param>
public sealed record EffectOptions(
    VarianceKind? Variance = null,
    BiasCorrection BiasCorrection = BiasCorrection.Exact,
    Control Control = Control.X,
    bool Textbook = false)
{
    internal Design IndependentDesign =>
        Variance == VarianceKind.Unequal ? Design.UnequalVariances : Design.EqualVariances;

    /// <summary>Whether the caller wants intervals that take independent groups to have one variance.</summary>
    internal bool AssumesEqualVariances => Variance == VarianceKind.Equal || (Variance is null && Textbook);

    internal Design DesignOf(TwoSamples samples)
    {
        if (samples.Y is null) return Design.OneSample;
        return samples.Paired ? Design.Paired : IndependentDesign;
    }

    /// <summary>Asking for equal variances names the method of an effect that pools them, so it is not widened.</summary>
    internal IntervalOptions IntervalsFor(EffectSize effect, Design design, IntervalOptions asked)
    {
        bool namesPooling = Variance == VarianceKind.Equal && design == Design.EqualVariances && effect.PoolsVariances;
        return namesPooling && asked.Kind == IntervalKind.Auto ? asked with { Widening = WideningPolicy.Never } : asked;
    }

    internal void Check(bool paired) => InputException.ThrowIf(
        paired && Variance == VarianceKind.Unequal, "variance",
        "Paired data have one variance, that of the differences. Leave variance out.");
}
