using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>
/// The level at which linked outcomes' intervals hold together, from the largest studentized shift in each
/// resample of the participants (Westfall and Young 1993). Correlated outcomes need less than Bonferroni's.
/// </summary>
internal sealed class MaxStatistic
{
    private const double NanosecondsPerScore = 4;

    // Those that the shared draws take.
    private const int StreamsOfAnOutcome = 2;

    private readonly OutcomesDesign design;
    private readonly ISumOfMeans effect;
    private readonly Resampler resampler;
    private readonly Batches batches;

    public MaxStatistic(OutcomesDesign design, ISumOfMeans effect, EffectOptions options, IntervalOptions intervals)
    {
        this.design = design;
        this.effect = effect;
        resampler = new(intervals with { Kind = IntervalKind.Percentile, Resampling = ResamplingKind.Classic });
        batches = new(design, options, new(resampler, Averaged, NeedsSpreads: true, CostOf));
    }

    public Cost Cost => batches.Cost + resampler.IntervalCost();

    /// <summary>Null if no outcome varies.</summary>
    public ConfidenceLevel? Run(Compute compute)
    {
        // A maximum is the same in any order, so the batches may come in any.
        var largest = new double[resampler.Count];
        var gate = new Lock();
        bool anyVaries = false;
        batches.Run(compute, batch =>
        {
            if (LargestIn(batch) is not { } own) return;
            lock (gate)
            {
                anyVaries = true;
                for (int r = 0; r < own.Length; r++) largest[r] = double.MaxNative(largest[r], own[r]);
            }
        });
        return anyVaries ? LevelFrom(largest) : null;
    }

    private ConfidenceLevel LevelFrom(double[] largest)
    {
        var level = resampler.Options.Level;
        var bonferroni = level.SharedBy(design.Estimable.Length);
        double critical = BootstrapDistribution.NearestRank(largest, level.Value);
        double df = design.Participants.Sum(n => n - 1.0);
        double alpha = double.IsFinite(critical * critical) ? Student.TwoSidedP(critical, df) : 0;
        if (alpha <= bonferroni.Alpha) return bonferroni;
        return alpha >= level.Alpha ? level : ConfidenceLevel.Leaving(alpha / 2);
    }

    private double[]? LargestIn(Batch batch)
    {
        double[]? largest = null;
        foreach (var (offset, comparison) in batch.Comparisons.Index())
        {
            int index = batch.Start + offset;
            if (TermsOf(comparison, index) is not { Length: > 0 } terms) continue;
            largest ??= new double[resampler.Count];
            RaiseToScores(largest, terms, resampler.On(batch.Compute));
        }
        return largest;
    }

    /// <summary>Those that vary, each with its weight over the standard error of their sum.</summary>
    private MeanTerm[] TermsOf(Comparison comparison, int index)
    {
        // An outcome with gaps has draws of its own: shared ones would tie it to others that it is not like.
        int firstStream = design.Shares(design.Estimable[index]) ? 0 : StreamsOfAnOutcome * (index + 1);
        MeanTerm[] terms =
        [
            .. effect.TermsOf(comparison)
                .Select(term => term with { Column = term.Column with { Stream = firstStream + term.Column.Stream } })
                .Where(term => Math.Abs(term.Error) > 0),
        ];
        double error = terms.Aggregate(0.0, (sum, term) => Elementary.Hypot(sum, term.Error));
        if (!double.IsFinite(error + 1 / error)) return [];
        return Array.ConvertAll(terms, term => term with { Weight = term.Weight / error });
    }

    private static void RaiseToScores(double[] largest, MeanTerm[] terms, Resampler drawing)
    {
        var shifts = new double[largest.Length];
        var variances = new double[largest.Length];
        double tolerance = 0;
        foreach (var (column, weight) in terms)
        {
            double origin = column.Sample.Middle;
            var (mean, spread) = MomentEstimator.Of(column, origin, drawing, withSpread: true);
            double errorPerSpread = weight / Math.Sqrt(column.Count);
            tolerance += Math.Abs(weight) * mean.Tolerance;
            for (int r = 0; r < shifts.Length; r++)
            {
                double error = errorPerSpread * spread.Replicates[r];
                shifts[r] += weight * (mean.Replicates[r] - mean.Estimate);
                variances[r] += error * error;
            }
        }

        for (int r = 0; r < largest.Length; r++)
        {
            // A resample without spread is infinitely far from the estimate, unless it is level with it.
            double distance = Math.Abs(shifts[r]);
            if (distance > tolerance) largest[r] = double.MaxNative(largest[r], distance / Math.Sqrt(variances[r]));
        }
    }

    private Column[] Averaged(Comparison comparison) => [.. effect.TermsOf(comparison).Select(term => term.Column)];

    private Cost CostOf(Comparison comparison)
    {
        var means = comparison.Paired ? [comparison.X] : new[] { comparison.X, comparison.Y };
        Cost OfMean(Column column) =>
            MomentEstimator.CostOf(column.Count, resampler, withSpread: true)
            + resampler.CostOf(outputs: 1, NanosecondsPerScore);

        return comparison.PairingCost + Cost.Sum(means.Select(OfMean));
    }
}
