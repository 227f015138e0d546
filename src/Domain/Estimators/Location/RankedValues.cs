namespace EstimationApi.Domain.Estimators;

/// <summary>Sorted values, perhaps with one left out, whose robust centre and spread take logarithmic time.</summary>
/// <param name="sums">From <see cref="SumFromMiddle"/>; only Huber's estimator needs them.</param>
internal readonly struct RankedValues(double[] sorted, double[] sums, int skipped = int.MaxValue)
{
    /// <summary>Makes the median absolute deviation estimate a normal standard deviation.</summary>
    public const double MadScale = 1.4826;

    private const double HuberBend = 1.28;

    private readonly int n = sorted.Length - (skipped < sorted.Length ? 1 : 0);

    public double Median => this[(n - 1) / 2] / 2 + this[n / 2] / 2;

    public double Mad => MadScale * (Deviation((n - 1) / 2) / 2 + Deviation(n / 2) / 2);

    private double Centre => sorted[sorted.Length / 2];

    private double this[int rank] => sorted[rank < skipped ? rank : rank + 1];

    /// <summary>Running sums of the distances from the middle value, built outward from it so that an outlier spoils none within.</summary>
    public static void SumFromMiddle(double[] sorted, double[] sums)
    {
        int middle = sorted.Length / 2;
        double centre = sorted[middle], sum = sums[middle] = 0;
        for (int i = middle; i < sorted.Length; i++) sums[i + 1] = sum += sorted[i] - centre;
        sum = 0;
        for (int i = middle - 1; i >= 0; i--) sums[i] = sum -= sorted[i] - centre;
    }

    /// <summary>
    /// Huber's (1964) M-estimator: the value that is the mean of the data once they are clamped to within 1.28 MADs of it.
    /// </summary>
    public double Huber()
    {
        double mad = Mad, reach = HuberBend * mad, offset = Median - Centre;
        for (int step = 0; step < 1000 && mad > 0; step++)
        {
            int low = CountBelow(offset - reach), high = CountBelow(offset + reach);
            if (low == high) break;

            // Where the mean would settle if the same values stayed clamped, kept near enough for that to be nearly so.
            double settled = (Sum(high) - Sum(low) + reach * (n - high - low)) / (high - low);
            double move = step < 20 ? Math.Clamp(settled - offset, -reach / 2, reach / 2) : (settled - offset) * (high - low) / n;
            offset += move;
            if (Math.Abs(move) <= 1e-13 * mad) break;
        }
        return Centre + offset;
    }

    // The rank + 1 values nearest the median are neighbours: find where their run starts.
    private double Deviation(int rank)
    {
        double median = Median;
        int low = 0, high = n - 1 - rank;
        while (low < high)
        {
            int start = (low + high) / 2;
            if (median - this[start] > this[start + rank + 1] - median) low = start + 1;
            else high = start;
        }
        return Math.Max(median - this[low], this[low + rank] - median);
    }

    private int CountBelow(double offset)
    {
        int low = 0, high = n;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (this[middle] - Centre < offset) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    // Of the first count values, up to a constant. The value left out is taken off on its own side of the middle.
    private double Sum(int count)
    {
        if (skipped >= sorted.Length) return sums[count];
        if (skipped < sorted.Length / 2) return count > skipped ? sums[count + 1] : sums[count] + (sorted[skipped] - Centre);
        return count > skipped ? sums[count + 1] - (sorted[skipped] - Centre) : sums[count];
    }
}
