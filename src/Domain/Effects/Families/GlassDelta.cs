namespace EstimationApi.Domain.Effects;

/// <summary>Glass (1976): the mean difference over the control group's standard deviation.</summary>
internal sealed class GlassDelta : ClassicD
{
    public override Effect Name => Effect.GlassDelta;

    public override string Title => "Glass's delta";

    public override bool FollowsFromT => false;

    internal override bool PoolsVariances => false;

    internal override bool ServesOneSample => false;

    public override string TitleIn(Design design, EffectOptions options) =>
        $"{Title} by the {(options.Control == Control.X ? "first" : "second")} group's SD";

    internal override string? RefusalOf(Design design) => design == Design.Paired
        ? "glassDelta is for independent groups. For paired data use cohensD, hedgesG or cohensDz."
        : base.RefusalOf(design);

    protected override double SpreadOf(MeanContrast contrast, Control control) =>
        ControlOf(contrast, control).Spread;

    // Welch's t, on the control's degrees of freedom, whatever the request says of the variances.
    protected override (double T, double Error, double Df) PivotOf(MeanContrast contrast, Control control)
    {
        var welch = contrast with { Design = Design.UnequalVariances };
        return (welch.T, welch.StandardError, ControlOf(contrast, control).N - 1);
    }

    private static Scatter ControlOf(MeanContrast contrast, Control control) =>
        control == Control.X ? contrast.X : contrast.Y;
}
