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
        var sorted = sample.Tally;
        long fromBelow = RankFromEnd(p, level.Alpha / 2);
        long fromAbove = RankFromEnd(1 - p, level.Alpha / 2);
        double lower = fromBelow == 0 ? double.NegativeInfinity : sorted[fromBelow - 1] - origin;
        double upper = fromAbove == 0 ? double.PositiveInfinity : sorted[sample.N - fromAbove] - origin;
        return Holding(distribution.Estimate, lower, upper);
    }

    // The largest l with P(K < l) ≤ tail, for K binomial(n, share). P(K ≥ l) is the beta function's I(l, n − l + 1).
    private long RankFromEnd(double share, double tail)
    {
        long n = sample.N;
        long within = 0;
        long beyond = n + 1;
        while (beyond - within > 1)
        {
            long rank = within + (beyond - within) / 2;
            double fewer = new IncompleteBeta(rank, n - rank + 1).Tails(share, 1 - share).Above;
            if (fewer <= tail * (1 + Quantity.Unitless)) within = rank;
            else beyond = rank;
        }
        return within;
    }
}
