using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A centre of x over that of y, which must be above 0.</summary>
internal abstract class Ratio : EffectSize
{
    public const string TooLarge = "The ratio is too large to be represented.";

    public override bool IsRelative => true;

    internal override double NoEffect => 1;

    protected virtual string WhyUndefined => NotPositive(MarkedCentre.Name);

    public static string NotPositive(string centre) =>
        $"The {centre} that would be divided by is 0 or less, so the ratio is undefined. A difference is not.";

    /// <summary>Undefined, in the data or a resample, where y is not above 0 by more than rounding.</summary>
    public Quantity Of(Quantity x, Quantity y)
    {
        double Divide(ReadOnlySpan<double> both) => both[1] > y.Tolerance ? both[0] / both[1] : double.NaN;
        return WithTolerance(Quantity.Combine(Divide, tolerance: 0, x, y));
    }

    internal override Inferred Read(Quantity quantity, Resampler resampler, Warnings warnings)
    {
        if (!double.IsFinite(quantity.Estimate))
        {
            warnings.Add(WarningCode.Undefined, double.IsNaN(quantity.Estimate) ? WhyUndefined : TooLarge);
            return base.Read(quantity, resampler, new Warnings());
        }

        // The undefined replicates stand for infinite ratios, and may fill a whole tail.
        int undefined = quantity.Replicates.Length - quantity.DefinedReplicates().Length;
        bool isBounded = undefined <= quantity.Replicates.Length * resampler.Options.Level.Alpha / 2;
        if (isBounded) return base.Read(quantity, resampler, warnings);

        warnings.Add(WarningCode.DegenerateBootstrap,
            $"In too many resamples the {MarkedCentre.Name} that is divided by is 0 or less, so the ratio has no bounds.");
        var unbounded = new IntervalFamily(quantity.Estimate, _ => IntervalFamily.NoBounds) { Method = Methods.Of(resampler.Options.Kind) };
        return new(unbounded.At(resampler.Options.Level), unbounded, Faults.None);
    }

    internal override EffectRange RangeIn(Comparison comparison) =>
        comparison.X.Sample.Least >= 0 ? EffectRange.Positive : base.RangeIn(comparison);

    internal override EffectScale ScaleIn(Comparison comparison)
    {
        double centre = MarkedCentre.Of(comparison.Y.Sample);
        return new(centre, Unit: centre, MarkedCentre.Name) { NoEffect = NoEffect };
    }

    protected static Quantity WithTolerance(Quantity ratio) =>
        ratio with { Tolerance = Quantity.Unitless * Math.Abs(ratio.Estimate) };
}
