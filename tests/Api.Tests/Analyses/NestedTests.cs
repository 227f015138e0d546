using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>What must hold of values in clusters, and what is said of messy ones.</summary>
public class NestedTests
{
    private const string Path = "/v1/nested";
    private const string ShiftPath = "/v1/nested/shift-function";

    private static readonly double[][] X = Clusters(seed: 1, count: 7, sizeOf: i => 3 + 2 * i);
    private static readonly double[][] Y = Clusters(seed: 2, count: 7, sizeOf: i => 12 - i);

    [Theory]
    [InlineData("""{"effect": "hedgesG"}""")]
    [InlineData("""{"comparisons": [{"weights": [-0.5, 0.5]}], "paired": true}""")]
    [InlineData("""{"effect": "cliffsDelta", "paired": true}""")]
    [InlineData("""{"interval": "robust", "permutationTest": true, "margin": [-1, 1]}""")]
    [InlineData("""{"effect": "percentChange", "interval": "bca", "paired": true}""")]
    public async Task Clusters_AreComparedAsTheirMeansAre(string options)
    {
        var ofMeans = JsonNode.Parse(options)!.AsObject();
        ofMeans["groups"] = JsonSerializer.SerializeToNode(
            new[] { Y, X }.Select(group => new { values = group.Select(cluster => cluster.Average()) }));

        AssertSameEstimate(await Service.Client.Answer("/v1/contrasts", ofMeans), await Ask(Path, X, Y, options));
    }

    [Theory]
    [InlineData("""{"variance": "unequal"}""")]
    [InlineData("""{"paired": true}""")]
    [InlineData("""{"paired": true, "effect": "meanRatio"}""")]
    [InlineData("""{"effect": "percentChange"}""")]
    [InlineData("""{"paired": true, "interval": "bca"}""")]
    public async Task InClustersOfOneSize_TheWeightingDoesNotMatter(string options)
    {
        var x = Clusters(seed: 3, count: 9, sizeOf: _ => 4);
        var y = Clusters(seed: 4, count: 9, sizeOf: _ => 4);

        AssertSameEstimate(await Ask(Path, x, y, options), await Ask(Path, x, y, options[..^1] + """, "weighting": "value"}"""));
    }

    [Theory, InlineData("cluster"), InlineData("value")]
    public async Task CopyingEveryValue_DoesNotNarrowTheInterval(string weighting)
    {
        static double[][] Tripled(double[][] group) => [.. group.Select(double[] (values) => [.. values, .. values, .. values])];
        string options = $$"""{"weighting": "{{weighting}}"}""";

        AssertSameEstimate(await Ask(Path, X, Y, options), await Ask(Path, Tripled(X), Tripled(Y), options));
    }

    [Theory, InlineData(Path, "comparisons.0"), InlineData(ShiftPath, "quantiles.2")]
    public async Task Pairs_MatchByName_NotByPosition(string path, string place)
    {
        var request = Request(X, Y, """{"paired": true}""");
        var inOrder = await Service.Client.Answer(path, request);

        var clusters = request.At("groups.1.clusters")!.AsArray();
        request["groups"]![1]!["clusters"] = new JsonArray([.. clusters.Reverse().Select(cluster => cluster!.DeepClone())]);

        Assert.True(JsonNode.DeepEquals(inOrder.At(place), (await Service.Client.Answer(path, request)).At(place)));
    }

    [Theory]
    [InlineData("{}", true), InlineData("""{"paired": false}""", false), InlineData("""{"paired": true}""", false)]
    public async Task SharedNames_AreWarnedOf_UntilTheCallerSays(string options, bool warns) =>
        Assert.Equal(warns, (await Ask(Path, X, Y, options)).WarningCodes().Contains("ambiguousName"));

    [Theory]
    [InlineData("median"), InlineData("trimmedMean"), InlineData("winsorizedMean"), InlineData("harrellDavis")]
    [InlineData("quantile"), InlineData("mEstimator"), InlineData("variance"), InlineData("mad"), InlineData("iqr")]
    public async Task AClustersSummary_IsThatOfTheBootstrapRoute(string statistic)
    {
        double[][] group = [[1, 4], [2, 2, 2], [5, 1, 9, 3, 40, 4]];
        var ofEach = await Task.WhenAll(group.Select(x =>
            Service.Client.Answer("/v1/bootstrap", new { x, statistic, interval = "none", includePlot = false })));

        var answer = await Ask(Path, group, Y, $$"""{"statistic": "{{statistic}}"}""");

        Assert.Equal(ofEach.Average(one => one.Number("estimate")), answer.Number("groups.1.mean"), 1e-12);
    }

