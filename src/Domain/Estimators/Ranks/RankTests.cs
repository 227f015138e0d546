using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>The rank tests, exact or approximate by the same rules as R's wilcox.test and ks.test.</summary>
internal static class RankTests
{
    private const double MostPairsForExactGap = 10_000;
    private const double NanosecondsPerValue = 60;
    private const double NanosecondsPerCount = 1.5;

    /// <summary>Mann and Whitney's test or, for pairs, Wilcoxon's.</summary>
    public static TestResult OfShift(Column x, Column y, Warnings warnings)
    {
        if (!x.IsPairedWith(y)) return MannWhitney(x, y, new KolmogorovSmirnov(x, y).RunEnds, warnings);
        double tolerance = x.Sample.RobustTolerance + y.Sample.RobustTolerance;
        return SignedRank(x.Sample.Minus(y.Sample), tolerance, warnings);
    }

    public static Cost CostOfShift(TwoSamples samples)
    {
        double nx = samples.X.Count;
        double ny = samples.Y!.Count;
        double counts = Math.Max(nx, ny) < RankDistributions.ExactBelow ? nx * ny * ny : 0;
        return Cost.Nanoseconds(NanosecondsPerValue * (nx + ny) + NanosecondsPerCount * counts);
    }

    /// <summary>Mann and Whitney (1947), with the variance corrected for ties.</summary>
    /// <param name="runEnds">The numbers of pooled values at which a run of ties ends.</param>
    public static TestResult MannWhitney(Column x, Column y, IEnumerable<int> runEnds, Warnings warnings)
    {
        double pairs = (double)x.Count * y.Count;
        double u = (new Dominance(x, y).SignSum + pairs) / 2;
        double ties = RankDistributions.TiesOf(runEnds);
        if (ties > 0)
        {
            warnings.Add(WarningCode.Ties,
                "The data have tied values, so the Mann-Whitney p-value is a normal approximation.");
        }
        if (ties == 0 && Math.Max(x.Count, y.Count) < RankDistributions.ExactBelow)
            return TestResult.Of(u, RankDistributions.MannWhitneyExact((int)u, x.Count, y.Count));

        double variance = RankDistributions.MannWhitneyVariance(x.Count, y.Count, ties);
        return TestResult.Of(u, RankDistributions.Approximate(u - pairs / 2, variance));
    }

    /// <summary>Smirnov (1939).</summary>
    public static TestResult Smirnov(KolmogorovSmirnov gap, int n, int m)
    {
        double pairs = (double)n * m;
        double total = (double)n + m;
        double p = pairs < MostPairsForExactGap
            ? ExactGapP(gap, n, m)
            : RankDistributions.Kolmogorov(gap.ScaledGap / Math.Sqrt(pairs * total));
        return TestResult.Of(gap.ScaledGap / pairs, p);
    }

    /// <summary>Wilcoxon (1945), without the differences of 0.</summary>
    public static TestResult SignedRank(Sample paired, double tolerance, Warnings warnings)
    {
        double[] differences = Array.FindAll(paired.Values.ToArray(), value => Math.Abs(value) > tolerance);
        var (v, ties) = RankBySize(differences, tolerance);
        bool isClean = ties == 0 && differences.Length == paired.Count;
        if (!isClean)
        {
            warnings.Add(WarningCode.Ties,
                "Some differences are tied or 0, so the Wilcoxon p-value is a normal approximation without the zeros.");
        }
        if (isClean && differences.Length < RankDistributions.ExactBelow)
            return TestResult.Of(v, RankDistributions.SignedRankExact((int)v, differences.Length));

        double k = differences.Length;
        double variance = RankDistributions.SignedRankVariance(k, ties);
        return TestResult.Of(v, RankDistributions.Approximate(v - k * (k + 1) / 4, variance));
    }

    private static (double PositiveRanks, double Ties) RankBySize(double[] differences, double tolerance)
    {
        double[] sizes = Array.ConvertAll(differences, Math.Abs);
        Sorting.Sort(sizes, differences.AsSpan());
        double positiveRanks = 0;
        double ties = 0;
        int start = 0;
        while (start < sizes.Length)
        {
            int positives = 0;
            int end = start;
            for (; end < sizes.Length && sizes[end] - sizes[start] <= tolerance; end++)
                if (differences[end] > 0) positives++;

            positiveRanks += positives * (start + 1.0 + end) / 2;
            ties += RankDistributions.TieTerm(end - start);
            start = end;
        }
        return (positiveRanks, ties);
    }

    // The gap is only seen where a run of ties ends.
    private static double ExactGapP(KolmogorovSmirnov gap, int n, int m)
    {
        var runEnds = gap.RunEnds.ToHashSet();
        bool IsInside(int i, int j) =>
            Math.Abs((long)i * m - (long)j * n) < gap.ScaledGap || !runEnds.Contains(i + j);
        return Lattice.ChanceOfLeaving(n, m, _ => (0, m), IsInside);
    }
}
