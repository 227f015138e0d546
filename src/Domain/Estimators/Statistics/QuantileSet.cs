using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

public enum QuantileEstimator { HarrellDavis, Sample }

/// <summary>Several quantiles of a column, from the same resamples.</summary>
internal sealed class QuantileSet
{
    private readonly OrderStatistic[] statistics;
    private readonly HarrellDavisQuantile[] smooth;
    private readonly OrderEstimator estimator;

    public QuantileSet(QuantileEstimator kind, double[] probabilities)
    {
        smooth = Array.ConvertAll(probabilities, p => new HarrellDavisQuantile(p));
        statistics = kind == QuantileEstimator.HarrellDavis ? smooth : Array.ConvertAll(probabilities, p => new SampleQuantile(p));
        estimator = new(statistics);
    }

    public RankWeights Weights(int index, int n) => statistics[index].Weights(n);

    public Cost WeightsCost(int n, Resampler resampler) => estimator.WeightsCost(n, resampler);

    public Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        estimator.CostOf(n, linked, resampler, tabled)
        + (resampler.NeedsErrors ? resampler.CostOf(smooth.Length, ErrorNanoseconds(n, linked)) : default);

    public Quantity[] Of(Column column, Resampler resampler, double origin = 0)
    {
        var quantiles = estimator.Of(column, resampler, origin);
        if (!resampler.NeedsErrors) return quantiles;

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
        double[][] errors = resampler.Replicate(weights.Length, ErrorNanoseconds(column.Count, column.Linked), CreateKernel);
        return [.. quantiles.Select((quantile, i) => quantile with { Errors = new(observed[i], errors[i]) })];
    }

    /// <summary>Refuses the ways of resampling that quantiles do not have.</summary>
    public static void Check(Resampler resampler, bool paired) => Statistic.From(StatisticKind.Quantile).Check(resampler, paired);

    /// <summary>Warns when a sample is too small for intervals of these quantiles, by Wilcox's rules of thumb.</summary>
    public static void WarnIfSmall(int n, IEnumerable<double> probabilities, Warnings warnings)
    {
        double tail = probabilities.Min(p => Math.Min(p, 1 - p)) + 1e-9;
        double needed = tail switch { >= 0.25 => 20, >= 0.1 => 30, _ => Math.Ceiling(Math.Max(50, 2.5 / tail)) };
        if (n < needed)
        {
            warnings.Add(WarningCode.SmallSample,
                $"Quantiles this far into the tails need at least {needed:N0} values to be trusted, but there are {n:N0}.");
        }
    }

    /// <summary>The multiplier of one Harrell-Davis quantile's standard-error interval, which Wilcox fitted for 95% and n > 10.</summary>
    public static double? HarrellDavisMultiplier(int n, double p, IntervalOptions intervals, Warnings warnings)
    {
        if (intervals.Kind != IntervalKind.StandardError) return null;
        var level = intervals.Level;
        if (n <= 10)
            warnings.Add(WarningCode.SmallSample, "The multiplier of the standard-error interval was fitted for more than 10 values.");
        if (level != ConfidenceLevel.Default)
        {
            warnings.Add(WarningCode.Substituted,
                "The multiplier of the standard-error interval was fitted for 95%, and is rescaled by the normal quantiles.");
        }

        double tail = Math.Min(p, 1 - p) - 1e-9;
        double fitted = (tail, n) switch
        {
            ( <= 0.1, <= 40) => 1.31 + 36.2 / n,
            ( <= 0.2, <= 20) => 5.01 - 6.23 / n,
            _ => 1.96 + 0.5064 / Math.Pow(n, 0.25),
        };
        return fitted * level.Z / ConfidenceLevel.Default.Z;
    }

    private double ErrorNanoseconds(int n, bool linked) =>
        SortedDraws.Nanoseconds(n, linked) + smooth.Sum(statistic => 60 + 1.2 * statistic.WindowLength(n));
}
