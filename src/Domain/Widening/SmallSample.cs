using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Widening;

/// <summary>
/// A bootstrap takes the sample's spread for the population's, so in a small sample its interval is too narrow. This
/// widens it to hold estimate ± t·√(n/(n − 1))·SE, where SE is the bootstrap's standard error.
/// </summary>
internal static class SmallSample
{
    /// <summary>Under this size a sample gets Student's quantile. docs/coverage.md shows that most statistics need no more.</summary>
    public const int UsualLimit = 20;

    /// <summary>The percentile interval of a mean covers 93.5% of normal samples only from this size on.</summary>
    public const int LimitOfMean = 30;

    /// <param name="sizes">One for each independent sample.</param>
    /// <param name="limit">From this size on, the interval is left alone. Beyond the usual limit, z stands in for t.</param>
    public static Quantity Widen(Quantity quantity, IReadOnlyList<double> sizes, IntervalOptions intervals, double limit = UsualLimit)
    {
        double smallest = sizes.Min();
        if (!intervals.Widens(() => smallest < limit)) return quantity;

        bool takesT = smallest < UsualLimit || intervals.Widening == WideningPolicy.Always;
        double error = new BootstrapDistribution(quantity).StandardError * Math.Sqrt(smallest / (smallest - 1));
        return quantity.Holding(IntervalFamily.OfT(quantity.Estimate, error, takesT ? DfOf(sizes) : double.PositiveInfinity));
    }

    // Satterthwaite's (1946) rule for samples of one spread.
    private static double DfOf(IReadOnlyList<double> sizes) =>
        Math.Pow(sizes.Sum(n => 1 / n), 2) / sizes.Sum(n => 1 / (n * n * (n - 1)));
}
