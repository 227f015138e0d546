using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>η² = d²/(d² + 4) (Cohen 1988), which assumes groups of one size.</summary>
internal sealed class EtaSquared : ConvertedFromD
{
    public override Effect Name => Effect.EtaSquared;

    public override string Title => "eta squared";

    public override bool HasSign => false;

    public override string Link => "and";

    internal override EffectRange? Range => null;

    public override double FromD(double d, Conversion conversion) =>
        Math.Pow(d / Elementary.Hypot(d, 2), 2);

    public override double ToD(double value, Conversion conversion)
    {
        InputException.ThrowIf(value is < 0 or >= 1, "value", "Eta squared is at least 0 and below 1.");
        return 2 * Math.Sqrt(value / (1 - value));
    }
}
