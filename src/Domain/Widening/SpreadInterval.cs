using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>Intervals for standard deviations and variances. A bootstrap's are too narrow even for normal data.</summary>
internal static class SpreadInterval
{
    // All of it makes the interval absurdly wide on this scale.
    private static readonly double ShareOfSkewness = Tune.Of("SD", 0.25);

    private static readonly IntervalMethod Method = new("logJackknife", "jackknife of the logarithm");

    /// <summary>The jackknife interval of the logarithm, widened to hold the χ² interval of normal data.</summary>
    /// <param name="spread">The standard deviation of n values.</param>
    public static IntervalFamily Of(Quantity spread, long n)
    {
        (double, double) NormalBounds(double z)
        {
            double Bound(double score) => spread.Estimate * Math.Sqrt((n - 1) / ChiSquared.AtScore(score, n - 1));
            return (Bound(z), Bound(-z));
        }

        var ofNormalData = IntervalFamily.OfScore(spread.Estimate, Method, NormalBounds);
        var ofLogarithm = JackknifeInterval.Of((spread with { Replicates = [] }).Map(Math.Log, Quantity.Unitless), ShareOfSkewness);
        return ofLogarithm is null ? ofNormalData : ofNormalData.Holding(ofLogarithm.Mapped(Math.Exp));
    }
}
