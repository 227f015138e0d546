namespace EstimationApi.Domain.Numerics;

/// <summary>The third and fourth standardised moments, with the divisor n. NaN for constant values.</summary>
/// <param name="Kurtosis">3 for a normal distribution.</param>
internal readonly record struct Shape(double Skewness, double Kurtosis)
{
    /// <param name="counts">How often each value occurs; null for once.</param>
    public static Shape Of(ReadOnlySpan<double> values, double[]? counts, Moments moments)
    {
        long n = moments.Count;
        double spread = moments.StandardDeviation * Math.Sqrt((n - 1.0) / n);
        double cubes = 0;
        double fourths = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double score = -moments.MeanFrom(values[i]) / spread;
            double cube = score * score * score * (counts?[i] ?? 1);
            cubes += cube;
            fourths += cube * score;
        }
        return new(cubes / n, fourths / n);
    }
}
