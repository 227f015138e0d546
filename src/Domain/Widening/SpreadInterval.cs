using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Widening;

/// <summary>The interval of a standard deviation. A bootstrap's is too narrow even for normal data.</summary>
/// <remarks>
/// ln s has the variance (2 + e)/(4(n − 1)), where e is the excess kurtosis. A sample's own e is too low just when its s
/// is, because both lack the long tail. So the upper bound takes e + f·(2e + 4g²), with g the skewness and
/// f = min(1, √(50/n)). Those constants are this project's, chosen by simulation. The bounds hold the χ² interval's.
/// </remarks>
internal static class SpreadInterval
{
    private const double LargestWithFullAllowance = 50;

    private static readonly IntervalMethod Method = new("kurtosisAdjusted", "kurtosis-adjusted χ²");

    public static IntervalFamily Of(Sample sample)
    {
        double spread = sample.Moments.StandardDeviation;
        double df = sample.N - 1;
        (double, double) NormalBounds(double z) =>
            (spread * Math.Sqrt(df / ChiSquared.AtScore(z, df)), spread * Math.Sqrt(df / ChiSquared.AtScore(-z, df)));

        var (skewness, kurtosis) = sample.Shape;
        double excess = Math.Max(0, kurtosis - 3);
        double allowance = Math.Min(1, Math.Sqrt(LargestWithFullAllowance / sample.N)) * (2 * excess + 4 * skewness * skewness);
        double Error(double ofExcess) => Math.Sqrt((2 + ofExcess) / (4 * df));
        (double, double) Bounds(double t) => (spread * Math.Exp(-t * Error(excess)), spread * Math.Exp(t * Error(excess + allowance)));

        var ofNormalData = IntervalFamily.OfScore(spread, Method, NormalBounds);
        return spread > 0 ? ofNormalData.Holding(IntervalFamily.OfCritical(spread, df, Method, Bounds)) : ofNormalData;
    }
}
