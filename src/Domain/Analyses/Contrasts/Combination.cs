using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>
/// A sum of the comparisons' effects with fixed weights: their interaction, or a fixed-effect
/// meta-analysis. Always resampled.
/// </summary>
internal sealed class Combination
{
    private const double NanosecondsPerTerm = 2;

    private readonly Combine kind;
    private readonly EffectSize effect;
    private readonly Comparison[] comparisons;
    private readonly IntervalOptions intervals;
    private readonly Resampler resampler;

    public Combination(Combine kind, EffectSize effect, Comparison[] comparisons, IntervalOptions intervals)
    {
        Check(kind, effect, comparisons.Length);
        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact, "interval",
            "A combined effect has no exact interval. Use auto or bootstrap.");
        this.kind = kind;
        this.effect = effect;
        this.comparisons = comparisons;
        this.intervals = intervals;
        var usual = Resampler.For(intervals, usual: IntervalKind.Bca);
        InputException.ThrowIf(usual.NeedsErrors && SharesParticipants, "interval",
            "A studentized interval cannot combine comparisons that share participants. Use bca or percentile.");
        resampler = intervals.IsRobust && HasGuardedT ? GuardedT.ResamplerFor(intervals) : usual;
    }

    public Margin? Margin { get; init; }

    public bool Resamples => resampler.Count > 0;

    private bool IsOfMeans => effect.Name == Effect.MeanDifference;

    private bool HasGuardedT => IsOfMeans && !SharesParticipants;

    public bool SharesParticipants
    {
        get
        {
            // A paired comparison has one stream, and an independent one has two.
            int[] streams = [.. comparisons.SelectMany(one => new[] { one.X.Stream, one.Y.Stream }.Distinct())];
            return streams.Distinct().Count() < streams.Length;
        }
    }

    /// <summary>What it takes beyond the comparisons, whose own resamples it reuses.</summary>
    public Cost CostAfter(EffectPlan each) => Cost.Sum(comparisons.Select(comparison =>
    {
        var own = new ResampledPlan(effect, resampler, intervals).CostOf(comparison);
        var summing = resampler.JackknifeCostOf(comparison.RowCount, NanosecondsPerTerm * comparisons.Length);
        bool isDone = each.Resamples && (each.Resampler.NeedsJackknife || !resampler.NeedsJackknife);
        return summing + (isDone ? own with { Seconds = 0 } : own);
    }));

    /// <param name="results">One for each comparison.</param>
    public EffectResult Run(EffectResult[] results, Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);

        // An interval from order statistics has drawn no resamples to reuse.
        Quantity PartOf(EffectResult result, Comparison comparison) =>
            result.Resampled?.Invoke() is { Replicates.Length: > 0 } drawn ? drawn : effect.Resample(comparison, drawing);

        double[] weights = kind == Combine.Difference ? [1, -1] : InverseVariances();
        var sum = Quantity.WeightedSum([.. results.Zip(comparisons, PartOf)], weights);
        long smallest = comparisons.Min(comparison => comparison.Samples.SmallerCount);
        if (IsOfMeans) new Adviser(intervals).Raise(DoubtsOfMeans(weights, smallest), warnings);
        drawing.WarnIfSmall(smallest, warnings);
        var estimate = drawing.Estimate(sum, "the combined effect", nullValue: 0, warnings);
        var combined = EffectResult.Of(effect, sum, estimate) with { Family = IntervalFamily.Of(sum, drawing) };
        if (kind == Combine.Difference && effect.NoEffect != 0)
            Margin?.Check("the combined effect", EffectRange.Unlimited, noEffect: 0, warnings);
        return combined.Judged(Margin, intervals.Level, warnings).WithoutQuantity();
    }

    private static void Check(Combine kind, EffectSize effect, int count)
    {
        kind.CheckCount(count);
        InputException.ThrowIf(kind == Combine.WeightedMean && effect.Name != Effect.MeanDifference, "combine",
            "weightedMean serves the effect meanDifference only.");
    }

    // The standard deviation of a comparison's replicates in the long run.
    private static double BootstrapError(Comparison comparison)
    {
        static double ErrorOf(Scatter sample) => sample.Spread * Math.Sqrt(sample.N - 1) / sample.N;

        var contrast = comparison.ContrastOfMeans();
        return comparison.Paired
            ? ErrorOf(new Scatter(contrast.X.N, contrast.PairedSpread))
            : Elementary.Hypot(ErrorOf(contrast.X), ErrorOf(contrast.Y));
    }

    private IEnumerable<Doubt?> DoubtsOfMeans(double[] weights, long smallest)
    {
        var relief = HasGuardedT ? Relief.Full : Relief.None;
        var skew = SkewCheck.Of(IndependentParts(weights), "The data behind the combined effect", comparisons.Length);
        if (skew is not null) yield return skew with { Relief = relief };
        if (SizeCheck.OfMean(smallest, resampler) is { } small) yield return small with { Relief = relief };
    }

    // The sum as one weighted mean for each set of participants.
    private WeightedSample[] IndependentParts(double[] weights)
    {
        var terms = comparisons.Zip(weights).SelectMany(one =>
            new[] { (Column: one.First.X, Weight: one.Second), (Column: one.First.Y, Weight: -one.Second) });
        return [.. terms.GroupBy(term => term.Column.Stream).Select(set =>
        {
            var first = set.First().Column.Sample;
            var sums = new double[first.RowCount];
            foreach (var (column, weight) in set)
                for (int i = 0; i < sums.Length; i++) sums[i] += weight * column.Sample.Rows[i];
            return new WeightedSample(first.WithRows(sums));
        })];
    }

    // NaN if one of the variances is 0.
    private double[] InverseVariances()
    {
        double[] errors = Array.ConvertAll(comparisons, BootstrapError);
        double least = errors.Min();
        double[] precisions = Array.ConvertAll(errors, error => least / error * (least / error));
        double total = precisions.Sum();
        return Array.ConvertAll(precisions, precision => precision / total);
    }
}
