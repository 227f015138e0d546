using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

internal sealed class TrimmedMean(double trim, bool winsorized) : OrderStatistic
{
    private const double NanosecondsPerRow = 1.5;

    /// <summary>How many of n values are cut from each end.</summary>
    public static long Cut(long n, double trim) => Math.Min(Rounding.LongFloor(trim * n), (n - 1) / 2);

    public static int Cut(int n, double trim) => (int)Cut((long)n, trim);

    /// <summary>The mean without so many values at each end.</summary>
    public static double Within(Tally tally, long cut, double origin)
    {
        long n = tally.N;
        double centre = tally[n / 2];
        return centre - origin + tally.Sum(cut, n - cut, centre) / (n - 2 * cut);
    }

    public override double Of(Tally tally, double origin)
    {
        long n = tally.N;
        long cut = Cut(n, trim);
        if (!winsorized) return Within(tally, cut, origin);

        double centre = tally[n / 2];
        double tails = cut * (tally[cut] - centre) + cut * (tally[n - 1 - cut] - centre);
        return centre - origin + (tally.Sum(cut, n - cut, centre) + tails) / n;
    }

    public override double TallyNanoseconds(Sample sample) =>
        3 * NanosecondsToFindRanks + NanosecondsPerRow * sample.RowCount;

    public override double WindowLength(int n) => n - 2 * Cut(n, trim);

    protected override RankWeights Weigh(int n) =>
        winsorized ? RankWeights.Winsorized(n, Cut(n, trim)) : RankWeights.Trimmed(n, Cut(n, trim));

    // The same share of the weight is cut from each end as of the values in the data.
    protected override WeightedStatistic CreateBayesian(int n)
    {
        double share = (double)Cut(n, trim) / n;
        return (sorted, running) =>
        {
            int from = IndexAt(running, share);
            int to = IndexAt(running, 1 - share);
            double sum = 0;
            for (int i = from; i < to; i++)
                sum += (sorted[i + 1] - sorted[i]) * (1 - share - running[i + 1]);

            double offset = winsorized
                ? sum + share * (sorted[to] - sorted[from])
                : sum / (1 - 2 * share);
            return sorted[from] + offset;
        };
    }
}
