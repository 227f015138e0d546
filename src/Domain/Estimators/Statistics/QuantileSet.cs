using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

public enum QuantileEstimator { HarrellDavis, Sample }

/// <summary>Several quantiles of a column, from the same resamples.</summary>
internal sealed class QuantileSet
{
    private const double NanosecondsPerError = 60;
    private const double NanosecondsPerWeight = 1.2;

    private readonly QuantileEstimator kind;
    private readonly double[] probabilities;
    private readonly OrderStatistic[] statistics;
    private readonly OrderEstimator estimator;

    // Either estimator takes its standard error from Harrell and Davis's weights.
    private readonly HarrellDavisQuantile[] smooth;

    public QuantileSet(QuantileEstimator kind, double[] probabilities)
    {
        this.kind = kind;
        this.probabilities = probabilities;
        smooth = Array.ConvertAll(probabilities, p => new HarrellDavisQuantile(p));
        statistics = kind == QuantileEstimator.HarrellDavis
            ? smooth
            : Array.ConvertAll(probabilities, p => new SampleQuantile(p));
        estimator = new(statistics);
    }

    /// <summary>Refuses the ways of resampling that quantiles do not have.</summary>
    public static void Check(Resampler resampler, bool paired) =>
        Statistic.From(StatisticKind.Quantile).Check(resampler, paired);

    /// <summary>Order statistics for one sample, and sample quantiles' replicates for a Harrell-Davis difference.</summary>
    /// <returns>Null if the usual interval is the robust one.</returns>
    public Resampler? RobustResampler(IntervalOptions intervals, Arrangement arrangement)
    {
        if (arrangement == Arrangement.OneSample) return new(intervals) { Count = 0 };
        return kind == QuantileEstimator.HarrellDavis ? new(intervals) : null;
    }

    /// <summary>How these quantiles, or their differences, are resampled for the interval asked for.</summary>
    public Resampler ResamplerFor(
        IntervalOptions intervals, Arrangement arrangement, IntervalKind usual = IntervalKind.Percentile)
    {
        var resampler = Resampler.For(intervals, usual);
        Check(resampler, paired: arrangement == Arrangement.Paired);
        return intervals.IsRobust ? RobustResampler(intervals, arrangement) ?? resampler : resampler;
    }

    /// <summary>What in these samples may keep the quantiles' intervals from holding.</summary>
    public IEnumerable<Doubt?> Doubts(IReadOnlyList<Sample> samples)
    {
        if (kind == QuantileEstimator.HarrellDavis) yield return TieCheck.Of(samples, probabilities);
        yield return SizeCheck.OfQuantiles(samples.Min(sample => sample.N), probabilities);
    }

    public RankWeights Weights(int index, int n) => statistics[index].Weights(n);

    public double ValueAt(int index, Sample sample) => statistics[index].Of(sample);

    /// <summary>What stands in for z in one quantile's standard-error interval, if anything does.</summary>
    public double? Multiplier(int index, long n, IntervalOptions intervals, Warnings warnings)
    {
        bool isFitted = kind == QuantileEstimator.HarrellDavis && intervals.Kind == IntervalKind.StandardError;
        return isFitted ? WilcoxRules.Multiplier(n, probabilities[index], intervals.Level, warnings) : null;
    }

    public Cost WeightsCost(int n, Resampler resampler) => estimator.WeightsCost(n, resampler);

    public Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false)
    {
        var plain = estimator.CostOf(n, linked, resampler, tabled);
        if (!resampler.NeedsErrors) return plain;
        return plain + resampler.CostOf(smooth.Length, ErrorNanoseconds(n, linked));
    }

    /// <summary>With the weights.</summary>
    public Cost CostOf(Sample sample, bool linked, Resampler resampler) => sample.IsCounted && !resampler.NeedsErrors
        ? estimator.CostOf(sample, linked, resampler)
        : WeightsCost(sample.Count, resampler) + CostOf(sample.Count, linked, resampler);

    public Quantity[] Of(Column column, Resampler resampler, double origin = 0)
    {
        if (resampler.IsRobust) return RobustlyOf(column, resampler, origin);
        if (!resampler.NeedsErrors) return estimator.Of(column, resampler, origin);
        var repeated = column.Repeated();
        var quantiles = estimator.Of(repeated, resampler, origin);
        var errors = ErrorsOf(repeated, resampler);
        return [.. quantiles.Zip(errors, (quantile, own) => quantile with { Errors = own })];
    }

    // A resampler that draws nothing asks for order statistics.
    private Quantity[] RobustlyOf(Column column, Resampler resampler, double origin)
    {
        var estimates = estimator.Of(column, resampler with { Count = 0 }, origin);
        if (resampler.Count == 0)
        {
            return [.. estimates.Zip(probabilities, (estimate, p) =>
                estimate with { Robust = new OrderStatisticInterval(column.Sample, p, origin) })];
        }

        var plain = new QuantileSet(QuantileEstimator.Sample, probabilities).estimator.Of(column, resampler, origin);
        return [.. estimates.Zip(plain, (estimate, drawn) => SamplePercentile.Attach(estimate, drawn.Replicates))];
    }

    private IEnumerable<StandardErrors> ErrorsOf(Column column, Resampler resampler)
    {
        double[] sorted = column.Sample.Sorted;
        var weights = Array.ConvertAll(smooth, statistic => statistic.Weights(column.Count));
        Kernel CreateKernel()
        {
            var draws = resampler.SortedDrawsOf(column);
            return (replicate, results) =>
            {
                var running = draws.RunningCounts(replicate);
                for (int i = 0; i < results.Length; i++) results[i] = weights[i].SpreadOfResample(sorted, running);
            };
        }

        var observed = new double[weights.Length];
        CreateKernel()(Draws.Original, observed);
        double nanoseconds = ErrorNanoseconds(column.Count, column.Linked);
        double[][] replicates = resampler.Replicate(weights.Length, nanoseconds, CreateKernel);
        return observed.Zip(replicates, (error, ofResamples) => new StandardErrors(error, ofResamples));
    }

    private double ErrorNanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked)
        + smooth.Sum(statistic => NanosecondsPerError + NanosecondsPerWeight * statistic.WindowLength(n));
}
