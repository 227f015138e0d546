using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Effects;

/// <summary>Cohen (1988): the d of the paired differences, taken as one sample.</summary>
internal sealed class CohensDz : ClassicD
{
    public override Effect Name => Effect.CohensDz;

    public override string Title => "Cohen's dz";

    public override string TitleIn(Design design, EffectOptions options) =>
        IsIndependent(design) ? EffectCatalogue.Named(Effect.CohensD).Title : Title;

    internal override void WarnIfSubstituted(Design design, Warnings warnings)
    {
        if (!IsIndependent(design)) return;
        warnings.Add(WarningCode.Substituted,
            "cohensDz is for pairs or one sample. These groups are independent, so it holds Cohen's d.");
    }

    protected override bool TakesMagInterval(Design design) => false;

    protected override double SpreadOf(MeanContrast contrast, Control control) =>
        contrast.Design == Design.Paired ? contrast.PairedSpread : contrast.Standardiser;

    protected override Comparison Prepare(Comparison comparison) =>
        comparison.Paired ? comparison.AsOneSample() : comparison;

    private static bool IsIndependent(Design design) =>
        design is Design.EqualVariances or Design.UnequalVariances;
}
