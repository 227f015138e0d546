using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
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

    private bool IsStandardised => effect is ClassicD;

    internal override bool HasExactInterval(Design design) => true;

    internal override Statistic? CreateStatistic() => effect.CreateStatistic();

    internal override void WarnIfSubstituted(Design design, Warnings warnings) =>
        effect.WarnIfSubstituted(design, warnings);

    internal override ExactEffect Exact(Comparison comparison) =>
        ((IRestsOnMeans)effect).Exact(comparison.Weighted!.Contrast(), comparison.Options);

    internal override Cost ExactCost(Comparison comparison) => base.ExactCost(comparison) + PivotCost;

    internal override ExactEffect Robust(Comparison comparison)
    {
        var d = Standardised(comparison, Resampler.None, corrected: false);
        return ((ClassicD)effect).Jackknifed(comparison.Weighted!.Contrast(), d, comparison.Options);
    }

    internal override Cost RobustCost(Comparison comparison) =>
        PivotCost + ResamplingCost(comparison, Resampler.None with { NeedsJackknife = true });

    internal override Quantity Resample(Comparison comparison, Resampler resampler)
    {
        if (IsStandardised) return Standardised(comparison, resampler, corrected: Name == Effect.HedgesG);

        var means = comparison.Weighted!;
        var mean = new MeanStatistic();
        if (comparison.Paired) return mean.Of(means.Scores, resampler);
        var parts = Array.ConvertAll(means.Columns, column => mean.Of(column, resampler, means.Origin));
        return Quantity.WeightedSum(parts, means.Weights);
    }

    internal override Cost ResamplingCost(Comparison comparison, Resampler resampler)
    {
        var columns = comparison.Weighted!.Columns;
        double combining = NanosecondsPerTerm * columns.Length;
        var scoring = comparison.Paired ? Cost.Sorting(columns[0].Sample.RowCount) : default;
        Cost OfGroup(Column column) => MomentEstimator.CostOf(column.Sample, resampler, IsStandardised)
            + Cost.Nanoseconds(NanosecondsPerTerm * column.Sample.RowCount)
            + resampler.JackknifeCostOf(column.Sample.RowCount, combining);
        return Cost.Sum(columns.Select(OfGroup)) + scoring + resampler.CostOf(outputs: 1, combining);
    }

    internal override IEnumerable<Doubt?> Doubts(Comparison comparison, double estimate, Resampler resampler)
    {
        var means = comparison.Weighted!;
        if (IsStandardised)
        {
            Column[] columns = IsOfScores(comparison) ? [means.Scores] : means.Columns;
            var samples = Array.ConvertAll(columns, column => column.Sample);
            yield return NormalityCheck.Of(samples, "a standardised mean", Relief.Partial, comparison.Among);
        }
        else
        {
            yield return SkewCheck.Of(means.IndependentParts(), "The data", comparison.Among);
            yield return SizeCheck.OfMean(comparison.SmallestCount, resampler);
        }
        if (resampler.Count == 0) yield return means.DoubtOfPooling(comparison.Among);
    }

    internal override EffectResult FromBasis(EffectResult basis, Conversion conversion, Warnings warnings) =>
        basis with { Effect = effect };

    private bool IsOfScores(Comparison comparison) => comparison.Paired && Name == Effect.CohensDz;

    private Quantity Standardised(Comparison comparison, Resampler resampler, bool corrected)
    {
        var means = comparison.Weighted!;
        if (IsOfScores(comparison))
            return effect.Resample(new Comparison(means.Scores, y: null, mu: 0, comparison.Options), resampler);

        ResampledSummary SummaryOf(Column column)
        {
            var (mean, spread) = MomentEstimator.Of(column, means.Origin, resampler, withSpread: true);
            return new(mean, spread, Quantity.SizeOf(column));
        }

        var corrector = Hedges.CreateCorrector(comparison.Options.BiasCorrection);
        var d = ResampledSummary.Combine(Array.ConvertAll(means.Columns, SummaryOf), groups =>
        {
            var contrast = means.ContrastOf(groups);
            return contrast.Over(contrast.Standardiser) * (corrected ? corrector(contrast) : 1);
        });
        return d with { Tolerance = Quantity.Unitless * Math.Max(1, Math.Abs(d.Estimate)) };
    }
}
