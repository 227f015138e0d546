using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Input;
using EstimationApi.Tables;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>What a caller learns on one comparison route holds on the others.</summary>
public class SharedOptionTests
{
    private static readonly double[] Control = [4.1, 5.3, 3.8, 6.2, 4.9, 5.5, 4.4, 7.9, 5.1, 4.6];
    private static readonly double[] Treated = [6.0, 7.4, 5.2, 9.9, 6.8, 7.1, 15.5, 6.3, 8.0, 7.7];

    // One table that every route can read: each value is a cluster of its own, and the covariate says little.
    private static readonly string Table = "arm,unit,before,score\n" + string.Concat(
        Control.Select((value, i) => $"control,c{i},{i % 3},{value}\n")
            .Concat(Treated.Select((value, i) => $"treated,t{i},{i % 3},{value}\n")));

    // Each route's query for that table, and where it answers.
    private static readonly Dictionary<string, (string Query, string Place)> Routes = new()
    {
        ["effect-sizes"] = ("value=score", "effects.meanDifference"),
        ["contrasts"] = ("value=score", "comparisons.0"),
        ["nested"] = ("value=score&cluster=unit", "comparisons.0"),
        ["outcomes"] = ("outcomes=score", "outcomes.0"),
        ["adjusted"] = ("value=score&covariates=before", "effects.meanDifference"),
        ["bootstrap"] = ("value=score", ""),
        ["shift-function"] = ("value=score&probabilities=0.5", "quantiles.0"),
        ["differences"] = ("value=score", "typicalDifference"),
        ["nested/shift-function"] = ("value=score&cluster=unit&probabilities=0.5", "quantiles.0"),
    };

    public static TheoryData<string> RouteNames => [.. Routes.Keys];

    [Fact]
    public void EveryJsonOption_WorksInAQuery()
    {
        // These hold data, or lists of records.
        static bool IsData(RequestField field) =>
            field.IsData || field.IsRequired || (field.Type.GetElementType() ?? field.Type) is { IsClass: true } item && item != typeof(string);

        foreach (var analysis in Analysis.All)
        {
            if (TableInput.For(analysis.RequestType) is not { } table) continue;
            var inQuery = QueryOptions.Of(table).Select(field => field.Name).Concat(table.AllParameters.Select(one => one.Name));
            var options = RequestField.Of(analysis.RequestType).Values.Where(field => !IsData(field)).Select(field => field.Name);
            Assert.Empty(options.Except(inQuery).Select(name => $"{analysis.Route} lacks {name}"));
            if (analysis.RequestType.IsAssignableTo(typeof(ComparisonRequest)) && RequestField.Named(analysis.RequestType, "margin") is not null)
                Assert.Contains("margin", inQuery);
        }
    }

    [Theory, MemberData(nameof(RouteNames))]
    public async Task AReference_SetsTheDirection_InAnyLetterCase(string route)
    {
        double againstControl = (await Ask(route, "reference=Control")).Number("estimate");
        double againstTreated = (await Ask(route, "reference=treated")).Number("estimate");

        Assert.InRange(againstControl, 1, 4);
        Assert.Equal(-againstControl, againstTreated, 1e-9);
    }

