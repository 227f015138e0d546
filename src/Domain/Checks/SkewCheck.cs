using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether a mean, or a weighted sum of means, is itself still skewed.</summary>
internal static class SkewCheck
{
    // Cochran's (1977) rule, n > 25g², allows the mean a skewness of 0.2.
    private const double MostSkewness = 0.2;
    private const double StandardErrors = 1.5;

    // No known method holds for one sample that is this small and this skewed.
    private const int LargestUnsolvedSize = 20;
    private const double LeastUnsolvedSkewness = 1.5;

    /// <summary>Whether the sum, or any sample in it, is skewed enough for the default interval to allow for it.</summary>
    /// <remarks>
    /// Each sample is judged at the size of the smallest. A small sample often lacks the long tail that a large one
    /// from a like population shows, and that is when Welch's interval fails.
    /// </remarks>
    public static bool IsSkewed(IReadOnlyList<WeightedSample> parts)
    {
        double allowed = MostSkewness * Math.Sqrt(parts.Min(part => part.Sample.N));
        double score = Chance.Score(StandardErrors, among: parts.Count);
        bool IsSkewed(WeightedSample part) =>
            part.SuspectedSkewness != 0 || Math.Abs(part.Sample.Shape.Skewness) > Math.Max(allowed, score * ChanceSkewness(part));

        return parts.Any(IsSkewed) || (parts.Count > 1 && SkewnessInDoubt(parts, among: 1) != 0);
    }

    /// <summary>Whether a skewness matters to a mean of n values, and is over two of its standard errors in normal data.</summary>
    public static bool IsClear(double skewness, long n) => skewness > Math.Max(MostSkewness * Math.Sqrt(n), 2 * Math.Sqrt(6.0 / n));

    /// <param name="subject">What the warning calls the values.</param>
    /// <param name="among">How many estimates of the request are judged.</param>
    public static IntervalDoubt? Of(IReadOnlyList<WeightedSample> parts, string subject, int among)
    {
        double skewness = SkewnessInDoubt(parts, among);
        if (skewness == 0) return null;

        bool isUnsolved = parts is [{ Sample: { N: <= LargestUnsolvedSize } only }]
            && Math.Abs(only.Shape.Skewness) > LeastUnsolvedSkewness;
        return new(
            WarningCode.Skewed,
            $"{subject} are skewed, so the true value may lie {(skewness > 0 ? "above" : "below")} this interval.",
            isUnsolved ? Relief.Partial : Relief.Full);
    }

    // The standard deviation of a normal sample's skewness.
    private static double ChanceSkewness(WeightedSample part) => Math.Sqrt(part.Unevenness * 6 / part.Sample.N);

    // The skewness of the sum; 0 if that is harmless, or may well be chance.
    private static double SkewnessInDoubt(IReadOnlyList<WeightedSample> parts, int among)
    {
        static double PlugInError(WeightedSample part) => part.Error * Math.Sqrt(1 - 1.0 / part.Sample.N);

        WeightedSample[] varying = [.. parts.Where(part => part.Varies)];
        double error = varying.Aggregate(0.0, (sum, part) => Elementary.Hypot(sum, PlugInError(part)));
        double skewness = 0;
        double byChance = 0;
        foreach (var part in varying)
        {
            double share = Math.Pow(PlugInError(part) / error, 3);
            skewness += share * part.SkewnessOfMean;
            byChance = Elementary.Hypot(byChance, share * ChanceSkewness(part) / Math.Sqrt(part.Sample.N));
        }
        return Math.Abs(skewness) > Math.Max(MostSkewness, Chance.Score(StandardErrors, among) * byChance) ? skewness : 0;
    }
}
