using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect that is Cohen's d on another scale. Its bounds are d's, converted.</summary>
internal abstract class ConvertedFromD : EffectSize, IFunctionOfD
{
    public virtual bool HasSign => true;

    internal override EffectSize Basis => EffectCatalogue.Named(Effect.CohensD);

    public abstract double FromD(double d, Conversion conversion);

    public abstract double ToD(double value, Conversion conversion);

    public override string ExactMethodIn(Design design) => Basis.ExactMethodIn(design);

    internal override bool HasExactInterval(Design design) => Basis.HasExactInterval(design);

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Converted(Basis.Resample(comparison, resampler), comparison.Conversion);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Basis.ResamplingCost(comparison, resampler);

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings)
    {
        var d = basis.Estimate;
        var converted = Converted(d, conversion);
        bool lostUpper = converted.Upper is null && d.Upper is not null;
        bool lostEstimate = converted.Estimate is null && d.Estimate is not null;
        if (lostUpper || lostEstimate)
            warnings.Add(WarningCode.Undefined, $"The {Title} or its upper bound is too large to be represented.");
        if (d.Lower < d.Estimate && d.Estimate < d.Upper) BoundsCheck.Warn(converted, $"the {Title}", warnings);

        return new(this, converted, Converted(basis.Distribution, conversion))
        {
            Resampled = basis.Resampled is { } resampled ? () => Converted(resampled(), conversion) : null,
        };
    }

    private Quantity Converted(Quantity d, Conversion conversion) =>
        d.Map(value => FromD(value, conversion), Quantity.Unitless);

    private Func<double[]> Converted(Func<double[]> distribution, Conversion conversion) =>
        () => [.. distribution().Select(d => FromD(d, conversion)).Where(double.IsFinite)];

    private IntervalEstimate Converted(IntervalEstimate d, Conversion conversion)
    {
        double At(double? value) => FromD(value ?? double.NaN, conversion);

        bool passesMinimum = !HasSign && d.Lower < 0 && d.Upper > 0;
        double lower = passesMinimum ? 0 : Math.Min(At(d.Lower), At(d.Upper));
        double upper = Math.Max(At(d.Lower), At(d.Upper));
        return IntervalEstimate.Of(At(d.Estimate), lower, upper, d.Interval) with { PValue = d.PValue };
    }
}
