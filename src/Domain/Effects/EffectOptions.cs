using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Effects;

public enum VarianceKind { Equal, Unequal }

public enum BiasCorrection { Exact, Approximate }

public enum Control { X, Y }

/// <summary>What the samples of a comparison are to each other.</summary>
public enum Design { OneSample, EqualVariances, UnequalVariances, Paired }

public sealed record EffectOptions(
    VarianceKind Variance = VarianceKind.Equal,
    BiasCorrection BiasCorrection = BiasCorrection.Exact,
    Control Control = Control.X)
{
    internal Design IndependentDesign =>
        Variance == VarianceKind.Equal ? Design.EqualVariances : Design.UnequalVariances;

    internal Design DesignOf(TwoSamples samples)
    {
        if (samples.Y is null) return Design.OneSample;
        return samples.Paired ? Design.Paired : IndependentDesign;
    }

    internal void Check(bool paired) => InputException.ThrowIf(
        paired && Variance == VarianceKind.Unequal, "variance",
        "Paired data have one variance, that of the differences. Leave variance out.");
}
