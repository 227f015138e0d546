using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>What must hold of adjusted means, and what is said of messy covariates.</summary>
public class AdjustedTests
{
    private const string Path = "/v1/adjusted";
    private const int SizeOfX = 12;

    // The rows of x, and then those of y.
    private static readonly double[] Baseline = Column(seed: 1);
    private static readonly double[] Age = Column(seed: 2);
    private static readonly double[] Outcome = [.. Column(seed: 3).Select((noise, i) => 9 + noise + 2 * Baseline[i] + InX(i))];

    public static TheoryData<string> Methods => ["ancova", "lin"];

    [Theory, MemberData(nameof(Methods))]
    public async Task ACovariatesUnitsAndOrigin_ChangeNothing(string method)
    {
        var plain = await Ask(method, Outcome, Baseline, Age);

        foreach (var recode in new Converter<double, double>[] { v => v + 1e12, v => v * -1e250, v => v * 1e-250 })
            AssertSameEffect(plain, await Ask(method, Outcome, Array.ConvertAll(Baseline, recode), Age));
    }

    [Theory, MemberData(nameof(Methods))]
    public async Task MixingTheCovariates_ChangesNothing(string method)
    {
        double[] nearlyBaseline = [.. Baseline.Zip(Age, (baseline, age) => baseline + age / 4096)];

        AssertSameEffect(await Ask(method, Outcome, Baseline, Age), await Ask(method, Outcome, nearlyBaseline, Baseline));
    }

    [Theory, MemberData(nameof(Methods))]
    public async Task TheChangeFromBaseline_HasTheSameAdjustedDifference(string method)
    {
        double[] change = [.. Outcome.Zip(Baseline, (after, before) => after - before)];

        AssertSameEffect(await Ask(method, Outcome, Baseline), await Ask(method, change, Baseline));
    }

    [Theory, MemberData(nameof(Methods))]
    public async Task ConstantsCopiesAndTheGroupsOwnCode_AreLeftOut(string method)
    {
        double[] constant = [.. Baseline.Select((_, i) => i % 2 == 0 ? 0.3 : 0.1 + 0.2)];
        double[] code = [.. Baseline.Select((_, i) => InX(i))];
        double[] inPounds = Array.ConvertAll(Baseline, kilograms => 2.20462 * kilograms);

        var answer = await Ask(method, Outcome, constant, code, Baseline, inPounds);

        AssertSameEffect(await Ask(method, Outcome, Baseline), answer);
        Assert.Equal([false, false, true, false], answer["covariates"]!.AsArray().Select(one => (bool)one!["used"]!));
        Assert.Contains("substituted", answer.WarningCodes());
    }

