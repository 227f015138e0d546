using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// Thompson's (1936) interval for a quantile, between two of the sorted values. It draws nothing, and
/// holds its level for any population, tied or not.
/// </summary>
/// <param name="origin">What was subtracted from the estimate.</param>
internal sealed class OrderStatisticInterval(Sample sample, double p, double origin) : RobustInterval
{
    public override string Method => Methods.OrderStatistic;

    public override (double Lower, double Upper)? Find(BootstrapDistribution distribution, ConfidenceLevel level)
    {
        double[] sorted = sample.Sorted;
        int fromBelow = RankFromEnd(p, level.Alpha / 2);
        int fromAbove = RankFromEnd(1 - p, level.Alpha / 2);
        double lower = fromBelow == 0 ? double.NegativeInfinity : sorted[fromBelow - 1] - origin;
        double upper = fromAbove == 0 ? double.PositiveInfinity : sorted[^fromAbove] - origin;
        return Holding(distribution.Estimate, lower, upper);
    }

    // The largest l with P(K < l) ≤ tail, for K binomial(n, share). P(K ≥ l) is the beta function's I(l, n − l + 1).
    private int RankFromEnd(double share, double tail)
    {
        int n = sample.Count;
        int within = 0;
        int beyond = n + 1;
        while (beyond - within > 1)
        {
            int rank = within + (beyond - within) / 2;
            double fewer = new IncompleteBeta(rank, n - rank + 1).Tails(share, 1 - share).Above;
            if (fewer <= tail * (1 + Quantity.Unitless)) within = rank;
            else beyond = rank;
        }
        return within;
    }
}
