using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>An effect that is its basis on another scale. Its bounds are those of the basis, converted.</summary>
internal abstract class ConvertedEffect : EffectSize
{
    /// <summary>False if a basis and its negative give one value.</summary>
    public virtual bool HasSign => true;

    internal abstract override EffectSize Basis { get; }

    internal override bool HasExactInterval(Design design) => Basis.HasExactInterval(design);

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Converted(Basis.Resample(comparison, resampler), comparison.Conversion);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        Basis.ResamplingCost(comparison, resampler);

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings)
    {
        var given = basis.Estimate;
        var converted = Converted(given, conversion);
        bool lostUpper = converted.Upper is null && given.Upper is not null;
        bool lostEstimate = converted.Estimate is null && given.Estimate is not null;
        if (lostUpper || lostEstimate)
            warnings.Add(WarningCode.Undefined, $"The {Title} or its upper bound is too large to be represented.");
        if (given.Lower < given.Estimate && given.Estimate < given.Upper)
            BoundsCheck.Warn(converted, $"the {Title}", warnings);

        return new(this, converted, Converted(basis.Distribution, conversion))
        {
            VarianceReduction = basis.VarianceReduction,
            Resampled = basis.Resampled is { } resampled ? () => Converted(resampled(), conversion) : null,
            Family = basis.Family?.Mapped(value => Convert(value, conversion), value => ConvertBack(value, conversion)),
        };
    }

    protected abstract double Convert(double basis, Conversion conversion);

    protected abstract double ConvertBack(double value, Conversion conversion);

    private Quantity Converted(Quantity basis, Conversion conversion) =>
        basis.Map(value => Convert(value, conversion), Quantity.Unitless);

    private Func<double[]> Converted(Func<double[]> distribution, Conversion conversion) =>
        () => [.. distribution().Select(value => Convert(value, conversion)).Where(double.IsFinite)];

    private IntervalEstimate Converted(IntervalEstimate basis, Conversion conversion)
    {
        double At(double? value) => Convert(value ?? double.NaN, conversion);

        double lower = At(basis.Lower);
        double upper = At(basis.Upper);
        if (!HasSign)
        {
            bool passesMinimum = basis.Lower < 0 && basis.Upper > 0;
            upper = Math.Max(lower, upper);
            lower = passesMinimum ? 0 : Math.Min(lower, At(basis.Upper));
        }
        return IntervalEstimate.Of(At(basis.Estimate), lower, upper, basis.Method) with { PValue = basis.PValue };
    }
}
