using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Checks;

/// <summary>The sizes under which intervals fall short even for normal data. docs/coverage.md shows it.</summary>
internal static class SizeCheck
{
    private const int FewestForMean = 20;
    private const int FewestForSpread = 100;
    private const double FewestBeyondQuantile = 4;

    /// <summary>A studentized interval allows for the spread's own error; other resampled ones do not.</summary>
    public static IntervalDoubt? OfMean(long n, Resampler resampler)
    {
        if (n >= FewestForMean || resampler.Count == 0 || resampler.NeedsErrors) return null;
        return new(WarningCode.SmallSample,
            $"With fewer than {FewestForMean} values in a sample, this bootstrap interval of a mean is too narrow.");
    }

    public static IntervalDoubt? OfSpread(long n) => n >= FewestForSpread
        ? null
        : new(WarningCode.SmallSample,
            $"With fewer than {FewestForSpread} values in a sample, this interval of a spread is too narrow.");

    public static IntervalDoubt? OfQuantiles(long n, IEnumerable<double> probabilities)
    {
        double needed = Math.Ceiling(FewestBeyondQuantile / ThinnestTail(probabilities) - Rounding.NearlyWhole);
        if (n >= needed) return null;
        return new(WarningCode.SmallSample,
            $"Too few values lie beyond the outermost quantile to bound it. That takes {needed:N0}, and there are {n:N0}.");
    }

    public static double ThinnestTail(IEnumerable<double> probabilities) =>
        probabilities.Min(p => Math.Min(p, 1 - p));
}
