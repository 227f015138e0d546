using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>
/// A sum of the comparisons' effects with fixed weights: their interaction, or their weighted mean. A sum of mean
/// differences is a planned contrast, and has its formula. Any other is resampled.
/// </summary>
internal sealed class Combination
{
    private const double NanosecondsPerTerm = 2;
    private const string Subject = "the combined effect";

    private readonly Combine kind;
    private readonly EffectSize effect;
    private readonly Comparison[] comparisons;
    private readonly IntervalOptions intervals;

    // Null where the formula serves.
    private readonly Resampler? resampler;

    public Combination(Combine kind, EffectSize effect, Comparison[] comparisons, IntervalOptions intervals)
    {
        kind.CheckCount(comparisons.Length);
        this.kind = kind;
        this.effect = effect;
        this.comparisons = comparisons;
        this.intervals = intervals;
        InputException.ThrowIf(kind == Combine.WeightedMean && !IsOfMeans, "combine",
            "weightedMean serves the effect meanDifference only.");

        // DABEST resamples it, so the textbook's default does too.
        bool wantsResamples = intervals.IsResampled || intervals is { Kind: IntervalKind.Auto, IsNamed: true };
        if (IsOfMeans && !wantsResamples) return;

        InputException.ThrowIf(intervals.Kind == IntervalKind.Exact, "interval",
            $"A combined {effect.Title} has no exact interval. Leave interval out.");
        resampler = Resampler.For(intervals, usual: IntervalKind.Bca);
        InputException.ThrowIf(resampler.NeedsErrors && SharesParticipants, "interval",
            "A studentized interval cannot combine comparisons that share participants. Use bca or percentile.");
    }

    public Margin? Margin { get; init; }

    public bool Resamples => resampler?.Count > 0;

    public bool SharesParticipants
    {
        get
        {
            // A paired comparison has one stream, and an independent one has two.
            int[] streams = [.. comparisons.SelectMany(one => new[] { one.X.Stream, one.Y.Stream }.Distinct())];
            return streams.Distinct().Count() < streams.Length;
        }
    }

    private bool IsOfMeans => effect.Name == Effect.MeanDifference;

    /// <summary>What it takes beyond the comparisons, whose own resamples it reuses.</summary>
    public Cost CostAfter(EffectPlan each) => Cost.Sum(comparisons.Select(comparison =>
    {
        if (resampler is null) return 2 * comparison.PairingCost;
        var own = new ResampledPlan(effect, resampler, intervals).CostOf(comparison);
        var summing = resampler.JackknifeCostOf(comparison.RowCount, NanosecondsPerTerm * comparisons.Length);
        bool isDone = each.Resamples && (each.Resampler.NeedsJackknife || !resampler.NeedsJackknife);
        return summing + (isDone ? own with { Seconds = 0 } : own);
    }));

    /// <param name="results">One for each comparison.</param>
    public EffectResult Run(EffectResult[] results, Compute compute, Warnings warnings)
    {
        double[] weights = kind == Combine.Difference ? [1, -1] : WeightsOfMean();
        var combined = resampler is null ? ByFormula(results, weights, warnings) : Resampled(results, weights, resampler.On(compute), warnings);
        if (kind == Combine.Difference && effect.NoEffect != 0)
            Margin?.Check(Subject, EffectRange.Unlimited, noEffect: 0, warnings);
        return combined.WithoutQuantity() with { Equivalence = Margin?.Judge(combined.Family!, intervals.Level, warnings), Family = null };
    }

    // The standard deviation of a comparison's replicates in the long run.
    private static double BootstrapError(Comparison comparison) => comparison.PartsOfMeans()
        .Aggregate(0.0, (sum, part) => Elementary.Hypot(sum, part.Error * Math.Sqrt(1 - 1.0 / part.Sample.N)));

