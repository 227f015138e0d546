using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Decisions;

/// <summary>
/// Permutation tests of t. Welch's keeps near its level when the groups' spreads differ, which the bare
/// difference does not (Janssen 1997).
/// </summary>
/// <remarks>t comes from sums, and from the values themselves where those would leave mostly rounding.</remarks>
internal static class MeanPermutations
{
    private const double NanosecondsPerItem = 0.3;

    public static PermutationTest Of(TwoSamples samples, double mu)
    {
        if (samples is { Y: { } y, Paired: false }) return PooledValues.Test(samples.X, y, NanosecondsPerItem, Welch);
        return new(new Flips(samples.X.Count), NanosecondsPerItem, () => OfSigns(samples, mu));
    }

    private static Func<Scorer> Welch(PooledValues pooled)
    {
        double[] sorted = pooled.Sorted;
        var sums = new MarkedSums(sorted, origin: sorted[sorted.Length / 2], reach: sorted[^1] - sorted[0]);
        double n = pooled.Marked;
        double m = pooled.Others;
        return () => marks =>
        {
            var (sum, squares) = sums.Of(marks);
            double otherSum = sums.All.Sum - sum;
            double otherSquares = sums.All.Squares - squares;
            double variance = (squares - sum * sum / n) / (n * (n - 1))
                + (otherSquares - otherSum * otherSum / m) / (m * (m - 1));
            double before = squares / (n * (n - 1)) + sums.All.Squares / (m * (m - 1));
            return variance > Rounding.LeastRemainder * before
                ? ArrangementScoring.Ratio(sum / n - otherSum / m, Math.Sqrt(variance))
                : WelchFromValues(sorted, marks);
        };
    }

    private static double WelchFromValues(double[] sorted, ulong[] marks)
    {
        if (sorted[0] == sorted[^1]) return 0;
        var marked = Moments.Of([.. sorted.Where((_, item) => Arrangements.IsMarked(marks, item))]);
        var others = Moments.Of([.. sorted.Where((_, item) => !Arrangements.IsMarked(marks, item))]);
        double difference = marked.MeanFrom(others.Origin) - others.Offset;
        return ArrangementScoring.Ratio(difference, Elementary.Hypot(marked.StandardError, others.StandardError));
    }

    private static ArrangementScoring OfSigns(TwoSamples samples, double mu)
    {
        var differences = samples.Differences(mu);
        double[] values = [.. differences.Values];
        double reach = values.Max(Math.Abs);
        var sums = new MarkedSums(values, origin: 0, reach);
        double n = values.Length;

        double Score(ulong[] flipped)
        {
            if (reach == 0) return 0;
            double sum = sums.All.Sum - 2 * sums.Of(flipped).Sum;
            double squares = sums.All.Squares - sum * sum / n;
            if (squares > Rounding.LeastRemainder * sums.All.Squares)
                return ArrangementScoring.Ratio(sum, Math.Sqrt(squares * n / (n - 1)));

            double Signed(double value, int item) => Arrangements.IsMarked(flipped, item) ? -value : value;
            var moments = Moments.Of([.. values.Select(Signed)]);
            return ArrangementScoring.Ratio(moments.Mean, moments.StandardError);
        }

        double magnitude = samples.All.Max(sample => Math.Max(-sample.Sorted[0], sample.Sorted[^1]));
        var none = new ulong[new Flips(values.Length).Words];
        return new(none, () => Score, ArrangementScoring.Relative(magnitude, range: 2 * reach));
    }
}
