using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>exp(πd/√3) (Hasselblad and Hedges 1995), which assumes logistic distributions.</summary>
internal sealed class OddsRatio : ConvertedFromD
{
    private static readonly double LogOddsPerD = Math.PI / Math.Sqrt(3);

    public override Effect Name => Effect.OddsRatio;

    public override string Title => "odds ratio";

    protected override bool IsOftenObserved => true;

    public override string Link => "versus";

    internal override double NoEffect => 1;

    internal override EffectRange? Range => EffectRange.Positive;

    internal override EffectSize SuitedTo(Comparison comparison) =>
        !comparison.Options.Textbook && CountedOddsRatio.Serves(comparison.Samples) ? CountedOddsRatio.Instance : this;

    public override double FromD(double d, Conversion conversion) => Math.Exp(d * LogOddsPerD);

    public override double ToD(double value, Conversion conversion)
    {
        InputException.ThrowIf(value <= 0, "value", "An odds ratio is above 0.");
        return Math.Log(value) / LogOddsPerD;
    }
}