    private EffectResult ByFormula(EffectResult[] results, double[] weights, Warnings warnings)
    {
        var parts = IndependentParts(weights);
        var sum = new SumOfMeans(results.Zip(weights, (one, weight) => weight * one.Estimate.Estimate ?? double.NaN).Sum(), parts);
        var (options, design) = (comparisons[0].Options, comparisons[0].Design);
        var asked = options.IntervalsFor(effect, design, intervals);
        var usual = options.AssumesEqualVariances && design == Design.EqualVariances ? sum.Pooled() : sum.Unpooled();
        new Adviser(asked).Raise([DoubtOfSkew(parts)], warnings);
        return EffectResult.Of(effect, asked.Widens(() => SkewCheck.IsSkewed(parts)) ? sum.AllowingForSkew() : usual, asked, warnings);
    }

    private EffectResult Resampled(EffectResult[] results, double[] weights, Resampler drawing, Warnings warnings)
    {
        Quantity PartOf(EffectResult result, Comparison comparison) =>
            result.Resampled?.Invoke() ?? result.Effect.Resample(comparison, drawing);

        var sum = Quantity.WeightedSum([.. results.Zip(comparisons, PartOf)], weights);
        long smallest = comparisons.Min(comparison => comparison.SmallestCount);
        if (IsOfMeans) new Adviser(intervals).Raise([DoubtOfSkew(IndependentParts(weights)), SizeCheck.OfMean(smallest, drawing)], warnings);
        drawing.WarnIfSmall(smallest, warnings);
        return EffectResult.Of(effect, sum, drawing.Read(Widened(sum), Subject, nullValue: 0, warnings));
    }

    // An effect that rests on means and variances depends on the tails, which a bootstrap understates.
    private Quantity Widened(Quantity sum)
    {
        Column[] columns = [.. comparisons.SelectMany(comparison => comparison.Columns).Distinct()];
        bool isSmooth = effect.HasExactInterval(comparisons[0].Design) && !effect.RestsOnRanks;
        bool isInDoubt = isSmooth && intervals.Widens(() => NormalityCheck.IsInDoubt([.. columns.Select(column => column.Sample)]));
        if (isInDoubt && JackknifeInterval.Of(sum) is { } jackknife) return sum.Holding(jackknife);

        double[] sizes = [.. columns.DistinctBy(column => column.Stream).Select(column => (double)column.Sample.N)];
        return SmallSample.Widen(sum, sizes, intervals);
    }

    private IntervalDoubt? DoubtOfSkew(WeightedSample[] parts) =>
        SkewCheck.Of(parts, "The data behind the combined effect", comparisons.Length);

    // The sum as one weighted mean for each set of participants.
    private WeightedSample[] IndependentParts(double[] weights)
    {
        var terms = comparisons.Zip(weights).SelectMany(one => one.First.PartsOfMeans()
            .Zip(one.First.Columns, (part, column) => (column.Stream, Part: part with { Weight = part.Weight * one.Second })));
        return [.. terms.GroupBy(term => term.Stream, term => term.Part).Select(set =>
        {
            var first = set.First().Sample;
            if (set.All(part => part.Sample == first)) return new WeightedSample(first, set.Sum(part => part.Weight));

            var sums = new double[first.RowCount];
            foreach (var (sample, weight, _) in set)
                for (int i = 0; i < sums.Length; i++) sums[i] += weight * sample.Rows[i];
            return new WeightedSample(first.WithRows(sums));
        }).Where(part => part.Weight != 0)];
    }

    // Weights from the samples' own variances favour those that lack a long tail by chance, so the default goes by
    // the sizes alone: nx·ny/(nx + ny), or the number of pairs. NaN if a variance that is needed is 0.
    private double[] WeightsOfMean()
    {
        double[] errors = Array.ConvertAll(comparisons, comparison =>
            intervals.Textbook ? BootstrapError(comparison) : Math.Sqrt(comparison.IndependentSizes.Sum(n => 1 / n)));
        double least = errors.Min();
        double[] precisions = Array.ConvertAll(errors, error => least / error * (least / error));
        double total = precisions.Sum();
        return Array.ConvertAll(precisions, precision => precision / total);
    }
}
