using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Effects;

/// <summary>The correlation between the two values of a pair.</summary>
internal sealed class PearsonR : EffectSize
{
    private const double NanosecondsToLeaveOut = 30;

    public override Effect Name => Effect.PearsonR;

    public override string Title => "Pearson's r";

    public override string Link => "and";

    internal override EffectRange? Range => EffectRange.OfCorrelation;

    internal override string? RefusalOf(Design design) => design == Design.Paired
        ? null
        : "pearsonR needs paired data: set paired to true. For two independent groups use pointBiserialR.";

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) =>
        FisherInterval.Of(Resample(comparison, Resampler.None).Estimate, comparison.X.Sample.N);

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) =>
        FisherInterval.IsPerfect(exact.Estimate) || NormalityCheck.IsInDoubt(comparison.AllSamples);

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact) =>
        FisherInterval.AllowingForTails(Resample(comparison, Resampler.None), comparison.X.Sample.N);

    internal override Cost WideningCost(Comparison comparison) =>
        ResamplingCost(comparison, Resampler.None) + comparison.RowCount * Cost.Nanoseconds(NanosecondsToLeaveOut, bytes: 32);

    internal override double PValueOfTest(Comparison comparison, Warnings warnings) => Exact(comparison).Testing(0).PValue;

    internal override Quantity Resample(Comparison comparison, Resampler resampler) => comparison.X.Sample.IsCounted
        ? Pearson.OfCounted(comparison.X, comparison.Y, resampler)
        : Association.Of(Measure.Pearson, trim: 0, comparison.X, comparison.Y, resampler);

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        yield return NormalityCheck.Of(comparison.Samples.All, Title, Relief.Full, comparison.Among);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) => comparison.X.Sample.IsCounted
        ? Recounting.CostOfReplicates(comparison.X.Sample, resampler, outputs: 1, comparison.X.Sample.RowCount)
        : Association.CostOf(Measure.Pearson, comparison.X.Count, resampler);
}
