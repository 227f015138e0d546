using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>
/// Thompson's (1936) interval for a quantile, between two of the sorted values. It draws nothing, and
/// holds its level for any population, tied or not.
/// </summary>
internal static class OrderStatisticInterval
{
    /// <param name="origin">What was subtracted from the estimate.</param>
    public static IntervalFamily Of(double estimate, Sample sample, double p, double origin)
    {
        (double, double) BoundsAt(double tail)
        {
            var sorted = sample.Tally;
            long fromBelow = RankFromEnd(sample.N, p, tail);
            long fromAbove = RankFromEnd(sample.N, 1 - p, tail);
            double lower = fromBelow == 0 ? double.NegativeInfinity : sorted[fromBelow - 1] - origin;
            double upper = fromAbove == 0 ? double.PositiveInfinity : sorted[sample.N - fromAbove] - origin;
            return (lower, upper);
        }

        return new IntervalFamily(estimate, BoundsAt) { Method = Methods.OrderStatistic }.HoldingEstimate();
    }

    // The largest l with P(K < l) ≤ tail, for K binomial(n, share). P(K ≥ l) is the beta function's I(l, n − l + 1).
    private static long RankFromEnd(long n, double share, double tail)
    {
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