    [Theory, InlineData("cluster"), InlineData("value")]
    public async Task ClustersThatWereEachCentred_ShowNoEffect(string weighting)
    {
        double[][] x = [[0.1, 0.2, -0.3], [0.7, -0.4, -0.3], [1.1, 2.2, -3.3]];
        double[][] y = [[-0.1, -0.2, 0.3], [0.6, -0.2, -0.4], [-1.1, -2.2, 3.3]];

        var answer = await Ask(Path, x, y, $$"""{"weighting": "{{weighting}}"}""");

        Assert.Equal(0, answer.Number("comparisons.0.estimate"));
        Assert.Null(answer.At("comparisons.0.pValue"));
    }

    [Theory]
    [InlineData(Path, """{"statistic": "median", "paired": false}""", false, true)]
    [InlineData(Path, """{"statistic": "median", "paired": false, "textbook": true}""", true, false)]
    [InlineData(Path, """{"statistic": "standardDeviation", "paired": false}""", true, false)]
    [InlineData(Path, """{"paired": false}""", false, false)]
    [InlineData(ShiftPath, """{"paired": false}""", false, true)]
    [InlineData(ShiftPath, """{"paired": false, "textbook": true}""", true, false)]
    public async Task ClustersOfOtherSizes_AreEvenedOutOrWarnedOf_UnlessMeansAreCompared(string path, string options, bool warns, bool evensOut)
    {
        var answer = await Ask(path, Clusters(seed: 5, count: 20, _ => 8), Clusters(seed: 6, count: 20, _ => 60), options);

        Assert.Equal(warns, answer.WarningCodes().Contains("unequalClusters"));
        Assert.Equal(evensOut, answer["summary"]!.ToString().Contains("subsets of 8 values", StringComparison.Ordinal));
    }

    [Fact]
    public async Task MeansThatLoseTheirDigitsToAnOffset_AreWarnedOf()
    {
        static double[][] Raised(double[][] group) =>
            [.. group.Select(values => Array.ConvertAll(values, value => 1e15 + Math.Round(value)))];

        Assert.Contains("rounding", (await Ask(Path, Raised(X), Raised(Y), "{}")).WarningCodes());
    }

    [Theory, InlineData("equal", true), InlineData("unequal", false)]
    public async Task PoolingAFewWiderClusters_IsWarnedOf_WithoutWaitingForProof(string variance, bool warns)
    {
        double[][] few = [[2, 4], [4, 6], [6, 8]];
        double[][] many = [.. Enumerable.Range(0, 12).Select(i => new[] { i % 4, i % 4 + 2.0 })];

        var answer = await Ask(Path, few, many, $$"""{"variance": "{{variance}}"}""");

        Assert.Equal(warns, answer.WarningCodes().Contains("unequalVariances"));
    }

    [Fact]
    public async Task OneClusterWithMostValues_IsWarnedOf_InTheTextbook()
    {
        var answer = await Ask(Path, Clusters(seed: 7, count: 6, i => i == 0 ? 50 : 4), Y, """{"weighting": "value", "textbook": true}""");

        Assert.Contains("over half", answer["warnings"]!.ToJsonString(), StringComparison.Ordinal);
    }

