using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>Time courses at a ceiling, with rounding, skew and ties.</summary>
public class TimeCourseTests
{
    private const int Points = 5;

    [Theory, InlineData("mean"), InlineData("trimmedMean"), InlineData("median"), InlineData("harrellDavis")]
    public async Task CeilingAgainstFloor_IsOneCluster_WithTheLeastP(string statistic)
    {
        var answer = await Ask(statistic, Separated(12, level: 100), Separated(12, level: 0));

        Assert.Equal([1], answer.Numbers("groupDifferences.0.clusters.*.start"));
        Assert.Equal([3], answer.Numbers("groupDifferences.0.clusters.*.end"));
        Assert.Equal(1.0 / 200, answer.Number("groupDifferences.0.clusters.0.pValue"));
        Assert.Contains("from 1 to 3 (p < 0.005)", (string)answer["summary"]!, StringComparison.Ordinal);
        Assert.Contains("undefined", answer.WarningCodes());
    }

    [Fact]
    public async Task SeparationOfFew_IsWhatChanceCanGive()
    {
        // 2 of the C(8, 4) = 70 ways to deal out the participants separate them, at any of 5 time points.
        var answer = await Ask("mean", Separated(4, level: 1), Separated(4, level: 0));

        Assert.Equal(Points * 2.0 / 70, answer.Number("groupDifferences.0.clusters.0.pValue"), 1e-12);
    }

    [Theory, InlineData("group", "groupDifferences"), InlineData("condition", "conditionDifferences")]
    public async Task Rounding_IsNoEffect(string role, string course)
    {
        var answer = await Ask("mean", Traces(12, (_, _) => 0.1 + 0.2), Traces(12, (_, _) => 0.3), role);

        Assert.All(answer.Numbers($"{course}.0.estimate"), estimate => Assert.Equal(0, estimate));
        Assert.Empty(answer.At($"{course}.0.clusters")!.AsArray());
        Assert.Contains("rounding", answer.WarningCodes());
    }

    [Theory, InlineData("mean", "skewed", "widened percentile"), InlineData("harrellDavis", "tiedQuantile", "sample-quantile")]
    public async Task MostlyZerosAtOneTime_GetAWiderInterval_OrInTheTextbookOneWarning(string statistic, string code, string method)
    {
        double Even(int row, int _) => row;
        double ZerosAtTwo(int row, int t) => t != 2 || row > 27 ? row : 0;
        Task<JsonNode> AskOf(Func<int, int, double> first, bool textbook) => Service.Client.Answer("/v1/time-courses", new
        {
            time = Enumerable.Range(0, Traces(1, Even)[0].Length),
            cells = new[] { new { group = "a", traces = Traces(30, first) }, new { group = "b", traces = Traces(30, Even) } },
            statistic,
            textbook,
        });

        var byDefault = await AskOf(ZerosAtTwo, textbook: false);
        var ofTextbook = await AskOf(ZerosAtTwo, textbook: true);

        Assert.Contains(method, (string)byDefault["summary"]!, StringComparison.Ordinal);
        Assert.DoesNotContain(code, byDefault.WarningCodes());
        var warning = Assert.Single(ofTextbook["warnings"]!.AsArray(), one => (string)one!["code"]! == code);
        Assert.Matches(@"at time 2\. .*robust", (string)warning!["message"]!);
        Assert.Empty((await AskOf(Even, textbook: true)).WarningCodes());
    }

    private static double[][] Separated(int n, double level) => Traces(n, (row, t) => t is >= 1 and <= 3 ? level : row);

    private static double[][] Traces(int n, Func<int, int, double> valueAt) =>
        [.. Enumerable.Range(0, n).Select(row => Enumerable.Range(0, Points).Select(t => valueAt(row, t)).ToArray())];

    private static Task<JsonNode> Ask(string statistic, double[][] first, double[][] second, string role = "group")
    {
        Dictionary<string, object> Cell(string name, double[][] traces) => new() { [role] = name, ["traces"] = traces };
        return Service.Client.Answer("/v1/time-courses", new
        {
            time = Enumerable.Range(0, Points),
            cells = new[] { Cell("a", first), Cell("b", second) },
            statistic,
            correction = "cluster",
            resamples = 199,
        });
    }
}
