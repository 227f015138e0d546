using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Checks;

/// <summary>An independent sample's part in a weighted sum of means.</summary>
/// <param name="Unevenness">How many times more the skewness varies by chance than if all values had one spread.</param>
internal readonly record struct WeightedSample(Sample Sample, double Weight = 1, double Unevenness = 1)
{
    /// <summary>The standard deviation of the weighted mean, with its sign and the divisor n.</summary>
    public double Error => Weight * Sample.Moments.StandardDeviation * Math.Sqrt(Sample.N - 1.0) / Sample.N;
}

/// <summary>Whether a mean, or a weighted sum of means, is itself still skewed.</summary>
internal static class SkewCheck
{
    // Cochran's (1977) rule, n > 25g², allows the mean a skewness of 0.2.
    private const double MostSkewness = 0.2;
    private const double StandardErrors = 1.5;

    /// <summary>Of one sample's mean, the pairs' mean difference, or the difference of two means.</summary>
    /// <param name="among">How many estimates of the request are judged.</param>
    public static Doubt? Of(TwoSamples samples, int among)
    {
        if (samples.Y is null) return Of([new WeightedSample(samples.X)], "The data", among);
        return samples.Paired
            ? Of([new WeightedSample(samples.X.Minus(samples.Y))], "The paired differences", among)
            : Of([new WeightedSample(samples.X), new WeightedSample(samples.Y, Weight: -1)], "The data", among);
    }

    /// <param name="subject">What the warning calls the values.</param>
    public static Doubt? Of(IReadOnlyList<WeightedSample> parts, string subject, int among)
    {
        WeightedSample[] varying = [.. parts.Where(part => Math.Abs(part.Error) > 0)];
        double error = varying.Aggregate(0.0, (sum, part) => Elementary.Hypot(sum, part.Error));
        double skewness = 0;
        double chanceVariance = 0;
        foreach (var part in varying)
        {
            double n = part.Sample.N;
            double share = Math.Pow(part.Error / error, 3);
            skewness += share * part.Sample.Shape.Skewness / Math.Sqrt(n);

            // In normal data a sample's skewness has a variance near 6/n.
            chanceVariance += share * share * part.Unevenness * 6 / (n * n);
        }

        double byChance = Chance.Score(StandardErrors, among) * Math.Sqrt(chanceVariance);
        if (!(Math.Abs(skewness) > Math.Max(MostSkewness, byChance))) return null;
        return new(WarningCode.Skewed,
            $"{subject} are too skewed for a mean of so few, so the true value lies " +
            $"{(skewness > 0 ? "above" : "below")} the interval more often than its level says.");
    }
}
