using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>A mean difference, d, g or dz with a weighted sum of several means in place of x − y.</summary>
internal sealed class PlannedContrast(EffectSize effect) : EffectSize
{
    // For each group in a formula, and for each value in a participant's score.
    private const double NanosecondsPerTerm = 25;

    private static readonly Cost PivotCost = new(Seconds: 1e-4);

    public static IReadOnlyList<Effect> Served { get; } =
        [Effect.MeanDifference, Effect.CohensD, Effect.HedgesG, Effect.CohensDz];

    public override Effect Name => effect.Name;

    public override string Title => effect.Title;

    internal override bool PoolsVariances => effect.PoolsVariances;

    private bool IsStandardised => effect is ClassicD;

    internal override bool HasExactInterval(Design design) => true;

    internal override Statistic? CreateStatistic() => effect.CreateStatistic();

    internal override void WarnIfSubstituted(Design design, Warnings warnings) =>
        effect.WarnIfSubstituted(design, warnings);

    internal override IntervalFamily Exact(Comparison comparison) => effect.Exact(comparison);

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + PivotCost;

    internal override bool IsInDoubt(Comparison comparison, IntervalFamily exact) => effect.IsInDoubt(comparison, exact);

    internal override IntervalFamily Widened(Comparison comparison, IntervalFamily exact) =>
        IsStandardised ? ClassicD.Jackknifed(Resample(comparison, Resampler.None), exact) : effect.Widened(comparison, exact);

    internal override Cost WideningCost(Comparison comparison) =>
        IsStandardised ? ResamplingCost(comparison, Resampler.None with { NeedsJackknife = true }) : default;

    internal override Quantity Widened(Comparison comparison, Quantity quantity, Resampler resampler) =>
        effect.Widened(comparison, quantity, resampler);

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        if (IsStandardised) return Standardised(comparison, resampler, corrected: Name == Effect.HedgesG);

        var means = comparison.Weighted!;
        var mean = new MeanStatistic();
        if (comparison.Paired) return mean.Of(means.Scores[0], resampler);
        if (means.HasRepeats)
            return Quantity.WeightedSum([.. means.Scores.Select(own => mean.Of(own, resampler))], [.. means.Scores.Select(_ => 1.0)]);

        var parts = Array.ConvertAll(means.Columns, column => mean.Of(column, resampler, means.Origin));
        return Quantity.WeightedSum(parts, means.Weights);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler)
    {
        var columns = comparison.Weighted!.Columns;
        double combining = NanosecondsPerTerm * columns.Length;
        var scoring = comparison.Weighted.HasRepeats
            ? Cost.Sum(columns.DistinctBy(column => column.Stream).Select(column => Cost.Sorting(column.Sample.RowCount)))
            : default;
        Cost OfGroup(Column column) => MomentEstimator.CostOf(column.Sample, resampler, IsStandardised)
            + Cost.Nanoseconds(NanosecondsPerTerm * column.Sample.RowCount)
            + resampler.JackknifeCostOf(column.Sample.RowCount, combining);
        return Cost.Sum(columns.Select(OfGroup)) + scoring + resampler.CostOf(outputs: 1, combining);
    }

    internal override IEnumerable<IntervalDoubt?> Doubts(Comparison comparison, double estimate, Resampler resampler) =>
        effect.Doubts(comparison, estimate, resampler);

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings) =>
        basis with { Effect = effect };

    private Quantity Standardised(Comparison comparison, Resampler resampler, bool corrected)
    {
        var means = comparison.Weighted!;
        if (comparison.Paired && Name == Effect.CohensDz) return effect.Resample(comparison.AsOneSample(), resampler);

        ResampledSummary SummaryOf(Column column)
        {
            var (mean, spread) = MomentEstimator.Of(column, means.Origin, resampler, withSpread: true);
            return new(mean, spread, Quantity.SizeOf(column));
        }

        var corrector = Hedges.CreateCorrector(comparison.Options.BiasCorrection);
        var d = ResampledSummary.Combine(Array.ConvertAll(means.Columns, SummaryOf), groups =>
        {
            var contrast = means.ContrastOf(groups, comparison.Design);
            return contrast.Over(contrast.Standardiser) * (corrected ? corrector(contrast) : 1);
        });
        return d with { Tolerance = Quantity.Unitless * Math.Max(1, Math.Abs(d.Estimate)) };
    }
}
