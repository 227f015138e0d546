using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Harrell-Davis quantiles of all n·m differences between two independent columns. The differences are sorted once; in a
/// resample, difference (i, j) then counts countX[i]·countY[j] times.
/// </summary>
internal sealed class PairwiseQuantiles(Column x, Column y, double[] probabilities)
{
    private readonly long size = (long)x.Count * y.Count;

    // A pair's two indices share one word, because reading the pairs from memory is most of a replicate's time.
    private readonly int yBits = int.Log2(y.Count) + 1;

    private double Nanoseconds => Draws.CountingNanoseconds(x.Count) + Draws.CountingNanoseconds(y.Count)
        + 0.6 * size + probabilities.Sum(p => 50 + 0.3 * HarrellDavis.WindowLength(size, p));

    public Cost CostOf(Resampler resampler)
    {
        if (resampler.Count == 0)
        {
            return probabilities
                .Select(p => HarrellDavis.CostOf(size, p) + PairwiseSelection.CostOf(x.Count, y.Count, HarrellDavis.WindowLength(size, p)))
                .Aggregate((all, one) => all.Then(one with { Bytes = one.Bytes * Cost.ThreadsAtOnce }));
        }
        var weights = Cost.Sum(probabilities.Select(p => HarrellDavis.CostOf(size, p)));
        return weights + Cost.Sorting(size) + Cost.Nanoseconds(5.0 * size, 4.0 * size)
            + resampler.CostOf(probabilities.Length, Nanoseconds, 4.0 * size)
            + (resampler.NeedsJackknife
                ? 2 * weights + (x.Count + y.Count) * Cost.Nanoseconds(Nanoseconds, 8 * probabilities.Length)
                : default);
    }

    public Quantity[] Of(Resampler resampler)
    {
        double[] xs = x.Sample.Sorted, ys = y.Sample.Sorted;
        var compute = resampler.Compute;
        if (resampler.Count == 0)
        {
            var selection = new PairwiseSelection(xs, ys, compute);
            return compute.Map(probabilities, CostOf(resampler).Seconds / probabilities.Length, p =>
            {
                var one = HarrellDavis.Weights(size, p);
                return Quantity.Constant(one.OfWindow(selection.Window(one.First, one.Weights.Length)));
            });
        }

        var differences = new double[size];
        var pairs = new uint[size];
        for (int i = 0, k = 0; i < xs.Length; i++)
            for (int j = 0; j < ys.Length; j++, k++) (differences[k], pairs[k]) = (xs[i] - ys[j], (uint)i << yBits | (uint)j);
        Sorting.Sort(differences, pairs, compute);

        RankWeights[] Weigh(long count) =>
            compute.Map(probabilities, HarrellDavis.CostOf(count, 0.5).Seconds, p => HarrellDavis.Weights(count, p));
        double[][] Run(int runs, RankWeights[] weights, Func<Draws, int, byte[]> xCounts, Func<Draws, int, byte[]> yCounts) =>
            resampler.Repeat(runs, weights.Length, Nanoseconds, () =>
            {
                Draws xDraws = resampler.DrawsOf(x), yDraws = resampler.DrawsOf(y);
                var running = new int[size + 1];
                return (run, results) =>
                {
                    Accumulate(pairs, xCounts(xDraws, run), yCounts(yDraws, run), running);
                    for (int i = 0; i < results.Length; i++) results[i] = weights[i].OfResample(differences, running);
                };
            });

        var whole = Weigh(size);
        double[][] replicates = Run(resampler.Count, whole, Resampled, Resampled);
        var withoutX = new Lazy<double[][]>(() => Run(x.Count, Weigh(size - y.Count), AllBut, All));
        var withoutY = new Lazy<double[][]>(() => Run(y.Count, Weigh(size - x.Count), All, AllBut));

        // Intervals are read side by side, where no loop may start: so run the jackknife now.
        if (resampler.NeedsJackknife) _ = (withoutX.Value, withoutY.Value);
        return [.. whole.Select((weights, i) => new Quantity(
            weights.Of(differences), replicates[i], x.Sample.RobustTolerance + y.Sample.RobustTolerance,
            new Dictionary<int, Func<double[]>> { [x.Stream] = () => withoutX.Value[i], [y.Stream] = () => withoutY.Value[i] }))];
    }

    private static byte[] Resampled(Draws draws, int replicate) => draws.Counts(replicate);

    private static byte[] All(Draws draws, int _) => draws.Counts(Draws.Original);

    private static byte[] AllBut(Draws draws, int left)
    {
        byte[] counts = draws.Counts(Draws.Original);
        counts[left] = 0;
        return counts;
    }

    private unsafe void Accumulate(uint[] pairs, byte[] xCounts, byte[] yCounts, int[] running)
    {
        var (shift, mask) = (yBits, (1u << yBits) - 1);
        fixed (uint* pair = pairs)
        fixed (byte* a = xCounts, b = yCounts)
        fixed (int* sums = &running[1])
        {
            int sum = 0;
            for (nint k = 0; k < pairs.Length; k++) sums[k] = sum += a[pair[k] >> shift] * b[pair[k] & mask];
        }
    }
}
