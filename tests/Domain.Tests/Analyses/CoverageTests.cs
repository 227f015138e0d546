using EstimationApi.Coverage;

namespace EstimationApi.Domain.Tests.Analyses;

/// <summary>A seeded part of the study in docs/coverage.md: where a rate is promised, it must be kept.</summary>
public class CoverageTests
{
    private const int Experiments = 1000;

    // Three standard errors of a share near 5%.
    private const double Margin = 0.021;

    [Theory]
    [InlineData("meanDifference", 10), InlineData("cohensD", 10), InlineData("glassDelta", 50), InlineData("cliffsDelta", 50)]
    [InlineData("medianDifference", 50), InlineData("alginaD", 50)]
    public void AnEffectsInterval_CoversNormalData(string name, int n) =>
        Assert.Equal(0.95, Run("independent", name, Population.Gaussian, n).Right, Margin);

    [Theory]
    [InlineData("distributions", "shift at 0.5"), InlineData("distributions", "typical difference, paired")]
    [InlineData("one-sample", "bootstrap, trimmedMean"), InlineData("correlations", "spearman, overlapping difference")]
    public void AnIntervalOfRanks_CoversSkewedData(string table, string name) =>
        Assert.Equal(0.95, Run(table, name, Population.Skewed, 50).Right, Margin);

    [Theory]
    [InlineData("one-sample", "meanDifference", "zeros", 20), InlineData("independent", "meanDifference", "unequal", 20)]
    [InlineData("independent", "cohensD, 1.5 SD apart", "heavy", 20), InlineData("paired", "pearsonR", "skewed", 50)]
    [InlineData("one-sample", "quantile 0.9", "five-point", 50), InlineData("distributions", "shift at 0.9, paired", "five-point", 50)]
    public void ADefaultThatFallsShort_Warns_AndRobustCovers(string table, string name, string population, int n)
    {
        var rates = Run(table, name, Population.All.Single(one => one.Name == population), n);

        Assert.InRange(rates.Right, 0, 0.91);
        Assert.InRange(rates.Silent, 0, 0.08);
        Assert.InRange(rates.Remedied!.Value, 0.92, 1);
    }

    [Theory]
    [InlineData("one-sample", "meanDifference"), InlineData("independent", "cohensD"), InlineData("paired", "pearsonR")]
    public void NormalData_AreSeldomWarned(string table, string name) =>
        Assert.InRange(Run(table, name, Population.Gaussian, 20).Warned, 0, 0.1);

    [Theory, InlineData("Mann-Whitney"), InlineData("Kolmogorov-Smirnov"), InlineData("Wilcoxon")]
    public void ARankTest_KeepsItsLevelOnSkewedData(string name) =>
        Assert.InRange(1 - Run("false-alarms", name, Population.Skewed, 10).Right, 0.005, 0.05 + Margin);

    [Fact]
    public void BarnardsTest_KeepsItsLevel() =>
        Assert.InRange(1 - Run("risks", "false alarms, Barnard", Population.OfEvents[0], 10).Right, 0.02, 0.05 + Margin);

    [Theory, InlineData("given estimates"), InlineData("tauSquared")]
    public void AMetaAnalysis_CoversTenStudies(string name) =>
        Assert.Equal(0.95, Run("meta-analysis", name, Literature.Populations.Single(one => one.Name == "10"), 20).Right, Margin);

    [Theory, InlineData("given estimates", "6, one giant"), InlineData("riskRatio", "40"), InlineData("prediction", "10")]
    public void AMetaAnalysisThatFallsShort_Warns(string name, string studies)
    {
        var rates = Run("meta-analysis", name, Literature.Populations.Single(one => one.Name == studies), 20);

        Assert.InRange(rates.Right, 0, 0.91);
        Assert.InRange(rates.Silent, 0, 0.08);
    }

    [Theory]
    [InlineData("text"), InlineData("<!-- a -->"), InlineData("<!-- a -->|<!-- b -->|<!-- end -->")]
    [InlineData("<!-- a -->|<!-- end -->|<!-- a -->|<!-- end -->")]
    public void ATableWithoutOnePlace_IsAnError(string page) =>
        Assert.Throws<InvalidDataException>(() => Page.With(page.Split('|'), "a", ["row"]));

    [Fact]
    public void ATable_ReplacesOnlyItself() => Assert.Equal(
        ["<!-- a -->", "new", "<!-- end -->", "<!-- b -->", "kept", "<!-- end -->"],
        Page.With(["<!-- a -->", "old", "<!-- end -->", "<!-- b -->", "kept", "<!-- end -->"], "a", ["new"]));

    private static Rates Run(string table, string name, Population population, int n)
    {
        var studies = Tables.All.Single(one => one.Name == table).Studies;
        return studies.Single(study => study.Name == name).Run(population, [n], Experiments)[0]!;
    }
}
