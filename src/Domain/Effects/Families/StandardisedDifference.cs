using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A difference of centres in units of a spread.</summary>
internal abstract class StandardisedDifference : EffectSize
{
    private const double NanosecondsPerRatio = 40;

    internal override bool ServesOneSample => true;

    /// <summary>Whether Hedges' factor takes out its bias.</summary>
    protected virtual bool IsCorrected => false;

    protected virtual double Multiplier => 1;

    protected abstract string CentreName { get; }

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        Standardise(comparison, resampler, (x, y) => x - y, IsCorrected);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        comparison.CostOfEach(sample => SummaryCost(sample, comparison.Paired, resampler))
        + resampler.CostOf(outputs: 1, NanosecondsPerRatio)
        + resampler.JackknifeCostOf(comparison.RowCount, NanosecondsPerRatio);

    internal override EffectScale? ScaleIn(Comparison comparison)
    {
        double effectOfOne = Standardise(comparison, Resampler.None, (_, _) => 1, IsCorrected).Estimate;
        double unit = 1 / effectOfOne;
        if (!double.IsFinite(unit)) return null;

        double reference = comparison.HasY
            ? Summarise(comparison.Y, origin: 0, Resampler.None).Centre.Estimate
            : comparison.Mu;
        return new(reference, unit, CentreName);
    }

    protected virtual double SpreadOf(MeanContrast contrast, Control control) => contrast.Standardiser;

    /// <summary>What is really standardised, for an effect that first changes the samples.</summary>
    protected virtual Comparison Prepare(Comparison comparison) => comparison;

    protected abstract (Quantity Centre, Quantity Spread) Summarise(
        Column column, double origin, Resampler resampler);

    protected abstract Cost SummaryCost(Sample sample, bool linked, Resampler resampler);

    protected Quantity Standardise(
        Comparison asked, Resampler resampler, Func<double, double, double> differenceOf, bool corrected)
    {
        var comparison = Prepare(asked);
        double origin = comparison.HasY ? comparison.Y.Sample.Median : comparison.Mu;
        ResampledSummary SummaryOf(Column column)
        {
            var (centre, spread) = Summarise(column, origin, resampler);
            return new(centre, spread, Quantity.SizeOf(column));
        }

        var design = comparison.Design;
        var options = comparison.Options;
        var corrector = Hedges.CreateCorrector(options.BiasCorrection);
        double Ratio(Summary x, Summary y)
        {
            var contrast = new MeanContrast(design, differenceOf(x.Centre, y.Centre), x.Scatter, y.Scatter);
            double factor = corrected ? corrector(contrast) : 1;
            return Multiplier * factor * contrast.Over(SpreadOf(contrast, options.Control));
        }

        var first = SummaryOf(comparison.X);
        var second = comparison.HasY ? SummaryOf(comparison.Y) : ResampledSummary.Nothing;
        var ratio = ResampledSummary.Combine(first, second, Ratio);
        return ratio with { Tolerance = Quantity.Unitless * Math.Max(1, Math.Abs(ratio.Estimate)) };
    }
}
