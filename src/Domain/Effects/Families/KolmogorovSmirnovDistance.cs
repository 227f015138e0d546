using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The largest gap between the samples' distribution functions.</summary>
internal sealed class KolmogorovSmirnovDistance : EffectSize
{
    // See docs/coverage.md.
    private const int FewestValues = 100;

    public override Effect Name => Effect.KolmogorovSmirnov;

    public override string Title => "Kolmogorov-Smirnov distance";

    internal override string Link => "and";

    internal override double? NullValue => null;

    internal override bool RestsOnRanks => true;

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        new KolmogorovSmirnov(comparison.X, comparison.Y).Distance(resampler);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        KolmogorovSmirnov.CostOf(comparison.X.Count, comparison.Y.Count, comparison.Paired, resampler);

    internal override void WarnOfResampling(Comparison comparison, Warnings warnings)
    {
        if (comparison.Samples.SmallerCount >= FewestValues) return;
        warnings.Add(WarningCode.SmallSample,
            "The Kolmogorov-Smirnov distance is biased upward. " +
            $"With fewer than {FewestValues} values a group, its interval often lies above the true one.");
    }
}
