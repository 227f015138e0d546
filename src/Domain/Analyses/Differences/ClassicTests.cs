using System.Text.Json.Serialization;
using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Differences;

/// <summary>A two-sided test.</summary>
/// <param name="Statistic">The test's statistic.</param>
/// <param name="PValue">Its two-sided p-value.</param>
public sealed record TestResult(double? Statistic, double? PValue)
{
    /// <summary>The degrees of freedom of a t test.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DegreesOfFreedom { get; init; }

    internal static TestResult Of(double statistic, double p) =>
        new(IntervalEstimate.Defined(statistic), IntervalEstimate.Defined(Math.Min(1, p)));
}

/// <summary>The classic tests that fit the design.</summary>
public sealed record ClassicTests
{
    /// <summary>Welch's t test; for pairs, the t test of their differences.</summary>
    public required TestResult T { get; init; }

    /// <summary>The Mann-Whitney test, for independent groups. U counts the pairs with x above y, and half of the tied ones.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestResult? MannWhitney { get; init; }

    /// <summary>The Kolmogorov-Smirnov test, for independent groups.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestResult? KolmogorovSmirnov { get; init; }

    /// <summary>Wilcoxon's signed-rank test, for pairs. V sums the ranks of the positive differences.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TestResult? Wilcoxon { get; init; }

    /// <param name="paired">The paired differences; null for independent groups.</param>
    internal static ClassicTests Of(TwoSamples samples, Sample? paired, Warnings warnings)
    {
        var contrast = MeanContrast.Of(paired is null ? samples : new(paired, null, Paired: false), 0, VarianceKind.Unequal);
        var t = TestResult.Of(contrast.T, contrast.PValue) with { DegreesOfFreedom = IntervalEstimate.Defined(contrast.TestDf) };
        var tests = new ClassicTests { T = t };
        tests = paired is null ? tests.WithRankSumTests(samples, warnings) : tests with { Wilcoxon = SignedRank(samples, paired, warnings) };

        if (new[] { tests.T, tests.MannWhitney, tests.Wilcoxon }.Any(test => test is { PValue: null }))
            warnings.Add(WarningCode.Undefined, "The data do not vary, which leaves a test undefined.");
        return tests;
    }

    private ClassicTests WithRankSumTests(TwoSamples samples, Warnings warnings)
    {
        var (x, y) = Column.Of(samples);
        var gap = new KolmogorovSmirnov(x, y!);
        int n = x.Count, m = y!.Count;
        double pairs = (double)n * m, total = (double)n + m, u = (new Dominance(x, y).SignSum + pairs) / 2, ties = 0;
        int start = 0;
        foreach (int end in gap.RunEnds) (ties, start) = (ties + TieTerm(end - start), end);
        if (ties > 0) warnings.Add(WarningCode.Ties, "The data have tied values, so the Mann-Whitney p-value is a normal approximation.");

        double rankP = ties == 0 && Math.Max(n, m) < RankDistributions.ExactBelow
            ? RankDistributions.MannWhitneyExact((int)u, n, m)
            : RankDistributions.Approximate(u - pairs / 2, pairs * (TieTerm(total) - ties) / (12 * total * (total - 1)));

        double gapP = pairs < 10_000 ? ExactGapP(gap, n, m) : RankDistributions.Kolmogorov(gap.ScaledGap / Math.Sqrt(pairs * total));
        return this with { MannWhitney = TestResult.Of(u, rankP), KolmogorovSmirnov = TestResult.Of(gap.ScaledGap / pairs, gapP) };
    }

    // The gap is only seen where a run of ties ends.
    private static double ExactGapP(KolmogorovSmirnov gap, int n, int m)
    {
        var runEnds = gap.RunEnds.ToHashSet();
        bool IsInside(int i, int j) => Math.Abs((long)i * m - (long)j * n) < gap.ScaledGap || !runEnds.Contains(i + j);
        return Lattice.ChanceOfLeaving(n, m, _ => (0, m), IsInside);
    }

    private static TestResult SignedRank(TwoSamples samples, Sample paired, Warnings warnings)
    {
        double tolerance = samples.X.RobustTolerance + samples.Y!.RobustTolerance, v = 0, ties = 0;
        double[] differences = Array.FindAll(paired.Values.ToArray(), difference => Math.Abs(difference) > tolerance);
        double[] sizes = Array.ConvertAll(differences, Math.Abs);
        Sorting.Sort(sizes, differences.AsSpan());
        for (int start = 0, end = 0; start < sizes.Length; start = end)
        {
            int positive = 0;
            for (; end < sizes.Length && sizes[end] - sizes[start] <= tolerance; end++) positive += differences[end] > 0 ? 1 : 0;
            v += positive * (start + 1.0 + end) / 2;
            ties += TieTerm(end - start);
        }

        bool isClean = ties == 0 && sizes.Length == samples.X.Count;
        if (!isClean)
        {
            warnings.Add(WarningCode.Ties,
                "Some differences are tied or 0, so the Wilcoxon p-value is a normal approximation without the zeros.");
        }
        double k = sizes.Length;
        return TestResult.Of(v, isClean && k < RankDistributions.ExactBelow
            ? RankDistributions.SignedRankExact((int)v, sizes.Length)
            : RankDistributions.Approximate(v - k * (k + 1) / 4, k * (k + 1) * (2 * k + 1) / 24 - ties / 48));
    }

    private static double TieTerm(double run) => run * run * run - run;
}
