using System.Runtime.CompilerServices;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Sorted values, perhaps with one left out, whose robust centre and spread take logarithmic time.
/// </summary>
/// <param name="sums">From <see cref="SumFromMiddle"/>; only Huber's estimator needs them.</param>
internal readonly struct RankedValues(double[] sorted, double[] sums, int skipped = int.MaxValue)
{
    /// <summary>Makes the median absolute deviation estimate a normal standard deviation.</summary>
    public const double MadScale = 1.4826;

    // In MADs: where values are clamped, and a move too small to matter.
    private const double HuberBend = 1.28;
    private const double Settled = 1e-13;

    // Leaps may circle for ever. The plain steps that follow them are slow but always converge.
    private const int MostLeaps = 20;
    private const int MostSteps = 1000;

    private readonly long n = sorted.Length - (skipped < sorted.Length ? 1 : 0);
    private readonly Tally? tally;

    /// <summary>Of counted values.</summary>
    public RankedValues(Tally tally) : this(sorted: [], sums: [])
    {
        this.tally = tally;
        n = tally.N;
    }

    public double Median => this[(n - 1) / 2] / 2 + this[n / 2] / 2;

    public double Mad => MadScale * (Deviation((n - 1) / 2) / 2 + Deviation(n / 2) / 2);

    private double Centre => tally?[n / 2] ?? sorted[sorted.Length / 2];

    private double this[long rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => tally is null ? sorted[rank < skipped ? rank : rank + 1] : tally[rank];
    }

    /// <summary>
    /// Running sums of the distances from the middle value, built outward from it so that an
    /// outlier spoils none within.
    /// </summary>
    public static void SumFromMiddle(double[] sorted, double[] sums)
    {
        int middle = sorted.Length / 2;
        double centre = sorted[middle];
        sums[middle] = 0;

        double upward = 0;
        for (int i = middle; i < sorted.Length; i++)
        {
            upward += sorted[i] - centre;
            sums[i + 1] = upward;
        }
        double downward = 0;
        for (int i = middle - 1; i >= 0; i--)
        {
            downward -= sorted[i] - centre;
            sums[i] = downward;
        }
    }

    /// <summary>
    /// Huber's (1964) M-estimator: the value that is the mean of the data once they are clamped to
    /// within 1.28 MADs of it. The median if the MAD is 0.
    /// </summary>
    public double Huber()
    {
        double mad = Mad;
        double reach = HuberBend * mad;
        double centre = Centre;
        double offset = Median - centre;
        for (int step = 0; step < MostSteps && mad > 0; step++)
        {
            long low = CountBelow(offset - reach);
            long high = CountBelow(offset + reach);
            long unclamped = high - low;
            if (unclamped == 0) break;

            // Where the mean would settle if the same values stayed clamped. A leap towards it is
            // kept short enough for that to be nearly so.
            double within = tally?.Sum(low, high, centre) ?? Sum((int)high) - Sum((int)low);
            double target = (within + reach * (n - high - low)) / unclamped;
            double move = step < MostLeaps
                ? Math.Clamp(target - offset, -reach / 2, reach / 2)
                : (target - offset) * unclamped / n;
            offset += move;
            if (Math.Abs(move) <= Settled * mad) break;
        }
        return centre + offset;
    }

    // The rank + 1 values nearest the median are neighbours: find where their run starts.
    private double Deviation(long rank)
    {
        double median = Median;
        long low = 0;
        long high = n - 1 - rank;
        while (low < high)
        {
            long start = (low + high) / 2;
            if (median - this[start] > this[start + rank + 1] - median) low = start + 1;
            else high = start;
        }
        return Math.Max(median - this[low], this[low + rank] - median);
    }

    private long CountBelow(double offset)
    {
        double centre = Centre;
        long low = 0;
        long high = n;
        while (low < high)
        {
            long middle = (low + high) / 2;
            if (this[middle] - centre < offset) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    // Of the first count values, up to a constant. The value left out is taken off on its own side
    // of the middle.
    private double Sum(int count)
    {
        if (skipped >= sorted.Length) return sums[count];

        double leftOut = sorted[skipped] - Centre;
        bool isPassed = count > skipped;
        if (skipped < sorted.Length / 2) return isPassed ? sums[count + 1] : sums[count] + leftOut;
        return isPassed ? sums[count + 1] - leftOut : sums[count];
    }
}
