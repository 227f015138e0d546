using EstimationApi.Coverage;

namespace EstimationApi.Domain.Tests.Analyses;

/// <summary>A seeded part of the study in docs/coverage.md: where theory promises a rate, it must be kept.</summary>
public class CoverageTests
{
    private const int Experiments = 1000;

    // Three standard errors of a share near 5%.
    private const double Margin = 0.021;

    [Theory]
    [InlineData("meanDifference", 10), InlineData("cohensD", 10), InlineData("glassDelta", 50), InlineData("cliffsDelta", 50)]
    [InlineData("medianDifference", 50), InlineData("alginaD", 50), InlineData("hedgesG, bca", 50)]
    public void AnEffectsInterval_CoversNormalData(string name, int n) =>
        Assert.Equal(0.95, Share(Studies.IndependentEffects, name, Shape.Normal, n), Margin);

    [Theory, InlineData("shift function at 0.5"), InlineData("typical difference, paired"), InlineData("one trimmed mean")]
    public void ARobustInterval_CoversSkewedData(string name) =>
        Assert.Equal(0.95, Share(Studies.Distributions, name, Shape.Skewed, 50), Margin);

    [Fact]
    public void ADifferenceOfRankCorrelations_IsCovered() =>
        Assert.Equal(0.95, Share(Studies.Correlations, "spearman, overlapping difference", Shape.Skewed, 50), Margin);

    [Theory, InlineData("Mann-Whitney"), InlineData("Kolmogorov-Smirnov"), InlineData("Wilcoxon")]
    public void ARankTest_KeepsItsLevelOnSkewedData(string name) =>
        Assert.InRange(Share(Studies.FalseAlarms, name, Shape.Skewed, 10), 0.005, 0.05 + Margin);

    [Fact]
    public void BarnardsTest_KeepsItsLevel() =>
        Assert.InRange(Share(Studies.Risks, "false alarms, Barnard", Shape.Normal, 10), 0.02, 0.05 + Margin);

    private static double Share(IEnumerable<Study> studies, string name, Shape shape, int n) =>
        studies.Single(study => study.Name == name).Shares(shape, [n], Experiments)[0];
}
