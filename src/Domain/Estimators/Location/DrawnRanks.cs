using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Draws only the ranks of a resample that are needed, in a time that n does not change.
/// </summary>
/// <remarks>
/// The k-th smallest of a resample is the value at ⌊nU⌋, U being the k-th of n sorted uniforms.
/// Those are the running sums of n + 1 exponentials over their total, and the exponentials between
/// two ranks add up to one gamma variate.
/// </remarks>
internal sealed class DrawnRanks
{
    // Spare room that keeps two threads' scratch off one cache line.
    private const int Padding = 16;

    private readonly Tally sorted;
    private readonly long seed;
    private readonly int stream;
    private readonly RankWeights[] weights;
    private readonly double origin;

    // Every rank with weight, ascending, and where each statistic's window starts among them.
    private readonly long[] ranks;
    private readonly int[] starts;
    private readonly double[] drawn;

    public DrawnRanks(Column column, long seed, RankWeights[] weights, double origin)
    {
        sorted = column.Sample.Tally;
        stream = column.Stream;
        this.seed = seed;
        this.weights = weights;
        this.origin = origin;

        var needed = weights.SelectMany(one => Enumerable.Range(0, one.Weights.Length).Select(k => one.First + k));
        ranks = [.. needed.Distinct().Order()];
        starts = Array.ConvertAll(weights, one => Array.IndexOf(ranks, one.First));
        drawn = new double[ranks.Length + Padding];
    }

    /// <summary>A <see cref="Kernel"/>.</summary>
    public void Replicate(int replicate, Span<double> results)
    {
        long n = sorted.N;
        var random = new RandomStream(seed, stream, replicate);
        double total = 0;
        long previous = -1;
        for (int k = 0; k < ranks.Length; k++)
        {
            total += random.Gamma(ranks[k] - previous);
            drawn[k] = total;
            previous = ranks[k];
        }
        total += random.Gamma(n - previous);

        for (int k = 0; k < ranks.Length; k++)
        {
            double uniform = drawn[k] / total;
            drawn[k] = sorted[Math.Min((long)(uniform * n), n - 1)];
        }
        for (int i = 0; i < results.Length; i++)
        {
            var window = drawn.AsSpan(starts[i], weights[i].Weights.Length);
            results[i] = weights[i].OfWindow(window, origin);
        }
    }
}
