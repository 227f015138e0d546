using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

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

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        CreateStatistic().Widened(quantity, comparison.X, comparison.HasY ? comparison.Y : null, resampler, comparison.Mu);

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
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

    internal override bool PoolsVariances => true;

    public IntervalFamily Exact(MeanContrast contrast, EffectOptions options)
    {
        var tested = contrast with { Design = TestedDesign(contrast.Design, options) };
        var method = tested.Design == Design.UnequalVariances ? Methods.Welch : Methods.Student;
        return IntervalFamily.OfT(tested.Difference, tested.StandardError, tested.TestDf) with { Method = method };
    }

    public IntervalFamily Exact(MeanPair means)
    {
        var gap = means.GapAt(1);
        return IntervalFamily.OfT(means.Difference, gap.StandardError, gap.Df) with { Method = means.Method };
    }

    public IntervalFamily Widened(MeanPair means, IntervalFamily usual) => Hall.Widen(usual, means.PartsAt(1), means.GapAt(1).Df);

    public Quantity Of(Quantity x, Quantity y) => x.Minus(y);

    public MeanTerm[] TermsOf(Comparison comparison) => comparison.Paired
        ? [new(comparison.X.Minus(comparison.Y))]
        : [new(comparison.X), new(comparison.Y, Weight: -1)];

    internal override Column[] AveragedIn(Comparison comparison) => [.. TermsOf(comparison).Select(term => term.Column)];

    internal override string AxisTitle(bool paired) =>
        paired ? "Paired mean difference" : base.AxisTitle(paired);

    internal override Statistic CreateStatistic() => Statistic.From(StatisticKind.Mean);

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) =>
        Exact(comparison.ContrastOfMeans(TestedDesign(comparison.Design, comparison.Options)), comparison.Options);

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) => SkewCheck.IsSkewed(comparison.PartsOfMeans());

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact) =>
        new SumOfMeans(exact.Estimate, comparison.PartsOfMeans()).AllowingForSkew();

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        Statistic.WidenedMeans(quantity, comparison.PartsOfMeans, resampler.Options);

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler)
    {
        if (!comparison.Paired) return base.ResamplingCost(comparison, resampler);

        // Pairs are resampled as one sample of differences.
        var sample = comparison.X.Sample;
        var sorting = resampler.Count > 0 ? Cost.Sorting(sample.RowCount) : default;
        return MomentEstimator.CostOf(sample, resampler, withSpread: false) + sorting;
    }

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        string subject = comparison is { Paired: true, Weighted: null } ? "The paired differences" : "The data";
        yield return SkewCheck.Of(comparison.PartsOfMeans(), subject, comparison.Among);
        yield return SizeCheck.OfMean(comparison.SmallestCount, resampler);
        if (resampler.Count == 0 && comparison.Options.AssumesEqualVariances) yield return comparison.DoubtOfPooling(comparison.Among);
    }

    internal override PermutationTest PermutationTestOf(Comparison comparison) =>
        MeanPermutations.Of(comparison.Samples, comparison.Mu);

    protected override double CentreOf(Sample sample) => sample.Moments.Mean;

    private static Design TestedDesign(Design design, EffectOptions options) =>
        design == Design.EqualVariances && !options.AssumesEqualVariances ? Design.UnequalVariances : design;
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
