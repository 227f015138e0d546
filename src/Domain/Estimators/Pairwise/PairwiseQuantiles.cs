using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Harrell-Davis quantiles of all n·m differences between two independent columns.
/// </summary>
internal sealed class PairwiseQuantiles(Column x, Column y, double[] probabilities)
{
    private const double NanosecondsPerValue = 1.5;
    private const double ScratchBytesPerValue = 10;

    private readonly long size = (long)x.Count * y.Count;
    private SortedDifferences? listed;

    // Gives a run's counts: its number is a replicate's, or that of the participant left out.
    private delegate byte[] Counting(Draws draws, int run);

    private Level[] LevelsOfX => field ??= [.. x.Sample.Tally.Levels()];

    private Level[] LevelsOfY => field ??= [.. y.Sample.Tally.Levels()];

    private LevelCounts Original => field ??= new LevelCounts(LevelsOfX, LevelsOfY).Gather(
        All(Resampler.None.DrawsOf(x), 0), All(Resampler.None.DrawsOf(y), 0));

    private double Tolerance => x.Sample.RobustTolerance + y.Sample.RobustTolerance;

    private double Nanoseconds =>
        Draws.CountingNanoseconds(x.Count)
        + Draws.CountingNanoseconds(y.Count)
        + NanosecondsPerValue * (x.Count + y.Count)
        + probabilities.Sum(p => SortedDifferences.Nanoseconds(x.Count, HarrellDavis.WindowLength(size, p)));

    public Cost CostOf(Resampler resampler)
    {
        if (resampler.Count == 0) return SelectionCost();

        var weights = Cost.Sum(probabilities.Select(p => HarrellDavis.CostOf(size, p)));
        double scratchBytes = ScratchBytesPerValue * (x.Count + y.Count)
            + Math.Min(size, 2 * probabilities.Sum(p => HarrellDavis.WindowLength(size, p))) * sizeof(int);
        var cost = weights + SortedDifferences.CostOf(size)
            + resampler.CostOf(probabilities.Length, Nanoseconds, scratchBytes);
        if (!resampler.NeedsJackknife) return cost;

        var withoutOne = Cost.Nanoseconds(Nanoseconds, sizeof(double) * probabilities.Length);
        return cost + (2 * weights + (x.Count + y.Count) * withoutOne);
    }

    public Quantity[] Of(Resampler resampler) =>
        resampler.Count == 0 ? Selected(resampler.Compute) : Resampled(resampler);

    /// <summary>What in the differences may keep the quantiles' intervals from holding.</summary>
    public IEnumerable<IntervalDoubt?> Doubts(Compute compute)
    {
        yield return TieCheck.At(probabilities.Where(p => IsTied(p, compute)));
    }

    private bool IsTied(double p, Compute compute)
    {
        int n = Math.Min(x.Count, y.Count);
        var (first, last, run) = TieCheck.Stretch(size, p, n);
        return TieCheck.IsTied(Listed(compute).TallyAround(first - run, last + run), p, n, Tolerance);
    }

    private static double[] ValuesOf(Level[] levels) => Array.ConvertAll(levels, level => level.Value);

    private SortedDifferences Listed(Compute compute) =>
        listed ??= new SortedDifferences(ValuesOf(LevelsOfX), ValuesOf(LevelsOfY), Original, compute);

    private Cost SelectionCost()
    {
        Cost CostAt(double p) => HarrellDavis.CostOf(size, p)
            + PairwiseSelection.CostOf(x.Count, y.Count, HarrellDavis.WindowLength(size, p));

        return probabilities.Select(CostAt)
            .Aggregate((all, one) => all.Then(one with { Bytes = one.Bytes * Cost.ThreadsAtOnce }));
    }

    // The estimates alone, for which the differences need not be listed.
    private Quantity[] Selected(Compute compute)
    {
        var selection = new PairwiseSelection(x.Sample.Sorted, y.Sample.Sorted);
        return compute.Map(probabilities, SelectionCost().Seconds / probabilities.Length, p =>
        {
            var weights = HarrellDavis.Weights(size, p);
            double[] window = selection.Window(weights.First, weights.Weights.Length);
            return Quantity.Constant(weights.OfWindow(window));
        });
    }

    private Quantity[] Resampled(Resampler resampler)
    {
        var differences = Listed(resampler.Compute);

        RankWeights[] Weigh(long count) => resampler.Compute.Map(
            probabilities,
            secondsEach: HarrellDavis.CostOf(count, 0.5).Seconds,
            p => HarrellDavis.Weights(count, p));

        double[][] Run(int runs, RankWeights[] weights, Counting xCounts, Counting yCounts) =>
            resampler.Repeat(runs, weights.Length, Nanoseconds, () =>
            {
                var xDraws = resampler.DrawsOf(x);
                var yDraws = resampler.DrawsOf(y);
                var counts = new LevelCounts(LevelsOfX, LevelsOfY);
                var read = differences.CreateReader(weights);
                return (run, results) => read(counts.Gather(xCounts(xDraws, run), yCounts(yDraws, run)), results);
            });

        var whole = Weigh(size);
        bool[] keepsTies = Array.ConvertAll(probabilities, p => resampler.Options.Widens(() => IsTied(p, resampler.Compute)));
        RankWeights[] ofResamples = [.. whole.Select((own, i) => keepsTies[i] ? RankWeights.Quantile(size, probabilities[i]) : own)];
        double[][] replicates = Run(resampler.Count, ofResamples, Drawn, Drawn);
        var withoutX = new Lazy<double[][]>(() => Run(x.Count, Weigh(size - y.Count), AllBut, All));
        var withoutY = new Lazy<double[][]>(() => Run(y.Count, Weigh(size - x.Count), All, AllBut));

        // Intervals are read side by side, where no loop may start: so run the jackknife now.
        if (resampler.NeedsJackknife)
        {
            _ = withoutX.Value;
            _ = withoutY.Value;
        }

        Quantity QuantityOf(RankWeights weights, int i)
        {
            var leaveOneOut = new Dictionary<int, Func<double[]>>
            {
                [x.Stream] = () => withoutX.Value[i],
                [y.Stream] = () => withoutY.Value[i],
            };
            return new(differences.Of(weights, Original), replicates[i], Tolerance, leaveOneOut) { KeepsTies = keepsTies[i] };
        }
        return [.. whole.Select(QuantityOf)];
    }

    private static byte[] Drawn(Draws draws, int replicate) => draws.Counts(replicate);

    private static byte[] All(Draws draws, int _) => draws.Counts(Draws.Original);

    private static byte[] AllBut(Draws draws, int leftOut)
    {
        byte[] counts = draws.Counts(Draws.Original);
        counts[leftOut] = 0;
        return counts;
    }
}
