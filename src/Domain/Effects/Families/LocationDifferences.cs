using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A centre of x minus that of y, or minus mu, in the data's own units.</summary>
internal abstract class LocationDifference : EffectSize
{
    internal override bool ServesOneSample => true;

    internal abstract override Statistic CreateStatistic();

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        var statistic = CreateStatistic();
        return comparison.HasY
            ? statistic.Difference(comparison.X, comparison.Y, resampler)
            : statistic.Of(comparison.X, resampler, origin: comparison.Mu);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        CreateStatistic().CostOf(comparison.Samples, resampler);

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        CreateStatistic().Doubts(comparison.Samples, resampler, comparison.Among);

    internal override EffectScale ScaleIn(Comparison comparison)
    {
        double reference = comparison.HasY ? CentreOf(comparison.Y.Sample) : comparison.Mu;
        return new(reference, Unit: 1, CreateStatistic().Title);
    }

    protected abstract double CentreOf(Sample sample);
}

internal sealed class MeanDifference : LocationDifference, IRestsOnMeans, IComparesMeans, ISumOfMeans
{
    public override Effect Name => Effect.MeanDifference;

    public override string Title => "mean difference";

    public bool FollowsFromT => false;

    public override string ExactMethodIn(Design design) =>
        design == Design.UnequalVariances ? "Welch's t" : "Student's t";

    public ExactEffect Exact(MeanContrast contrast, EffectOptions options) =>
        ExactEffect.OfT(contrast.Difference, contrast.StandardError, contrast.TestDf);

    public ExactEffect Exact(MeanPair means)
    {
        var gap = means.GapAt(1);
        return ExactEffect.OfT(means.Difference, gap.StandardError, gap.Df) with { Method = means.Method };
    }

    public Quantity Of(Quantity x, Quantity y) => x.Minus(y);

    public Term[] TermsOf(Comparison comparison) => comparison.Paired
        ? [new(comparison.X.Minus(comparison.Y))]
        : [new(comparison.X), new(comparison.Y, Weight: -1)];

    internal override Column[] AveragedIn(Comparison comparison) => [.. TermsOf(comparison).Select(term => term.Column)];

    internal override string AxisTitle(bool paired) =>
        paired ? "Paired mean difference" : base.AxisTitle(paired);

    internal override Statistic CreateStatistic() => Statistic.From(StatisticKind.Mean);

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison) =>
        Exact(comparison.ContrastOfMeans(), comparison.Options);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler)
    {
        if (!comparison.Paired) return base.ResamplingCost(comparison, resampler);

        // Pairs are resampled as one sample of differences.
        var sample = comparison.X.Sample;
        var sorting = resampler.Count > 0 ? Cost.Sorting(sample.RowCount) : default;
        return MomentEstimator.CostOf(sample, resampler, withSpread: false) + sorting;
    }

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        foreach (var doubt in base.Doubts(comparison, estimate, resampler)) yield return doubt;
        if (resampler.Count == 0) yield return comparison.ContrastOfMeans().DoubtOfPooling(comparison.Among);
    }

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, comparison.Mu);

    protected override double CentreOf(Sample sample) => sample.Moments.Mean;
}

internal sealed class MedianDifference : LocationDifference
{
    public override Effect Name => Effect.MedianDifference;

    public override string Title => "median difference";

    internal override bool RestsOnRanks => true;

    internal override Statistic CreateStatistic() => Statistic.From(StatisticKind.Median);

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MedianPermutations.Of(comparison.Samples, comparison.Mu);

    protected override double CentreOf(Sample sample) => sample.Median;
}
