using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Decisions;

/// <summary>
/// Permutation tests of a difference of medians. That of independent groups is divided by its standard
/// error, which keeps the test near its level when their spreads differ (Chung and Romano 2013).
/// </summary>
internal static class MedianPermutations
{
    private const double NanosecondsPerItem = 4;
    private const double NanosecondsPerPair = 5;

    public static PermutationTest Of(TwoSamples samples, double mu)
    {
        if (samples is { Y: { } y, Paired: false })
            return PooledValues.Test(samples.X, y, NanosecondsPerItem, Studentized);

        return new(new Flips(samples.X.Count), NanosecondsPerPair, () =>
            samples.Y is null ? OfSigns(samples.Differences(mu)) : OfSwaps(samples.X, samples.Y));
    }

    private static Func<Scorer> Studentized(PooledValues pooled)
    {
        double[] sorted = pooled.Sorted;
        var smooth = new HarrellDavisQuantile(0.5);
        var ofMarked = smooth.Weights(pooled.Marked);
        var ofOthers = smooth.Weights(pooled.Others);
        return () =>
        {
            var medians = new TwoMedians(sorted, pooled.Marked);
            return marks =>
            {
                PooledValues.Accumulate(marks, medians.Marked);
                double difference = medians.Difference();
                double error = Elementary.Hypot(
                    ofMarked.SpreadOfResample(sorted, medians.Marked),
                    ofOthers.SpreadOfResample(sorted, medians.Others));
                return ArrangementScoring.Ratio(difference, error);
            };
        };
    }

    // Flipping a sign swaps a value with its negative, which doubles the median as a difference.
    private static ArrangementScoring OfSigns(Sample differences) =>
        OfSwaps(differences, new Sample(Array.ConvertAll([.. differences.Values], (double value) => -value)));

    private static ArrangementScoring OfSwaps(Sample x, Sample y)
    {
        int n = x.Count;
        var pooled = new Sample([.. x.Values, .. y.Values]);
        int[] pairs = Array.ConvertAll(pooled.Order, row => row % n);
        int[] isOfX = Array.ConvertAll(pooled.Order, row => row < n ? 1 : 0);

        Scorer CreateScorer()
        {
            var medians = new TwoMedians(pooled.Sorted, n);
            return swapped =>
            {
                int count = 0;
                for (int item = 0; item < pairs.Length; item++)
                {
                    count += isOfX[item] ^ Arrangements.Bit(swapped, pairs[item]);
                    medians.Marked[item + 1] = count;
                }
                return Math.Abs(medians.Difference());
            };
        }

        double tolerance = x.RobustTolerance + y.RobustTolerance;
        return new(Observed: new ulong[new Flips(n).Words], CreateScorer, Allowance: _ => tolerance);
    }

    /// <summary>Scratch space for the medians of the marked values and of the others.</summary>
    private sealed class TwoMedians(double[] sorted, int marked)
    {
        private readonly RankWeights ofMarked = RankWeights.Quantile(marked, 0.5);
        private readonly RankWeights ofOthers = RankWeights.Quantile(sorted.Length - marked, 0.5);

        /// <summary>Entry i is how many of the i smallest values are marked. The caller fills it.</summary>
        public int[] Marked { get; } = new int[sorted.Length + 1];

        /// <summary>Likewise of the others, once <see cref="Difference"/> has run.</summary>
        public int[] Others { get; } = new int[sorted.Length + 1];

        public double Difference()
        {
            int[] running = Marked;
            int[] others = Others;
            for (int i = 0; i < running.Length; i++) others[i] = i - running[i];
            double origin = sorted[sorted.Length / 2];
            return ofMarked.OfResample(sorted, running, origin) - ofOthers.OfResample(sorted, others, origin);
        }
    }
}
