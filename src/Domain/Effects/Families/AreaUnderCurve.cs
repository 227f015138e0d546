using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>Φ(d/√2) (McGraw and Wong 1992), which assumes normal groups.</summary>
internal sealed class AreaUnderCurve : ConvertedFromD
{
    public override Effect Name => Effect.Auc;

    public override string Title => "area under the curve";

    protected override bool IsOftenObserved => true;

    public override string Link => "versus";

    internal override double NoEffect => 0.5;

    internal override EffectRange? Range => EffectRange.OfChance;

    public override double FromD(double d, Conversion conversion) =>
        double.IsNaN(d) ? d : Gaussian.Cdf(d / Math.Sqrt(2));

    public override double ToD(double value, Conversion conversion)
    {
        InputException.ThrowIf(
            value is <= 0 or >= 1, "value", "An area under the curve lies strictly between 0 and 1.");
        return Math.Sqrt(2) * Gaussian.Quantile(value);
    }
}
