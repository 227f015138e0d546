namespace EstimationApi.Domain.Effects;

/// <summary>Hedges (1981): Cohen's d without its bias.</summary>
internal sealed class HedgesG : ClassicD, IFunctionOfD
{
    public override Effect Name => Effect.HedgesG;

    public override string Title => "Hedges' g";

    public bool NeedsSizes => true;

    protected override bool IsCorrected => true;

    public double FromD(double d, Conversion conversion) => d * FactorOf(conversion);

    public double ToD(double value, Conversion conversion) => value / FactorOf(conversion);

    private static double FactorOf(Conversion conversion) =>
        Hedges.Correction(conversion.Sizes!.Value.Total - 2, conversion.BiasCorrection);
}