    [Theory, MemberData(nameof(RouteNames))]
    public async Task AnUnknownReference_IsRefusedAtItsPlace(string route)
    {
        var refusal = await (await Post(route, "reference=placebo")).Json(HttpStatusCode.BadRequest);

        Assert.Contains("treated", refusal["errors"]!["reference"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("meanDifference", "-1,20"), InlineData("hedgesG", "0,null"), InlineData("percentChange", "5,null")]
    [InlineData("glassDelta", "-1,1"), InlineData("cliffsDelta", "0.2,null"), InlineData("medianRatio", "0.8,1.25")]
    public async Task TheRoutes_AgreeOnTheSameComparison(string effect, string margin)
    {
        string query = $"reference=control&effect={effect}&margin={margin}";
        var whole = await (await Post("effect-sizes", query)).Json();
        var expected = whole.At($"effects.{effect}")!;

        foreach (string route in new[] { "contrasts", "nested", "outcomes" })
        {
            var found = await Ask(route, query);
            foreach (string field in new[] { "estimate", "lower", "upper" })
                Assert.Equal(expected.Number(field), found.Number(field), 1e-9);
            Assert.Equal((string?)expected["interval"], (string?)found["interval"]);
            Assert.Equal((string?)whole.At("equivalence.verdict"), (string?)found.At("equivalence.verdict"));
            Assert.Equal(whole.Number("equivalence.pValue"), found.Number("equivalence.pValue"), 1e-9);
        }
    }

    [Theory, InlineData("meanDifference", "-1,20"), InlineData("percentChange", "5,null")]
    public async Task AdjustedGroups_AgreeWithXAndY_AndWithoutTheCovariateWithContrasts(string effect, string margin)
    {
        string query = $"reference=control&effect={effect}&margin={margin}";
        var pair = await (await Post("adjusted", query)).Json();
        var plain = await Ask("contrasts", query);

        var found = (await (await Post("adjusted", query + "&groups=control,treated")).Json()).At("comparisons.0")!;

        foreach (string field in new[] { "estimate", "lower", "upper", "pValue" })
        {
            Assert.Equal(pair.Number($"effects.{effect}.{field}"), found.Number(field), 1e-9);
            Assert.Equal(plain.Number(field), found.Number($"unadjusted.{field}"), 1e-9);
        }
        Assert.Equal(pair.Number("equivalence.pValue"), found.Number("equivalence.pValue"), 1e-9);
    }

    [Fact]
    public async Task TheBootstrapsRatioOfMedians_IsTheEffectOfThatName_AndItsPercentChangeFollows()
    {
        var expected = (await (await Post("effect-sizes", "reference=control&effect=medianRatio")).Json()).At("effects.medianRatio")!;

        var ratio = await Ask("bootstrap", "reference=control&statistic=median&effect=ratio");
        var percent = await Ask("bootstrap", "reference=control&statistic=median&effects=percentChange&margin=null,200");

        // The medians are 7.25 and 5.
        Assert.Equal(1.45, ratio.Number("estimate"), 1e-12);
        Assert.Equal([7.25, 5], ratio.Numbers("groups.*.estimate"));
        foreach (string field in new[] { "estimate", "lower", "upper" })
        {
            Assert.Equal(expected.Number(field), ratio.Number(field));
            Assert.Equal(100 * (ratio.Number(field) - 1), percent.Number(field), 1e-9);
        }
        Assert.Equal("nonInferior", (string?)percent.At("equivalence.verdict"));
    }

    [Theory]
    [InlineData("effect-sizes", """{"x": [1, 2, 4], "y": [2, 5, 6], "xName": "old", "reference": "old"}""")]
    [InlineData("contrasts", """{"groups": {"a": [1, 2], "b": [2, 5]}, "comparisons": [{"x": "a", "y": "b"}], "reference": "a"}""")]
    public async Task AReferenceThatContradictsTheRequest_IsRefused(string route, string request) =>
        Assert.NotNull((await Service.Client.Errors($"/v1/{route}", request))["reference"]);

    [Fact]
    public async Task WithAllPairs_TheReferenceIsYWhereverItTakesPart()
    {
        var answer = await Service.Client.Answer(
            "/v1/contrasts", """{"groups": {"a": [1, 2], "b": [2, 5], "c": [7, 9]}, "allPairs": true, "reference": "b"}""");

        Assert.Equal("""["a","c","c"]""", answer.At("comparisons.*.x")!.ToJsonString());
        Assert.Equal("""["b","a","b"]""", answer.At("comparisons.*.y")!.ToJsonString());
        Assert.Equal([1.5, 3.5, 8], answer.Numbers("groups.*.mean"));
    }

    [Theory, InlineData("old", 0.2), InlineData("new", -0.2)]
    public async Task TheRoutesForRates_AgreeOnAReference(string reference, double difference)
    {
        var ofGroups = await Service.Client.Answer("/v1/proportions",
            $$"""{"groups": {"old": {"events": 10, "n": 50}, "new": {"events": 20, "n": 50} }, "reference": "{{reference}}"}""");
        var ofTable = await Service.Client.Answer("/v1/two-by-two",
            $$"""{"table": [[10, 20], [40, 30]], "columnNames": ["old", "new"], "reference": "{{reference}}"}""");

        Assert.Equal(difference, ofTable.Number("riskDifference.estimate"), 1e-12);
        foreach (string field in new[] { "estimate", "lower", "upper", "pValue" })
            Assert.Equal(ofTable.Number($"riskDifference.{field}"), ofGroups.Number($"comparisons.0.{field}"), 1e-12);
    }

    [Fact]
    public async Task ATimeCoursesReference_IsSubtracted()
    {
        var answer = await Service.Client.Answer("/v1/time-courses", """
            {"time": [0], "reference": "sham", "cells": [{"group": "sham", "traces": [[1], [3]]}, {"group": "drug", "traces": [[6], [8]]}]}
            """);

        Assert.Equal(5, answer.Number("groupDifferences.0.estimate.0"), 1e-12);
    }

    [Theory]
    [InlineData("nested", """{"a": [[1, 2], [3, 4]], "b": {"clusters": [{"values": [4, 5]}, [8, 9]]}}""", 4)]
    [InlineData("proportions", """{"a": {"events": 1, "n": 10}, "b": [1, 0, 1, 0]}""", 0.4)]
    public async Task GroupsByName_WorkWhereverGroupsDo(string route, string groups, double difference)
    {
        var answer = await Service.Client.Answer($"/v1/{route}", $$"""{"groups": {{groups}}}""");

        Assert.Equal(difference, answer.Number("comparisons.0.estimate"), 1e-12);
        Assert.Equal("a", (string?)answer.At("comparisons.0.y"));
    }

    [Fact]
    public async Task TwoEffects_AreRefusedWhereOnlyOneIsGiven() => Assert.NotNull((await Service.Client.Errors(
        "/v1/contrasts", """{"groups": {"a": [1, 2], "b": [2, 5]}, "effects": ["cohensD", "hedgesG"]}"""))["effect"]);

    private static Task<HttpResponseMessage> Post(string route, string query) =>
        Service.Client.PostAsync($"/v1/{route}?group=arm&includePlot=false&{Routes[route].Query}&{query}", new StringContent(Table));

    private static async Task<JsonNode> Ask(string route, string query)
    {
        var answer = await (await Post(route, query)).Json();
        return Routes[route].Place == "" ? answer : answer.At(Routes[route].Place)!;
    }
}
