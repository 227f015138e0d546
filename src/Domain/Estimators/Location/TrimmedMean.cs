using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

internal sealed class TrimmedMean(double trim, bool winsorized) : OrderStatistic
{
    /// <summary>How many of n values are cut from each end.</summary>
    public static int Cut(int n, double trim) => Math.Min(Rounding.Floor(trim * n), (n - 1) / 2);

    public override double WindowLength(int n) => n - 2 * Cut(n, trim);

    protected override RankWeights Weigh(int n) =>
        winsorized ? RankWeights.Winsorized(n, Cut(n, trim)) : RankWeights.Trimmed(n, Cut(n, trim));

    protected override WeightedStatistic CreateBayesian(int n) => (sorted, running) =>
    {
        double share = (double)Cut(n, trim) / n, sum = 0;
        int from = IndexAt(running, share), to = IndexAt(running, 1 - share);
        for (int i = from; i < to; i++) sum += (sorted[i + 1] - sorted[i]) * (1 - share - running[i + 1]);
        return sorted[from] + (winsorized ? sum + share * (sorted[to] - sorted[from]) : sum / (1 - 2 * share));
    };
}
