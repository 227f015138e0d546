using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>The shift that goes with Wilcoxon's tests, with the interval of R's wilcox.test.</summary>
internal sealed class HodgesLehmann : EffectSize
{
    // The estimate, its two bounds, and ten for the figure's curve.
    private const int Selections = 13;

    // Of counting the ways that a small sample's ranks can fall.
    private static readonly Cost CountingCost = new(Seconds: 2e-4);

    public override Effect Name => Effect.HodgesLehmann;

    public override string Title => "Hodges-Lehmann shift";

    internal override bool ServesOneSample => true;

    internal override bool RestsOnRanks => true;

    internal override bool IsShift => true;

    internal override IntervalKind UsualInterval => IntervalKind.Percentile;

    internal override bool HasExactInterval(Design design) => true;

    internal override IntervalFamily Exact(Comparison comparison) => IsIndependent(comparison)
        ? RankInterval.Of(comparison.X.Sample, comparison.Y.Sample, comparison.Options.Textbook)
        : RankInterval.Of(comparison.AsOneSample().X.Sample, comparison.Options.Textbook);

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) =>
        IsIndependent(comparison) && VarianceCheck.Differ(GroupSpread.Of(comparison.X.Sample), GroupSpread.Of(comparison.Y.Sample), among: 1);

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact)
    {
        if (!IsIndependent(comparison)) return exact;
        double variance = VarianceOfDelta(comparison, exact.Estimate);
        return variance > PooledVarianceOfDelta(comparison)
            ? RankInterval.OfUnequalSpreads(comparison.X.Sample, comparison.Y.Sample, variance)
            : exact;
    }

    internal override Cost ExactCost(Comparison comparison) =>
        CountingCost + SortingCost(comparison)
        + PairwiseMedian.CostOf(ValuesIn(comparison), Resampler.None).Repeated(Selections);

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        var median = IsIndependent(comparison)
            ? new PairwiseMedian(comparison.X, comparison.Y)
            : new PairwiseMedian(comparison.AsOneSample().X, y: null) { DropsZeros = comparison.Options.Textbook };
        return median.Of(resampler);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        SortingCost(comparison) + PairwiseMedian.CostOf(ValuesIn(comparison), resampler);

    internal override void WarnOfData(Comparison comparison, Warnings warnings)
    {
        if (IsIndependent(comparison) || !comparison.Options.Textbook) return;
        int zeros = comparison.AsOneSample().X.Values.Count(0.0);
        if (zeros == 0 || zeros == comparison.X.Count) return;

        string keeper = comparison.Paired ? "medianChange" : "medianDifference";
        warnings.Add(WarningCode.Ties,
            "Differences of 0 were left out of the Hodges-Lehmann shift, as in R, so it describes only " +
            $"those that changed: {comparison.X.Count - zeros:N0} of {comparison.X.Count:N0}. {keeper} keeps them.");
    }

    // The rank sum pools the spreads as Student's t does. Cliff's variance of the same count does not.
    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        if (!IsIndependent(comparison) || resampler.Count > 0) yield break;
        var (x, y) = (GroupSpread.Of(comparison.X.Sample), GroupSpread.Of(comparison.Y.Sample));
        if (!VarianceCheck.Differ(x, y, comparison.Among)) yield break;
        double understatement = Math.Sqrt(VarianceOfDelta(comparison, estimate) / PooledVarianceOfDelta(comparison));
        if (!VarianceCheck.IsUnderstated(understatement, x, y, comparison.Among)) yield break;

        yield return new(WarningCode.UnequalVariances,
            "The groups' spreads differ, while Wilcoxon's interval takes them to differ only by a shift, so it is too narrow.");
    }

    private static double VarianceOfDelta(Comparison comparison, double shift)
    {
        var aligned = new Sample(Array.ConvertAll(comparison.Y.Sample.Sorted, value => value + shift));
        return new Dominance(comparison.X, comparison.Y with { Sample = aligned }).Variance(delta: 0);
    }

    private static double PooledVarianceOfDelta(Comparison comparison) =>
        (comparison.X.Count + comparison.Y.Count + 1.0) / (3.0 * comparison.X.Count * comparison.Y.Count);

    private static bool IsIndependent(Comparison comparison) => comparison.HasY && !comparison.Paired;

    private static int ValuesIn(Comparison comparison) =>
        IsIndependent(comparison) ? comparison.X.Count + comparison.Y.Count : 2 * comparison.X.Count;

    private static Cost SortingCost(Comparison comparison) => Cost.Sorting(ValuesIn(comparison));
}
