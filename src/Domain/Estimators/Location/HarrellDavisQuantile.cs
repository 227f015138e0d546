using System.Collections.Concurrent;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

internal sealed class HarrellDavisQuantile(double p) : OrderStatistic
{
    private const double NanosecondsPerEntry = 8;

    private readonly ConcurrentDictionary<long, Window> tabulated = new();

    public override double Of(Tally tally, double origin)
    {
        var (first, last) = HarrellDavis.Window(tally.N, p);
        return OverGaps(tally, origin, new(first, last, BetaOf(tally.N).Below));
    }

    public override Func<Tally, double, double> Quick(long n)
    {
        var window = tabulated.GetOrAdd(n, Tabulate);
        return (tally, origin) => OverGaps(tally, origin, window);
    }

    public override double TallyNanoseconds(Sample sample)
    {
        double entries = sample.RowCount * HarrellDavis.WindowLength(sample.N, p) / sample.N;
        return NanosecondsToFindRanks + NanosecondsPerEntry * entries;
    }

    public override double WindowLength(int n) => HarrellDavis.WindowLength(n, p);

    public override Cost WeightsCost(int n) => HarrellDavis.CostOf(n, p);

    protected override RankWeights Weigh(int n) => HarrellDavis.Weights(n, p);

    // The running weight of the i smallest values takes the place of i/n.
    protected override WeightedStatistic CreateBayesian(int n)
    {
        var window = Weights(n);
        double low = (double)window.First / n;
        double high = (double)(window.First + window.Weights.Length) / n;
        var below = new TabulatedBeta(BetaOf(n), low, high);
        return (sorted, running) =>
        {
            int from = IndexAt(running, low);
            int to = IndexAt(running, high);
            double sum = 0;
            for (int i = from; i < to; i++)
                sum += (sorted[i + 1] - sorted[i]) * (1 - below.At(running[i + 1]));
            return sorted[from] + sum;
        };
    }

    // The first value in the window, plus each later gap times the weight above it.
    private static double OverGaps(Tally tally, double origin, Window window)
    {
        long n = tally.N;
        double[] entries = tally.Entries;
        int from = tally.EntryAt(Math.Min(window.First, n - 1));
        int to = tally.EntryAt(Math.Min(window.Last, n - 1));
        double sum = 0;
        for (int entry = from; entry < to; entry++)
        {
            double gap = entries[entry + 1] - entries[entry];
            if (gap > 0) sum += gap * (1 - window.WeightBelow(tally.Before(entry + 1) / n));
        }
        return entries[from] - origin + sum;
    }

    private IncompleteBeta BetaOf(long n) => new((n + 1) * p, (n + 1) * (1 - p));

    private Window Tabulate(long n)
    {
        var (first, last) = HarrellDavis.Window(n, p);
        var table = new TabulatedBeta(BetaOf(n), low: (double)first / n, high: (last + 1.0) / n);
        return new(first, last, table.At);
    }

    /// <param name="WeightBelow">Of a share of the ranks.</param>
    private sealed record Window(long First, long Last, Func<double, double> WeightBelow);
}
