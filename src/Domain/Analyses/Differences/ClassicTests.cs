using System.Text.Json.Serialization;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Differences;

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

    internal static ClassicTests OfGroups(Column x, Column y, Warnings warnings)
    {
        var gap = new KolmogorovSmirnov(x, y);
        var tests = new ClassicTests
        {
            T = TTest(new TwoSamples(x.Sample, y.Sample, Paired: false)),
            MannWhitney = RankTests.MannWhitney(x, y, gap.RunEnds, warnings),
            KolmogorovSmirnov = RankTests.Smirnov(gap, x.Count, y.Count),
        };
        return tests.Checked(warnings);
    }

    /// <param name="tolerance">Differences within this of each other are tied.</param>
    internal static ClassicTests OfPairs(Sample differences, double tolerance, Warnings warnings)
    {
        var tests = new ClassicTests
        {
            T = TTest(new TwoSamples(differences, Y: null, Paired: false)),
            Wilcoxon = RankTests.SignedRank(differences, tolerance, warnings),
        };
        return tests.Checked(warnings);
    }

    private static TestResult TTest(TwoSamples samples)
    {
        var contrast = MeanContrast.Of(samples, mu: 0, new EffectOptions(VarianceKind.Unequal).DesignOf(samples));
        var test = TestResult.Of(contrast.T, contrast.PValue);
        return test with { DegreesOfFreedom = IntervalEstimate.Defined(contrast.TestDf) };
    }

    private ClassicTests Checked(Warnings warnings)
    {
        TestResult?[] tests = [T, MannWhitney, Wilcoxon];
        if (tests.Any(test => test is { PValue: null }))
            warnings.Add(WarningCode.Undefined, "The data do not vary, which leaves a test undefined.");
        return this;
    }
}
