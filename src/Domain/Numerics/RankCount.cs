namespace EstimationApi.Domain.Numerics;

/// <summary>
/// With no shift, the distribution of how many pairwise values fall below 0: Mann and Whitney's U, or
/// Wilcoxon's signed-rank V. Exact for small samples without ties, as in R's wilcox.test; otherwise normal.
/// </summary>
internal sealed class RankCount
{
    // Lets a tail that a count meets exactly, such as 1/20, count as met.
    private const double Margin = 1e-12;

    private readonly double middle;
    private readonly double deviation;

    // Entry c is the chance of a count up to c; null if the distribution is taken as normal.
    private readonly double[]? cumulative;

    private RankCount(double largest, double variance, Int128[]? ways)
    {
        middle = largest / 2;
        deviation = Math.Sqrt(variance);
        if (ways is null) return;

        double all = ways.Sum(count => (double)count);
        double sum = 0;
        cumulative = Array.ConvertAll(ways, count => (sum += (double)count) / all);
    }

    public bool IsExact => cumulative is not null;

    /// <param name="ties">Σ(t³ − t) over the runs of t equal values within either sample.</param>
    public static RankCount OfTwoSamples(int n, int m, double ties, bool isUntied)
    {
        bool isExact = isUntied && Math.Max(n, m) < RankDistributions.ExactBelow;
        var ways = isExact ? RankDistributions.MannWhitneyWays(n, m) : null;
        return new((double)n * m, RankDistributions.MannWhitneyVariance(n, m, ties), ways);
    }

    public static RankCount OfOneSample(int n, double ties, bool isUntied)
    {
        var ways = isUntied && n < RankDistributions.ExactBelow ? RankDistributions.SignedRankWays(n) : null;
        return new(n * (n + 1.0) / 2, RankDistributions.SignedRankVariance(n, ties), ways);
    }

    /// <param name="largest">The number of pairwise values.</param>
    public static RankCount Normal(double largest, double variance) => new(largest, variance, ways: null);

    /// <summary>The chance of this count or a smaller one, with a continuity correction if it is not exact.</summary>
    public double UpTo(long count) => cumulative?[count] ?? Gaussian.Cdf((count + 0.5 - middle) / deviation);

    /// <summary>The least count whose <see cref="UpTo"/> reaches the tail.</summary>
    public long Quantile(double tail) => cumulative is null
        ? Math.Max(0, (long)Math.Ceiling(middle - 0.5 + deviation * Gaussian.Quantile(tail)))
        : Array.FindIndex(cumulative, chance => chance >= tail * (1 - Margin));
}
