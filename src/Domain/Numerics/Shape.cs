namespace EstimationApi.Domain.Numerics;

/// <summary>The third and fourth standardised moments, with the divisor n. NaN for constant values.</summary>
/// <param name="Kurtosis">3 for a normal distribution.</param>
internal readonly record struct Shape(double Skewness, double Kurtosis)
{
    public static Shape Of(ReadOnlySpan<double> values, Moments moments)
    {
        int n = values.Length;
        double spread = moments.StandardDeviation * Math.Sqrt((n - 1.0) / n);
        double cubes = 0;
        double fourths = 0;
        foreach (double value in values)
        {
            double score = -moments.MeanFrom(value) / spread;
            double cube = score * score * score;
            cubes += cube;
            fourths += cube * score;
        }
        return new(cubes / n, fourths / n);
    }
}
