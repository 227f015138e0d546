namespace EstimationApi.Domain.Numerics;

/// <summary>Two-sided p-values of rank statistics, which MathNet lacks.</summary>
internal static class RankDistributions
{
    /// <summary>Exact counts stay within 128 bits for samples smaller than this.</summary>
    public const int ExactBelow = 50;

    /// <summary>Mann and Whitney's U without ties. Its counts are the coefficients of ∏(1 − q^(m+i))/(1 − q^i), i = 1…n.</summary>
    public static double MannWhitneyExact(int u, int n, int m)
    {
        var counts = new Int128[n * m + 1];
        counts[0] = 1;
        for (int i = 1; i <= n; i++)
        {
            for (int k = counts.Length - 1; k >= m + i; k--) counts[k] -= counts[k - m - i];
            for (int k = i; k < counts.Length; k++) counts[k] += counts[k - i];
        }
        return TwiceSmallerTail(counts, u);
    }

    /// <summary>Wilcoxon's signed-rank V without ties or zeros. Its counts are the coefficients of ∏(1 + q^i), i = 1…n.</summary>
    public static double SignedRankExact(int v, int n)
    {
        var counts = new Int128[n * (n + 1) / 2 + 1];
        counts[0] = 1;
        for (int i = 1; i <= n; i++)
            for (int k = counts.Length - 1; k >= i; k--) counts[k] += counts[k - i];
        return TwiceSmallerTail(counts, v);
    }

    /// <summary>The normal approximation, with a continuity correction. NaN if the variance is 0.</summary>
    public static double Approximate(double distance, double variance) =>
        variance > 0 ? 2 * Gaussian.Cdf(-Math.Max(Math.Abs(distance) - 0.5, 0) / Math.Sqrt(variance)) : double.NaN;

    /// <summary>The upper tail of Kolmogorov's limiting distribution, by whichever of its two series converges fast.</summary>
    public static double Kolmogorov(double scaledGap)
    {
        double square = scaledGap * scaledGap;
        var terms = Enumerable.Range(1, 6);
        return scaledGap switch
        {
            <= 0 => 1,
            < 1 => 1 - Math.Sqrt(2 * Math.PI) / scaledGap * terms.Sum(k => Math.Exp(-Math.Pow((2 * k - 1) * Math.PI, 2) / (8 * square))),
            _ => 2 * terms.Sum(k => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2.0 * k * k * square)),
        };
    }

    // Both distributions are symmetric.
    private static double TwiceSmallerTail(Int128[] counts, int observed)
    {
        double Share(int upTo) => (double)counts.Take(upTo + 1).Aggregate(Int128.Zero, (sum, count) => sum + count);
        return Math.Min(1, 2 * Share(Math.Min(observed, counts.Length - 1 - observed)) / Share(counts.Length - 1));
    }
}