    [Fact]
    public async Task WithNoUsableCovariate_TheStandardErrorIsWelchs()
    {
        var answer = await Ask("ancova", Outcome, new double[Outcome.Length]);

        Assert.Equal(0, answer.Number("varianceReduction"), 1e-12);
        Assert.Contains("no usable covariate", (string)answer["summary"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheOutcomeAsItsOwnCovariate_LeavesNoDifferenceAndNoTest()
    {
        var answer = await Ask("ancova", Outcome, Outcome);

        Assert.Equal(0, answer.Number("effects.meanDifference.estimate"));
        Assert.Null(answer.At("effects.meanDifference.pValue"));
        Assert.Contains("undefined", answer.WarningCodes());
    }

    [Theory, InlineData(0, false), InlineData(5, true)]
    public async Task GroupsThatDoNotOverlap_AreWarnedOf(double apart, bool warns)
    {
        var answer = await Ask("ancova", Outcome, [.. Baseline.Select((value, i) => value + apart * InX(i))]);

        Assert.Equal(warns, answer.WarningCodes().Contains("extrapolated"));
    }

    [Fact]
    public async Task PoolingUnequalResiduals_IsWarnedOf_WithTheWayOut()
    {
        double[] outcome = [.. Column(seed: 4).Select((noise, i) => Baseline[i] + noise * (1 + 5 * InX(i)))];
        var request = Request("ancova", outcome, [Baseline]);
        request["variance"] = "equal";

        var warning = (await Service.Client.Answer(Path, request))["warnings"]![0]!;

        Assert.Equal("unequalVariances", (string?)warning["code"]);
        Assert.Equal("unequal", (string?)warning.At("remedy.variance"));
        Assert.DoesNotContain("robust", (string)warning["message"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task RowsWithoutTheCovariate_AreKept_AndTheFigureSaysWhereTheyAre()
    {
        var request = Request("ancova", Outcome, [Baseline]);
        foreach (int row in new[] { 0, 1, 2 }) request["covariates"]![0]!["y"]![row] = null;

        var answer = await Service.Client.Answer(Path, request);

        Assert.Equal([SizeOfX, Outcome.Length - SizeOfX], answer.Numbers("groups.*.n"));
        Assert.Contains("at that mean: 3 rows", Output.Figures.FigureRules.Of(answer).Caption, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheCsv_NamesEachEffect_AndKeepsTheDegreesOfFreedomToTheirRow()
    {
        var request = Request("ancova", Outcome, [Baseline]);
        request["effects"] = new JsonArray("percentChange", "meanDifference");

        string csv = await (await Service.Client.Post(Path + "?format=csv", request)).Content.ReadAsStringAsync();

        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.TrimEnd().Split(','))];
        IEnumerable<string> Cells(string column) => rows[1..].Select(row => row[Array.IndexOf(rows[0], column)]);
        Assert.Equal(["percentChange", "meanDifference", "percentChange", "meanDifference"], Cells("effect"));
        Assert.Equal([false, true, false, false], Cells("degreesOfFreedom").Select(cell => cell != ""));
    }

    [Theory]
    [InlineData("""{"groups": GROUPS, "covariates": [{"x": [1, 2, 4], "y": [1, 3, 4]}]}""", "covariates[0].values")]
    [InlineData("""{"groups": GROUPS, "covariates": [{"values": [[1, 2, 4], [1, 3, 4]]}]}""", "covariates[0].values")]
    [InlineData("""{"groups": GROUPS, "covariates": [{"values": [[1, 2, 4], [1, 3], [2, 3, 5]]}]}""", "covariates[0].values[1]")]
    [InlineData("""{"groups": GROUPS, "covariates": [{"values": [[1, 2, 4], [1, 3, 4], [null, null, null]]}]}""", "covariates[0].values[2]")]
    [InlineData("""{"groups": GROUPS, "covariates": [BASELINE], "x": [1, 2]}""", "groups")]
    [InlineData("""{"groups": GROUPS, "covariates": [BASELINE], "reference": "d"}""", "reference")]
    [InlineData("""{"groups": GROUPS, "covariates": [BASELINE], "margin": [1, -1]}""", "margin")]
    [InlineData("""{"groups": GROUPS, "covariates": [BASELINE], "effect": "meanRatio", "comparisons": [{"weights": [-2, 1, 1]}]}""", "comparisons[0].weights")]
    [InlineData("""{"groups": GROUPS, "covariates": [BASELINE, BASELINE], "method": "lin"}""", "covariates")]
    [InlineData("""{"groups": {"a": [1, 2, 4]}, "covariates": [{"values": [[1, 3, 4]]}]}""", "groups")]
    [InlineData("""{"x": [1, 2, 4], "covariates": [BASELINE]}""", "y")]
    [InlineData("""{"x": [1, 2, 4], "y": [2, 5, 6], "covariates": [{"x": [1, 3, 4]}]}""", "covariates[0].y")]
    [InlineData("""{"x": [1, 2, 4], "y": [2, 5, 6], "covariates": [BASELINE], "comparisons": [{"x": "x", "y": "y"}]}""", "comparisons")]
    public async Task AFaultyRequest_IsRefusedAtItsPlace(string request, string place)
    {
        request = request
            .Replace("GROUPS", """{"a": [1, 2, 4], "b": [2, 5, 6], "c": [7, 9, 8]}""", StringComparison.Ordinal)
            .Replace("BASELINE", """{"values": [[1, 2, 4], [1, 3, 4], [2, 3, 5]]}""", StringComparison.Ordinal);

        Assert.Equal(place, Assert.Single(await Service.Client.Errors(Path, request)).Key);
    }

    [Theory, MemberData(nameof(Methods))]
    public async Task ATableOfThreeLevels_IsOneFit_WhateverTheirOrder(string method)
    {
        string table = "arm,before,after\n" + string.Concat(Outcome.Select((after, i) => $"{"abc"[i % 3]},{Baseline[i]},{after}\n"));
        Task<HttpResponseMessage> Post(string query) =>
            Service.Client.PostAsync($"{Path}?value=after&covariates=before&method={method}&{query}", new StringContent(table));

        var all = await (await Post("reference=b")).Json();
        var reordered = await (await Post("groups=b,c,a")).Json();
        string csv = await (await Post("reference=b&format=csv")).Content.ReadAsStringAsync();

        Assert.Equal([14, 13, 13], all.Numbers("groups.*.n"));
        foreach (string field in new[] { "estimate", "lower", "upper", "degreesOfFreedom" })
            Assert.Equal(all.Number($"comparisons.0.{field}"), reordered.Number($"comparisons.1.{field}"), 1e-9);
        Assert.Contains("comparisons,meanDifference,c,b,", csv, StringComparison.Ordinal);
    }

    private static double InX(int row) => row < SizeOfX ? 1 : 0;

    // Multiples of 1/64, so that shifting them is exact.
    private static double[] Column(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 40).Select(_ => random.Next(200) / 64.0)];
    }

    private static JsonObject Request(string method, double[] outcome, double[][] covariates) =>
        JsonSerializer.SerializeToNode(new
        {
            x = outcome[..SizeOfX],
            y = outcome[SizeOfX..],
            covariates = covariates.Select(column => new { x = column[..SizeOfX], y = column[SizeOfX..] }),
            method,
        })!.AsObject();

    private static Task<JsonNode> Ask(string method, double[] outcome, params double[][] covariates) =>
        Service.Client.Answer(Path, Request(method, outcome, covariates));

    private static void AssertSameEffect(JsonNode expected, JsonNode actual)
    {
        foreach (string field in new[] { "effects.meanDifference.lower", "effects.meanDifference.upper", "degreesOfFreedom" })
            Assert.Equal(expected.Number(field), actual.Number(field), 1e-9);
    }
}
