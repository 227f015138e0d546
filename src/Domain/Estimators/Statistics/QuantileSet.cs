using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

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
        statistics = IsSmooth
            ? smooth
            : Array.ConvertAll(probabilities, p => new SampleQuantile(p));
        estimator = new(statistics);
    }

    private bool IsSmooth => kind == QuantileEstimator.HarrellDavis;

    /// <summary>How quantiles, or their differences, are resampled for the interval asked for.</summary>
    public static Resampler ResamplerFor(IntervalOptions intervals, bool paired, IntervalKind usual = IntervalKind.Percentile) =>
        Statistic.From(StatisticKind.Quantile).ResamplerFor(intervals, paired, usual);

    /// <summary>What in these samples may keep the quantiles' intervals from holding.</summary>
    public IEnumerable<IntervalDoubt?> Doubts(IReadOnlyList<Sample> samples)
    {
        if (IsSmooth) yield return TieCheck.Of(samples, probabilities);
        yield return SizeCheck.OfQuantiles(samples.Min(sample => sample.N), probabilities);
    }

    public OrderStatistic StatisticAt(int index) => statistics[index];

    public double ValueAt(int index, Sample sample) => statistics[index].Of(sample);

    /// <summary>What multiplies z in one quantile's standard-error interval, if anything does.</summary>
    public double? Stretch(int index, long n, IntervalOptions intervals, Warnings warnings)
    {
        bool isFitted = IsSmooth && intervals.Kind == IntervalKind.StandardError;
        return isFitted ? WilcoxRules.QuantileStretch(n, probabilities[index], intervals.Level, warnings) : null;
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
        if (!resampler.NeedsErrors) return estimator.Of(column, resampler, origin);
        var repeated = column.Repeated();
        var quantiles = estimator.Of(repeated, resampler, origin);
        var errors = ErrorsOf(repeated, resampler);
        return [.. quantiles.Zip(errors, (quantile, own) => quantile with { Errors = own })];
    }

    /// <summary>Gives each quantile of x, or its difference from that of y, the interval that these data need.</summary>
    /// <param name="origin">What was subtracted from one sample's quantiles.</param>
    public Quantity[] Widened(Quantity[] quantities, Column x, Column? y, Resampler resampler, double origin = 0)
    {
        var intervals = resampler.Options;
        if (intervals.IsNamed) return quantities;

        var samples = Column.SamplesOf(x, y);
        bool[] takeOrderStatistics = Array.ConvertAll(probabilities, p =>
            y is null && intervals.Widens(() => QuantileRules.NeedsOrderStatistics(x.Sample, p, IsSmooth)));
        var keepingTies = KeepingTies(quantities, x, y, resampler, origin, skipped: takeOrderStatistics);
        return [.. keepingTies.Select((quantity, i) => takeOrderStatistics[i]
            ? quantity.Adjusted(_ => OrderStatisticInterval.Of(quantity.Estimate, x.Sample, probabilities[i], origin))
            : QuantileRules.Widen(quantity, samples, probabilities[i], IsSmooth, intervals))];
    }

    /// <summary>Replaces the replicates of tied Harrell-Davis quantiles by sample quantiles of the same resamples.</summary>
    /// <param name="skipped">Which quantiles to leave as they are; null for none.</param>
    public Quantity[] KeepingTies(
        Quantity[] quantities, Column x, Column? y, Resampler resampler, double origin = 0, bool[]? skipped = null)
    {
        var samples = Column.SamplesOf(x, y).All;
        bool IsTied(int i) => IsSmooth && skipped?[i] != true
            && resampler.Options.Widens(() => samples.Any(sample => TieCheck.IsTied(sample, probabilities[i])));
        int[] tied = [.. Enumerable.Range(0, quantities.Length).Where(IsTied)];
        if (tied.Length == 0) return quantities;

        var plain = new OrderEstimator([.. tied.Select(i => new SampleQuantile(probabilities[i]))]);
        var ofX = plain.Of(x, resampler, y?.Sample.Median ?? origin);
        var drawn = y is null ? ofX : ofX.Zip(plain.Of(y, resampler, y.Sample.Median), (first, second) => first.Minus(second));
        Quantity[] kept = [.. quantities];
        foreach (var (i, quantile) in tied.Zip(drawn)) kept[i] = kept[i] with { Replicates = quantile.Replicates, KeepsTies = true };
        return kept;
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
