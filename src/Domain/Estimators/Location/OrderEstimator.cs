using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Several order statistics of a column, all from the same resamples, each by the fastest exact
/// way.
/// </summary>
internal sealed class OrderEstimator(params OrderStatistic[] statistics)
{
    // Drawing one quantile's ranks takes about as long as counting this many values.
    private const int ValuesPerDrawnQuantile = 50;

    private const double ScratchBytesPerValue = 14;

    // One replicate of one statistic: a fixed part, and a part for each rank or value that it
    // reads.
    public static readonly Rate FromCounts = new(Fixed: 30, Each: 0.3);
    private static readonly Rate FromTable = new(Fixed: 1, Each: 0.2);
    private static readonly Rate FromWeights = new(Fixed: 100, Each: 3);

    // One replicate of all statistics, by their number.
    private static readonly Rate FromRanks = new(Fixed: 50, Each: 50);

    // Tabulating the beta distribution for Bayesian weights, by √n.
    private const double TabulatedBytes = 1e4;
    private static readonly Rate Tabulating = new(Fixed: 2e5, Each: 2e3);

    private enum Way { Counts, Ranks, Table, Bayesian }

    public Cost WeightsCost(int n, Resampler resampler)
    {
        int sizes = resampler.NeedsJackknife ? 2 : 1;
        Cost tabulating = resampler.Kind == ResamplingKind.Bayesian
            ? Cost.Nanoseconds(Tabulating.Nanoseconds(Math.Sqrt(n)), TabulatedBytes)
            : default;
        return Cost.Sum(statistics.Select(statistic => sizes * statistic.WeightsCost(n) + tabulating));
    }

    /// <summary>Apart from the weights, which columns of one size share.</summary>
    public Cost CostOf(int n, bool linked, Resampler resampler, bool tabled = false)
    {
        double each = Nanoseconds(n, WayOf(n, linked, resampler, tabled), linked);
        return resampler.CostOf(statistics.Length, each, ScratchBytesPerValue * n)
            + resampler.JackknifeCostOf(n).Repeated(statistics.Length);
    }

    /// <summary>With the weights.</summary>
    public Cost CostOf(Sample sample, bool linked, Resampler resampler) => sample.IsCounted
        ? new CountedOrderEstimator(statistics).CostOf(sample, linked, resampler)
        : WeightsCost(sample.Count, resampler) + CostOf(sample.Count, linked, resampler);

    public Quantity[] Of(Column column, Resampler resampler, double origin = 0)
    {
        if (column.Sample.IsCounted) return new CountedOrderEstimator(statistics).Of(column, resampler, origin);

        int n = column.Count;
        double[] sorted = column.Sample.Sorted;
        double secondsEach = statistics[0].WeightsCost(n).Seconds;
        var weights =
            resampler.Compute.Map(statistics, secondsEach, statistic => statistic.Weights(n));
        double[][] replicates = Replicates(column, resampler, weights, origin);

        Quantity QuantityOf(OrderStatistic statistic, int i) => new(
            weights[i].Of(sorted, origin),
            replicates[i],
            column.Sample.RobustTolerance,
            column,
            () => column.InDrawOrder(statistic.Weights(n - 1).WithoutEach(sorted, origin)));
        return [.. statistics.Select(QuantityOf)];
    }

    private Way WayOf(int n, bool linked, Resampler resampler, bool tabled)
    {
        if (resampler.Kind == ResamplingKind.Bayesian) return Way.Bayesian;
        if (tabled) return Way.Table;

        // Other columns and standard errors must see the same resample, so they need its counts.
        if (linked || resampler.NeedsErrors) return Way.Counts;
        bool needsFewRanks = statistics.All(statistic => statistic is SampleQuantile)
            && n > ValuesPerDrawnQuantile * statistics.Length;
        return needsFewRanks ? Way.Ranks : Way.Counts;
    }

    private double Nanoseconds(int n, Way way, bool linked)
    {
        double OverWindows(Rate rate) =>
            statistics.Sum(statistic => rate.Nanoseconds(statistic.WindowLength(n)));

        return way switch
        {
            Way.Bayesian => Draws.WeighingNanoseconds(n) + n + OverWindows(FromWeights),
            Way.Table => statistics.Length * FromTable.Nanoseconds(n),
            Way.Ranks => FromRanks.Nanoseconds(statistics.Length),
            _ => SortedDraws.Nanoseconds(n, linked) + OverWindows(FromCounts),
        };
    }

    private double[][] Replicates(
        Column column, Resampler resampler, RankWeights[] weights, double origin)
    {
        var way = WayOf(column.Count, column.Linked, resampler, tabled: column.Table is not null);
        if (way == Way.Table) return Array.ConvertAll(weights, one => one.OfResamples(column, origin));

        Kernel CreateKernel() => way switch
        {
            Way.Ranks => new DrawnRanks(column, resampler.Options.Seed, weights, origin).Replicate,
            Way.Counts => CountingKernel(column, resampler, weights, origin),
            _ => BayesianKernel(column, resampler, origin),
        };
        double nanoseconds = Nanoseconds(column.Count, way, column.Linked);
        return resampler.Replicate(weights.Length, nanoseconds, CreateKernel);
    }

    private static Kernel CountingKernel(
        Column column, Resampler resampler, RankWeights[] weights, double origin)
    {
        double[] sorted = column.Sample.Sorted;
        var draws = resampler.SortedDrawsOf(column);
        return (replicate, results) =>
        {
            var running = draws.RunningCounts(replicate);
            for (int i = 0; i < results.Length; i++)
                results[i] = weights[i].OfResample(sorted, running, origin);
        };
    }

    private Kernel BayesianKernel(Column column, Resampler resampler, double origin)
    {
        double[] sorted = column.Sample.Sorted;
        var draws = resampler.SortedDrawsOf(column);
        var weighted = Array.ConvertAll(statistics, statistic => statistic.Bayesian(column.Count));
        return (replicate, results) =>
        {
            double[] running = draws.RunningWeights(replicate);
            for (int i = 0; i < results.Length; i++)
                results[i] = weighted[i](sorted, running) - origin;
        };
    }
}
