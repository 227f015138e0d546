namespace EstimationApi.Domain.Numerics;

/// <summary>Distributions and two-sided p-values of rank statistics, which MathNet lacks.</summary>
internal static class RankDistributions
{
    /// <summary>Exact counts stay within 128 bits for samples smaller than this.</summary>
    public const int ExactBelow = 50;

    // On its own side of 1, either of Kolmogorov's series is down to rounding by then.
    private const int KolmogorovTerms = 6;

    public static double MannWhitneyExact(int u, int n, int m) => TwiceSmallerTail(MannWhitneyWays(n, m), u);

    public static double SignedRankExact(int v, int n) => TwiceSmallerTail(SignedRankWays(n), v);

    /// <summary>
    /// The ways to get each of Mann and Whitney's U without ties: the coefficients of
    /// ∏(1 − q^(m+i))/(1 − q^i), i = 1…n.
    /// </summary>
    public static Int128[] MannWhitneyWays(int n, int m)
    {
        var counts = new Int128[n * m + 1];
        counts[0] = 1;
        for (int i = 1; i <= n; i++)
        {
            for (int k = counts.Length - 1; k >= m + i; k--) counts[k] -= counts[k - m - i];
            for (int k = i; k < counts.Length; k++) counts[k] += counts[k - i];
        }
        return counts;
    }

    /// <summary>
    /// The ways to get each of Wilcoxon's signed-rank V without ties or zeros: the coefficients of
    /// ∏(1 + q^i), i = 1…n.
    /// </summary>
    public static Int128[] SignedRankWays(int n)
    {
        var counts = new Int128[n * (n + 1) / 2 + 1];
        counts[0] = 1;
        for (int i = 1; i <= n; i++)
        {
            for (int k = counts.Length - 1; k >= i; k--) counts[k] += counts[k - i];
        }
        return counts;
    }

    /// <param name="ties">From <see cref="TiesOf"/>.</param>
    public static double MannWhitneyVariance(double n, double m, double ties)
    {
        double total = n + m;
        return n * m * (TieTerm(total) - ties) / (12 * total * (total - 1));
    }

    public static double SignedRankVariance(double n, double ties) => n * (n + 1) * (2 * n + 1) / 24 - ties / 48;

    /// <summary>Σ(t³ − t) over the runs of t equal values.</summary>
    /// <param name="runEnds">The numbers of sorted values at which a run ends.</param>
    public static double TiesOf(IEnumerable<int> runEnds)
    {
        double ties = 0;
        int start = 0;
        foreach (int end in runEnds)
        {
            ties += TieTerm(end - start);
            start = end;
        }
        return ties;
    }

    public static double TieTerm(double run) => run * run * run - run;

    /// <summary>The numbers of these sorted values at which a run of ties ends.</summary>
    public static IEnumerable<int> RunEnds(double[] sorted) =>
        Enumerable.Range(1, sorted.Length).Where(end => end == sorted.Length || sorted[end] > sorted[end - 1]);

    /// <summary>
    /// The normal approximation, with a continuity correction. NaN if the variance is 0.
    /// </summary>
    public static double Approximate(double distance, double variance)
    {
        if (!(variance > 0)) return double.NaN;
        double corrected = Math.Max(Math.Abs(distance) - 0.5, 0);
        return 2 * Gaussian.Cdf(-corrected / Math.Sqrt(variance));
    }

    /// <summary>
    /// The upper tail of Kolmogorov's limiting distribution at x, by whichever series converges
    /// fast: 1 − (√2π/x)·Σexp(−(2k − 1)²π²/8x²), or 2Σ(−1)^(k−1)·exp(−2k²x²).
    /// </summary>
    public static double Kolmogorov(double scaledGap)
    {
        if (scaledGap <= 0) return 1;

        double square = scaledGap * scaledGap;
        double SmallGapTerm(int k) => Math.Exp(-Math.Pow((2 * k - 1) * Math.PI, 2) / (8 * square));
        double LargeGapTerm(int k) => (k % 2 == 1 ? 1 : -1) * Math.Exp(-2.0 * k * k * square);

        var terms = Enumerable.Range(1, KolmogorovTerms);
        return scaledGap < 1
            ? 1 - Math.Sqrt(2 * Math.PI) / scaledGap * terms.Sum(SmallGapTerm)
            : 2 * terms.Sum(LargeGapTerm);
    }

    // Both distributions are symmetric.
    private static double TwiceSmallerTail(Int128[] counts, int observed)
    {
        double CountUpTo(int last) =>
            (double)counts.Take(last + 1).Aggregate(Int128.Zero, (sum, count) => sum + count);

        int largest = counts.Length - 1;
        int nearerEnd = Math.Min(observed, largest - observed);
        return Math.Min(1, 2 * CountUpTo(nearerEnd) / CountUpTo(largest));
    }
}
