namespace EstimationApi.Domain.Effects;

/// <summary>An effect that is Cohen's d on another scale.</summary>
internal abstract class ConvertedFromD : ConvertedEffect, IFunctionOfD
{
    internal override EffectSize Basis => EffectCatalogue.Named(Effect.CohensD);

    /// <summary>Whether a reader would take its name for something counted in the data, unless told otherwise.</summary>
    protected virtual bool IsOftenObserved => false;

    public override string TitleIn(Design design, EffectOptions options) =>
        IsOftenObserved && !options.Textbook ? $"{Title} implied by Cohen's d" : Title;

    internal override string AxisTitle(bool paired) => base.AxisTitle(paired) + (IsOftenObserved ? " implied by d" : "");

    public abstract double FromD(double d, Conversion conversion);

    public abstract double ToD(double value, Conversion conversion);

    protected override double Convert(double basis, Conversion conversion) => FromD(basis, conversion);

    // No finite d gives an end of the range.
    protected override double ConvertBack(double value, Conversion conversion)
    {
        if (value <= Range?.Lowest) return double.NegativeInfinity;
        return value >= Range?.Highest ? double.PositiveInfinity : ToD(value, conversion);
    }
}
