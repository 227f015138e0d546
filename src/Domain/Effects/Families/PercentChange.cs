using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>100(R − 1), for a ratio R.</summary>
/// <param name="ratio">Null for the ratio of means, which is the one in the catalogue.</param>
internal sealed class PercentChange(EffectSize? ratio) : ConvertedEffect
{
    private const double Percent = 100;

    public PercentChange() : this(ratio: null)
    {
    }

    public override Effect Name => Effect.PercentChange;

    public override string Title => "percent change";

    public override bool IsRelative => true;

    internal override EffectSize Basis => ratio ?? EffectCatalogue.Named(Effect.MeanRatio);

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings)
    {
        var result = base.FromBasis(basis, conversion, warnings);
        double error = Percent * (basis.Estimate.StandardError ?? double.NaN);
        var scaleOfRatio = basis.Scale;
        return result with
        {
            Estimate = result.Estimate with { StandardError = IntervalEstimate.Defined(error), Unit = "%" },
            Family = result.Family is { } family ? family with { Unit = "%" } : null,
            Scale = () => scaleOfRatio() is { } scale ? new(scale.Reference, scale.Unit / Percent, scale.Centre) : null,
        };
    }

    protected override double Convert(double basis, Conversion conversion) => Percent * (basis - 1);

    protected override double ConvertBack(double value, Conversion conversion) => 1 + value / Percent;
}
