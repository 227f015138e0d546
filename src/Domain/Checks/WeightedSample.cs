using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Checks;

/// <summary>An independent sample's part in a weighted sum of means.</summary>
/// <param name="Unevenness">How many times more the skewness varies by chance than if all values had one spread.</param>
internal readonly record struct WeightedSample(Sample Sample, double Weight = 1, double Unevenness = 1)
{
    /// <summary>The standard error of the weighted mean, with the weight's sign.</summary>
    public double Error => Weight * Sample.Moments.StandardError;

    public bool Varies => Math.Abs(Error) > 0;

    /// <summary>The skewness of the sample's mean, m₃/(m₂^1.5·√n).</summary>
    public double SkewnessOfMean => Sample.Shape.Skewness / Math.Sqrt(Sample.N);

    /// <summary>For participants' differences: the skewness that the mean is suspected of, from the values themselves.</summary>
    public double SuspectedSkewness { get; private init; }

    /// <summary>The differences, or other weighted sums, of each participant's values.</summary>
    /// <remarks>
    /// Where the values have a long tail, an effect usually shows most in that tail, so the differences are skewed in
    /// the direction of their mean. A few differences often fail to show it.
    /// </remarks>
    public static WeightedSample OfDifferences(Sample differences, IReadOnlyList<Sample> values)
    {
        double skewness = Math.Abs(values.Average(sample => sample.Shape.Skewness));
        bool isSuspect = SkewCheck.IsClear(skewness, differences.N);
        double direction = Math.Sign(differences.Moments.Mean);
        return new(differences) { SuspectedSkewness = isSuspect ? direction * skewness / Math.Sqrt(differences.N) : 0 };
    }

    /// <summary>The parts of one sample's mean, the pairs' mean difference, or the difference of two means.</summary>
    public static WeightedSample[] PartsOf(TwoSamples samples)
    {
        if (samples.Y is null) return [new(samples.X)];
        return samples.Paired ? [OfDifferences(samples.X.Minus(samples.Y), samples.All)] : [new(samples.X), new(samples.Y, Weight: -1)];
    }
}
