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
    [InlineData("independent", "cohensD, 1.5 SD apart", "heavy", 20), InlineData("paired", "pearsonR", "log-normal", 50)]
    [InlineData("one-sample", "quantile 0.9", "five-point", 50), InlineData("distributions", "shift at 0.9, paired", "five-point", 50)]
    [InlineData("independent", "meanDifference, ten times as many in y", "zeros", 20)]
    [InlineData("one-sample", "bootstrap, mean", "normal", 4), InlineData("correlations", "spearman", "normal", 4)]
    public void ADefault_CoversWhereTheTextbookFallsShort(string table, string name, string population, int n) =>
        Assert.InRange(Run(table, name, Population.All.Single(one => one.Name == population), n).Right, 0.92, 1);

    [Theory]
    [InlineData("one-sample", "meanDifference"), InlineData("independent", "cohensD"), InlineData("paired", "pearsonR")]
    public void NormalData_KeepTheTextbooksWidth_AndAreSeldomWarned(string table, string name)
    {
        var found = Run(table, name, Population.Gaussian, 20);

        Assert.InRange(found.Width!.Value, 1, 1.05);
        Assert.InRange(found.Warned, 0, 0.02);
    }

    [Theory, InlineData("Mann-Whitney"), InlineData("Kolmogorov-Smirnov"), InlineData("Wilcoxon")]
    public void ARankTest_KeepsItsLevelOnSkewedData(string name) =>
        Assert.InRange(1 - Run("false-alarms", name, Population.Skewed, 10).Right, 0.005, 0.05 + Margin);

    [Fact]
    public void BarnardsTest_KeepsItsLevel() =>
        Assert.InRange(1 - Run("risks", "false alarms, Barnard", Population.OfEvents[0], 10).Right, 0.02, 0.05 + Margin);

    [Theory, InlineData("given estimates"), InlineData("tauSquared")]
    public void AMetaAnalysis_CoversTenStudies(string name) =>
        Assert.Equal(0.95, Run("meta-analysis", name, Literature.Populations.Single(one => one.Name == "10"), 20).Right, Margin);

    [Theory]
    [InlineData("text"), InlineData("<!-- a -->"), InlineData("<!-- a -->|<!-- b -->|<!-- end -->")]
    [InlineData("<!-- a -->|<!-- end -->|<!-- a -->|<!-- end -->")]
    public void ATableWithoutOnePlace_IsAnError(string page) =>
        Assert.Throws<InvalidDataException>(() => Page.With(page.Split('|'), "a", ["row"]));

    [Fact]
    public void ATable_ReplacesOnlyItself() => Assert.Equal(
        ["<!-- a -->", "new", "<!-- end -->", "<!-- b -->", "kept", "<!-- end -->"],
        Page.With(["<!-- a -->", "old", "<!-- end -->", "<!-- b -->", "kept", "<!-- end -->"], "a", ["new"]));

    private static (double Right, double? Width, double Warned) Run(string table, string name, Population population, int n)
    {
        var studies = Tables.All.Single(one => one.Name == table).Studies;
        var found = studies.Single(study => study.Name == name).Run(population, [n], typicalSize: n, Experiments);
        return (found.Right[0]!.Value, found.Width, found.Warned);
    }
}
