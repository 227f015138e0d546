using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

internal static class Bandwidth
{
    private const double NormalInterquartileRange = 1.34;

    /// <summary>Silverman's (1986) rule, 0.9·min(s, IQR/1.34)·n^−0.2, as R's bw.nrd0 has it.</summary>
    public static double Of(Sample sample)
    {
        double deviation = sample.Moments.StandardDeviation;
        double range = Quartile(sample, 0.75) - Quartile(sample, 0.25);
        double robust = Math.Min(deviation, range / NormalInterquartileRange);

        // Tied data fall back on the first of these that is not 0.
        double[] spreads = [robust, deviation, Math.Abs(sample.Rows[0]), 1];
        return 0.9 * spreads.First(spread => spread > 0) * Math.Pow(sample.N, -0.2);
    }

    // R's type 7, measured from the median.
    private static double Quartile(Sample sample, double p)
    {
        long n = sample.N;
        return RankWeights.Quantile(n, ((n - 1) * p + 0.5) / n).Of(sample.Tally, sample.Median);
    }
}
