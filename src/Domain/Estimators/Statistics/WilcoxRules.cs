using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Estimators;

/// <summary>What Wilcox found by simulation about bootstrap intervals, and built into his R functions.</summary>
internal static class WilcoxRules
{
    // Keeps 1 − 0.9 on the same side of a threshold as 0.1.
    private const double Slack = 1e-9;

    /// <summary>Warns a caller who named the method when a sample is too small for these quantiles, unless its size has been warned of.</summary>
    public static void WarnIfSmall(long n, IEnumerable<double> probabilities, IntervalOptions intervals, Warnings warnings)
    {
        if (!intervals.IsNamed) return;
        double tail = SizeCheck.ThinnestTail(probabilities) + Slack;
        double needed = tail switch
        {
            >= 0.25 => 20,
            >= 0.1 => 30,
            _ => Math.Ceiling(Math.Max(50, 2.5 / tail)),
        };
        if (n >= needed || warnings.Has(WarningCode.SmallSample)) return;
        warnings.Add(WarningCode.SmallSample,
            $"These quantiles need at least {needed:N0} values to be trusted, but there {(n == 1 ? "is" : "are")} {n:N0}.");
    }

    /// <summary>What multiplies z in a Harrell-Davis quantile's standard-error interval. Fitted for 95% and n > 10.</summary>
    public static double QuantileStretch(long n, double p, ConfidenceLevel level, Warnings warnings)
    {
        if (n <= 10)
        {
            warnings.Add(WarningCode.SmallSample,
                "The multiplier of the standard-error interval was fitted for more than 10 values.");
        }
        if (level != ConfidenceLevel.Default)
        {
            warnings.Add(WarningCode.Substituted,
                "The multiplier of the standard-error interval was fitted for 95%, " +
                "and is rescaled by the normal quantiles.");
        }
        return FittedMultiplier(n, Math.Min(p, 1 - p) - Slack) / ConfidenceLevel.Default.Z;
    }

    /// <summary>
    /// How much to stretch the normal scores of a least-squares percentile interval, which is too
    /// narrow as it stands; null from n = 250 on.
    /// </summary>
    /// <remarks>
    /// Wilcox (2009) takes these places among 599 replicates at 95%. As a stretch, they carry over to
    /// any level and number of resamples.
    /// </remarks>
    public static double? LeastSquaresStretch(long n)
    {
        double? place = n switch
        {
            < 40 => 7,
            < 80 => 8,
            < 180 => 11.5,
            < 250 => 14.5,
            _ => null,
        };
        return place is null ? null : Gaussian.Quantile(place.Value / 600) / Gaussian.Quantile(0.025);
    }

    private static double FittedMultiplier(long n, double tail)
    {
        if (tail <= 0.1 && n <= 40) return 1.31 + 36.2 / n;
        if (tail <= 0.2 && n <= 20) return 5.01 - 6.23 / n;
        return 1.96 + 0.5064 / Math.Pow(n, 0.25);
    }
}
