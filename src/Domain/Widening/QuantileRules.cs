using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>When a quantile's bootstrap interval falls short, and what it gets then. docs/coverage.md shows the results.</summary>
internal static class QuantileRules
{
    // A quantile with no larger a share of the values beyond it is a far one.
    private const double FarTail = 0.3;
    private const double FewestBeyond = 4;

    // With fewer values, order statistics can hardly bound even the median.
    private const int FewestForOrderStatistics = 10;
    private const int SmallSampleLimitOfPlainQuantile = 12;

    /// <summary>Whether one sample's quantile should be bounded by two of its values.</summary>
    /// <param name="isSmooth">Whether the estimate is Harrell and Davis's, which ties mislead.</param>
    public static bool NeedsOrderStatistics(Sample sample, double p, bool isSmooth)
    {
        double tail = Math.Min(p, 1 - p);
        bool isFar = tail <= FarTail + Quantity.Unitless && sample.N * tail < FewestBeyond - Quantity.Unitless;
        return isFar || (isSmooth && sample.N >= FewestForOrderStatistics && TieCheck.IsTied(sample, p));
    }

    /// <summary>Widens the interval as for a small sample, whose size goes by the number of values beyond the quantile.</summary>
    public static Quantity Widen(Quantity quantity, TwoSamples samples, double p, bool isSmooth, IntervalOptions intervals)
    {
        // No value lies beyond the quantile, so the data say nothing of how far out it is.
        double tail = Math.Min(p, 1 - p);
        if (samples.SmallerCount * tail < 1 - Quantity.Unitless && tail <= FarTail)
            return quantity.Adjusted(_ => Unbounded(quantity.Estimate));

        // In a difference, the two samples' short tails partly cancel.
        double valuesPerOneBeyond = samples.Y is null ? 2 : 4;
        double[] sizes = Array.ConvertAll(samples.IndependentSizes, n => Math.Clamp(valuesPerOneBeyond * n * tail, Math.Min(2, n), n));
        return SmallSample.Widen(quantity, sizes, intervals, isSmooth ? SmallSample.UsualLimit : SmallSampleLimitOfPlainQuantile);
    }

    private static IntervalFamily Unbounded(double estimate) =>
        new(estimate, _ => (double.NegativeInfinity, double.PositiveInfinity)) { Method = Methods.OrderStatistic };
}
