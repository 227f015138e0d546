using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>An effect of the means of all values, whose uncertainty comes from whole clusters.</summary>
internal sealed class ValueWeightedPlan : EffectPlan
{
    private const double MostShareOfOne = 0.5;
    private const int FewestToResample = 40;

    private static readonly Cost OfEachCluster = Cost.Nanoseconds(250, bytes: 64);

    private readonly IComparesMeans formula;
    private readonly Func<Column, PooledMean> meanOf;

    /// <param name="meanOf">The mean of all the values of the group that a column of cluster means stands for.</param>
    public ValueWeightedPlan(EffectSize effect, IntervalOptions intervals, Func<Column, PooledMean> meanOf)
        : base(effect, intervals)
    {
        var served = EffectCatalogue.All.Where(other => other.Basis is IComparesMeans);
        formula = effect.Basis as IComparesMeans ?? throw new InputException("effect",
            $"With weighting value, the effect is {Names.Either(EffectCatalogue.NamesOf(served))}. " +
            $"For {Names.Of(effect.Name)}, set weighting to cluster.");
        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "resampling",
            "With weighting value, whole clusters are drawn with replacement. Leave resampling out.");
        InputException.ThrowIf(intervals.Kind == IntervalKind.Studentized, "interval",
            "With weighting value there is no studentized interval. Use auto, bca or percentile.");

        this.meanOf = meanOf;
        Resampler = intervals.IsResampled ? Resampler.For(intervals, usual: IntervalKind.Bca) : Resampler.None;
    }

    public override Resampler Resampler { get; }

    protected override Cost CostOfBasis(Comparison comparison) =>
        comparison.CostOfEach(clusters =>
            clusters.Count * OfEachCluster + PooledMean.ResamplingCost(clusters.Count, Resampler));

    protected override EffectResult Run(EffectSize basis, Comparison comparison, Compute compute, Warnings warnings)
    {
        var pair = PairOf(comparison);
        if (!Resamples) return ResultOf(basis, IntervalOf(pair.Means), comparison, warnings);

        var drawing = Resampler.On(compute);
        var quantity = formula.Of(pair.X.Resample(comparison.X, drawing), pair.Y.Resample(comparison.Y, drawing));
        return ResultOf(basis, quantity, comparison, drawing, warnings);
    }

    protected override IEnumerable<IntervalDoubt?> DoubtsOf(Comparison comparison, double estimate)
    {
        var pair = PairOf(comparison);
        if (Intervals.IsNamed && Math.Max(pair.X.LargestShare, pair.Y.LargestShare) > MostShareOfOne)
        {
            yield return new(WarningCode.SmallSample,
                "One cluster holds over half of its group's values, so the result rests mostly on it.", Relief.None)
            {
                Alternative = "With weighting cluster, each cluster counts once.",
            };
        }

        var parts = pair.PartsAt(ratio: Effect.IsRelative ? estimate : 1);
        yield return SkewCheck.Of(parts, "The clusters' parts in the mean", comparison.Among);
        if (Resamples && comparison.Samples.SmallerCount < FewestToResample)
        {
            yield return new(WarningCode.SmallSample,
                $"With fewer than {FewestToResample} clusters in a group, this bootstrap interval is too narrow.");
        }
    }

    private IntervalFamily IntervalOf(MeanPair means)
    {
        var usual = formula.Exact(means);
        bool IsSkewed() => SkewCheck.IsSkewed(means.PartsAt(Effect.IsRelative ? usual.Estimate : 1));
        return double.IsFinite(usual.Estimate) && Intervals.Widens(IsSkewed) ? formula.Widened(means, usual) : usual;
    }

    private PooledMeanPair PairOf(Comparison comparison) =>
        new(meanOf(comparison.X), meanOf(comparison.Y), comparison.Paired);
}
