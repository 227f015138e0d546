using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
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

    public override string ExactMethodIn(Design design) =>
        design is Design.OneSample or Design.Paired ? "Wilcoxon's signed ranks" : "Wilcoxon's rank sum";

    internal override bool HasExactInterval(Design design) => true;

    internal override ExactEffect Exact(Comparison comparison) => IsIndependent(comparison)
        ? RankInterval.Of(comparison.X.Sample, comparison.Y.Sample)
        : RankInterval.Of(comparison.AsOneSample().X.Sample);

    internal override Cost ExactCost(Comparison comparison) =>
        CountingCost + SortingCost(comparison)
        + PairwiseMedian.CostOf(ValuesIn(comparison), Resampler.None).Repeated(Selections);

    internal override Resampler RobustResampler(IntervalOptions intervals) =>
        Resampler.For(intervals, usual: IntervalKind.Percentile);

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        var median = IsIndependent(comparison)
            ? new PairwiseMedian(comparison.X, comparison.Y)
            : new PairwiseMedian(comparison.AsOneSample().X, y: null);
        return median.Of(resampler);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler) =>
        SortingCost(comparison) + PairwiseMedian.CostOf(ValuesIn(comparison), resampler);

    internal override void WarnOfData(Comparison comparison, Warnings warnings)
    {
        if (IsIndependent(comparison)) return;
        int zeros = comparison.AsOneSample().X.Values.Count(0.0);
        if (zeros == 0 || zeros == comparison.X.Count) return;

        string keeper = comparison.Paired ? "medianChange" : "medianDifference";
        warnings.Add(WarningCode.Ties,
            "Differences of 0 were left out of the Hodges-Lehmann shift, as in R, so it describes only " +
            $"those that changed: {comparison.X.Count - zeros:N0} of {comparison.X.Count:N0}. {keeper} keeps them.");
    }

    // The rank sum pools the spreads as Student's t does. Cliff's variance of the same count does not.
    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        if (!IsIndependent(comparison) || resampler.Count > 0) yield break;
        var x = comparison.X.Sample;
        var y = comparison.Y.Sample;
        var aligned = new Sample(Array.ConvertAll(y.Sorted, value => value + estimate));
        var dominance = new Dominance(comparison.X, comparison.Y with { Sample = aligned });
        double pooledVariance = (x.Count + y.Count + 1.0) / (3.0 * x.Count * y.Count);
        double understatement = Math.Sqrt(dominance.Variance(delta: 0) / pooledVariance);
        if (!VarianceCheck.IsUnderstated(understatement, Spread.Of(x), Spread.Of(y), comparison.Among)) yield break;

        yield return new(WarningCode.UnequalVariances,
            "The groups' spreads differ, while Wilcoxon's interval takes them to differ only by a shift, so it is too narrow.");
    }

    private static bool IsIndependent(Comparison comparison) => comparison.HasY && !comparison.Paired;

    private static int ValuesIn(Comparison comparison) =>
        IsIndependent(comparison) ? comparison.X.Count + comparison.Y.Count : 2 * comparison.X.Count;

    private static Cost SortingCost(Comparison comparison) => Cost.Sorting(ValuesIn(comparison));
}
