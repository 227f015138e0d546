using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Several order statistics of a column, all from the same resamples, each by the fastest exact way.</summary>
internal sealed class OrderEstimator(params OrderStatistic[] statistics)
{
    public Cost WeightsCost(int n, Resampler resampler) => Cost.Sum(statistics.Select(statistic =>
        (resampler.NeedsJackknife ? 2 : 1) * statistic.WeightsCost(n)
        + (resampler.Kind == ResamplingKind.Bayesian ? Cost.Nanoseconds(2e5 + 2e3 * Math.Sqrt(n), 1e4) : default)));

    /// <summary>Apart from the weights, which columns of one size share.</summary>
    public Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false) =>
        resampler.CostOf(statistics.Length, Nanoseconds(n, WayOf(n, linked, resampler, tabled), linked), 14.0 * n)
        + resampler.JackknifeCostOf(n).Repeated(statistics.Length);

    public Quantity[] Of(Column column, Resampler resampler, double origin = 0)
    {
        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        var weights = resampler.Compute.Map(statistics, statistics[0].WeightsCost(n).Seconds, statistic => statistic.Weights(n));
        double[][] replicates = Replicates(column, resampler, weights, origin);
        return [.. statistics.Select((statistic, i) => new Quantity(
            weights[i].Of(sorted, origin), replicates[i], column.Sample.RobustTolerance, column,
            () => column.InDrawOrder(statistic.Weights(n - 1).WithoutEach(sorted, origin))))];
    }

    private enum Way { Counts, Ranks, Table, Bayesian }

    private Way WayOf(int n, bool linked, Resampler resampler, bool tabled)
    {
        if (resampler.Kind == ResamplingKind.Bayesian) return Way.Bayesian;
        if (tabled) return Way.Table;
        bool needsFewRanks = statistics.All(statistic => statistic is SampleQuantile) && n > 50 * statistics.Length;
        return needsFewRanks && !linked && !resampler.NeedsErrors ? Way.Ranks : Way.Counts;
    }

    private double Nanoseconds(int n, Way way, bool linked) => way switch
    {
        Way.Bayesian => Draws.WeighingNanoseconds(n) + n + statistics.Sum(statistic => 100 + 3 * statistic.WindowLength(n)),
        Way.Table => statistics.Length * (1 + 0.2 * n),
        Way.Ranks => 50 + 50.0 * statistics.Length,
        _ => SortedDraws.Nanoseconds(n, linked) + statistics.Sum(statistic => 30 + 0.3 * statistic.WindowLength(n)),
    };

    private double[][] Replicates(Column column, Resampler resampler, RankWeights[] weights, double origin)
    {
        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        var way = WayOf(n, column.Linked, resampler, column.Table is not null);
        if (way == Way.Table) return Array.ConvertAll(weights, one => one.OfResamples(column, origin));

        return resampler.Replicate(weights.Length, Nanoseconds(n, way, column.Linked), () =>
        {
            if (way == Way.Ranks) return RankKernel(column, resampler.Options.Seed, weights, origin);

            var draws = resampler.SortedDrawsOf(column);
            if (way == Way.Counts)
            {
                return (replicate, results) =>
                {
                    var running = draws.RunningCounts(replicate);
                    for (int i = 0; i < results.Length; i++) results[i] = weights[i].OfResample(sorted, running, origin);
                };
            }
            var bayesian = Array.ConvertAll(statistics, statistic => statistic.Bayesian(n));
            return (replicate, results) =>
            {
                double[] running = draws.RunningWeights(replicate);
                for (int i = 0; i < results.Length; i++) results[i] = bayesian[i](sorted, running) - origin;
            };
        });
    }

    // Draws only the ranks that are needed, whatever n is. The k-th smallest of a resample is the value at ⌊nU⌋, U being the
    // k-th of n sorted uniforms; and those are the running sums of n + 1 exponentials over their total.
    private static Kernel RankKernel(Column column, long seed, RankWeights[] weights, double origin)
    {
        double[] sorted = column.Sample.Sorted;
        int[] ranks = [.. weights.SelectMany(one => Enumerable.Range((int)one.First, one.Weights.Length)).Distinct().Order()];
        int[] starts = Array.ConvertAll(weights, one => Array.IndexOf(ranks, (int)one.First));
        var drawn = new double[ranks.Length + 16];
        return (replicate, results) =>
        {
            var random = new RandomStream(seed, column.Stream, replicate);
            double total = 0;
            for (int k = 0; k < ranks.Length; k++) drawn[k] = total += random.Gamma(ranks[k] - (k == 0 ? -1 : ranks[k - 1]));
            total += random.Gamma(sorted.Length - ranks[^1]);

            for (int k = 0; k < ranks.Length; k++) drawn[k] = sorted[Math.Min((int)(drawn[k] / total * sorted.Length), sorted.Length - 1)];
            for (int i = 0; i < results.Length; i++)
                results[i] = weights[i].OfWindow(drawn.AsSpan(starts[i], weights[i].Weights.Length), origin);
        };
    }
}