    // Sizes up to 800 take one kernel, and larger ones another.
    [Theory, InlineData(1), InlineData(37), InlineData(800), InlineData(801)]
    public async Task IdenticalClusters_VaryOnlyByTheirValues(int size)
    {
        const int Count = 5;
        double[] values = [.. Clusters(seed: 8, count: 1, _ => size)[0].Select((value, i) => i == 30 ? -1e200 : value)];
        double[][] copies = [.. Enumerable.Repeat(values, Count)];
        double[][] zeros = [.. Enumerable.Repeat<double[]>([0], Count)];
        double[] probabilities = size < 100 ? [0.9] : [0.3, 0.4, 0.5, 0.6, 0.9];
        var request = Request(copies, zeros, """{"interval": "percentile", "trim": 0, "resamples": 4000}""");
        request["probabilities"] = new JsonArray([.. probabilities.Select(p => (JsonNode)p)]);

        var answer = await Service.Client.Answer(ShiftPath, request);
        var ofOne = await Service.Client.Answer(
            "/v1/quantiles", new { x = size == 1 ? [values[0], values[0]] : values, probabilities, resamples = 4000 });

        for (int i = 0; i < probabilities.Length; i++)
        {
            double expected = ofOne.Number($"quantiles.{i}.standardError") / Math.Sqrt(Count);
            Assert.Equal(expected, answer.Number($"quantiles.{i}.standardError"), 0.07 * expected);
        }
    }

    [Theory]
    [InlineData(Path, """{"weighting": "value", "statistic": "median"}""", "statistic")]
    [InlineData(Path, """{"weighting": "value", "effect": "cliffsDelta"}""", "effect")]
    [InlineData(Path, """{"weighting": "value", "interval": "studentized"}""", "interval")]
    [InlineData(Path, """{"weighting": "value", "resampling": "bayesian"}""", "resampling")]
    [InlineData(Path, """{"weighting": "value", "permutationTest": true}""", "permutationTest")]
    [InlineData(Path, """{"weighting": "value", "comparisons": [{"weights": [-2, 2]}]}""", "comparisons[0].weights")]
    [InlineData(ShiftPath, """{"comparisons": [{"weights": [-2, 2]}]}""", "comparisons[0].weights")]
    [InlineData(ShiftPath, """{"trim": 0.45}""", "trim")]
    [InlineData(ShiftPath, """{"resampling": "wild"}""", "resampling")]
    public async Task WhatCannotBeGiven_IsRefusedAtItsPlace(string path, string options, string place) =>
        Assert.Contains(place, await Service.Client.Errors(path, Request(X, Y, options)));

    [Theory]
    [InlineData("""[{"values": [1]}, {"values": [2]}]""", true, "groups[1].clusters[0].name")]
    [InlineData("""[{"name": "a", "values": [1]}, {"name": "b", "values": [2]}]""", true, "groups[1].clusters")]
    [InlineData("""[{"name": "a", "values": [1, 2, 3]}, {"name": "b", "values": [null]}]""", false, "groups[1].clusters")]
    [InlineData("[]", false, "groups[1].clusters")]
    public async Task ClustersThatCannotBeCompared_AreRefused(string clusters, bool paired, string place)
    {
        var request = Request(X, Y, "{}");
        request["paired"] = paired;
        request["groups"]![1]!["clusters"] = JsonNode.Parse(clusters);

        Assert.Contains(place, await Service.Client.Errors(Path, request));
    }

    [Fact]
    public async Task ThousandsOfClusters_AreData_NotOptions()
    {
        var users = Clusters(seed: 9, count: 1500, sizeOf: i => 1 + i % 3);

        var answer = await Ask(Path, users, users, """{"weighting": "value"}""");

        Assert.Equal(3000, answer.Number("groups.0.valueCount"));
    }

    private static double[][] Clusters(int seed, int count, Func<int, int> sizeOf)
    {
        var random = new Random(seed);
        double[] Values(int size, double level) => [.. Enumerable.Range(0, size).Select(_ => level + 3 * random.NextDouble())];
        return [.. Enumerable.Range(0, count).Select(i => Values(sizeOf(i), level: 5 + 2 * random.NextDouble()))];
    }

    private static JsonObject Request(double[][] x, double[][] y, string options)
    {
        var request = JsonNode.Parse(options)!.AsObject();
        request["groups"] = JsonSerializer.SerializeToNode(
            new[] { y, x }.Select(group => new { clusters = group.Select((values, i) => new { name = $"c{i}", values }) }));
        return request;
    }

    private static Task<JsonNode> Ask(string path, double[][] x, double[][] y, string options) =>
        Service.Client.Answer(path, Request(x, y, options));

    private static void AssertSameEstimate(JsonNode expected, JsonNode actual)
    {
        foreach (string field in new[] { "estimate", "lower", "upper" })
            Assert.Equal(expected.Number($"comparisons.0.{field}"), actual.Number($"comparisons.0.{field}"), 1e-9);
    }
}
