using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>What a measure of n rows will take. It is asked before any of them is built.</summary>
internal readonly struct AssociationCost(Measure measure, int n, Resampler resampler)
{
    private const double NanosecondsPerCall = 40;
    private const double NanosecondsToConvertCount = 0.4;

    // For each row.
    private const double SetUpNanoseconds = 20;
    private const double SetUpBytes = 64;
    private const double ScratchBytes = 48;
    private const double ClosedJackknifeNanoseconds = 150;

    /// <summary>Drawing one resample and measuring it.</summary>
    public double NanosecondsEach => Drawing + NanosecondsPerCall + Measuring;

    public Cost Total
    {
        get
        {
            double slopes = measure == Measure.TheilSenSlope ? n * (n - 1.0) / 2 : 0;
            double slopeBytes = sizeof(double) * slopes;
            double wildBytes = resampler.Kind == ResamplingKind.Wild ? slopeBytes : 0;
            bool hasClosedJackknife = measure is not (Measure.Skipped or Measure.TheilSenSlope);
            double withoutOneRow = hasClosedJackknife ? ClosedJackknifeNanoseconds : NanosecondsEach;

            var setUp = Cost.Nanoseconds(
                2 * NanosecondsEach + SetUpNanoseconds * n, SetUpBytes * n + slopeBytes);
            return setUp + Cost.Sorting(slopes)
                + resampler.CostOf(outputs: 1, NanosecondsEach, ScratchBytes * n + wildBytes)
                + resampler.JackknifeCostOf(n, withoutOneRow);
        }
    }

    private double Drawing => resampler.Kind == ResamplingKind.Bayesian
        ? Draws.WeighingNanoseconds(n)
        : Draws.CountingNanoseconds(n) + NanosecondsToConvertCount * n;

    private double Measuring => measure switch
    {
        Measure.Spearman => Spearman.NanosecondsPerRow * n,
        Measure.Winsorized => WinsorizedCorrelation.NanosecondsPerRow * n,
        Measure.Skipped => SkippedCorrelation.Nanoseconds(n),
        Measure.TheilSenSlope => TheilSenSlope.Nanoseconds(n, resampler.Kind),
        _ => Products.NanosecondsPerRow * n,
    };
}
