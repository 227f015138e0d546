using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The median of the pairs' own differences: the median difference of those, taken as one sample.</summary>
internal sealed class MedianChange : EffectSize
{
    public override Effect Name => Effect.MedianChange;

    public override string Title => "median change";

    internal override bool RestsOnRanks => true;

    internal override bool IsShift => true;

    internal override bool IsOfOwnDifferences => true;

    private static EffectSize OfOneSample => EffectCatalogue.Named(Effect.MedianDifference);

    internal override string? RefusalOf(Design design) => design == Design.Paired
        ? null
        : "medianChange needs paired data: set paired to true. Otherwise use medianDifference or hodgesLehmann.";

    internal override Statistic CreateStatistic() => new MedianStatistic();

    internal override Quantity Resample(Comparison comparison, Resampler resampler) =>
        OfOneSample.Resample(comparison.AsOneSample(), resampler);

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        OfOneSample.Widened(comparison.AsOneSample(), quantity, resampler);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler)
    {
        var sample = comparison.X.Sample;
        return sample.SortingCost(withOrder: true) + CreateStatistic().CostOf(sample, linked: true, resampler);
    }

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        OfOneSample.Doubts(comparison.AsOneSample(), estimate, resampler);

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MedianPermutations.Of(comparison.Samples, mu: 0) with
        {
            Prepare = () => MedianPermutations.Of(comparison.AsOneSample().Samples, mu: 0).Prepare(),
        };
}
