using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

internal static class WidenedPercentile
{
    /// <summary>Whether a least-squares measure of n rows gets Wilcox's wider bounds from this resampler.</summary>
    public static bool Applies(Resampler resampler, long n) =>
        resampler.Options.Kind == IntervalKind.Percentile
        && resampler.Kind == ResamplingKind.Classic
        && WilcoxRules.LeastSquaresStretch(n) is not null;

    /// <summary>The interval of a least-squares measure, and a p-value against 0 that agrees with it.</summary>
    public static IntervalEstimate Estimate(
        Quantity quantity, long n, string subject, Resampler resampler, Warnings warnings)
    {
        if (!Applies(resampler, n)) return resampler.Estimate(quantity, subject, nullValue: 0, warnings);

        double stretch = WilcoxRules.LeastSquaresStretch(n)!.Value;
        double z = stretch * resampler.Options.Level.Z;
        var estimate = resampler.Estimate(quantity, subject, nullValue: 0, warnings, z);
        if (estimate.PValue is not > 0) return estimate;

        double score = Gaussian.Quantile(estimate.PValue.Value / 2);
        return estimate with { PValue = 2 * Gaussian.Cdf(score / stretch) };
    }
}
