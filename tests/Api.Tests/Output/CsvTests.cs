using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Tests.Support;
using Microsoft.VisualBasic.FileIO;

namespace EstimationApi.Tests.Output;

public class CsvTests
{
    public static TheoryData<string> Routes() => [.. Analysis.All.Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task EveryEstimate_HasOneRowWithAllItsDigits(string route)
    {
        string example = Analysis.All.Single(analysis => analysis.Route == route).Example;
        var answer = (await Service.Client.Answer($"/v1/{route}", example)).AsObject();
        answer.Remove("plot");

        // A bootstrap has one row. Its groups only describe the data.
        if (route == "bootstrap") answer.Remove("groups");

        var rows = await Rows(route, example);

        Assert.NotEmpty(rows);
        Assert.Equal(Estimates(answer), rows.Select(row => row.GetValueOrDefault("estimate", "")).Where(cell => cell != ""));
        Assert.All(rows.Where(row => row.GetValueOrDefault("estimate", "") != ""), row => Assert.NotEmpty(row["effect"]));
        var codes = rows.SelectMany(row => row["warnings"].Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(answer.WarningCodes().ToHashSet(), codes.ToHashSet());
    }

    [Theory, MemberData(nameof(Routes))]
    public async Task IncludeRows_GivesTheRecordsOfTheCsv(string route)
    {
        var request = JsonNode.Parse(Analysis.All.Single(analysis => analysis.Route == route).Example)!;
        Assert.Null((await Service.Client.Answer($"/v1/{route}", request.ToJsonString()))["rows"]);
        request["includeRows"] = true;

        var answer = await Service.Client.Answer($"/v1/{route}", request.ToJsonString());

        var records = answer["rows"]!.AsArray()
            .Select(row => row!.AsObject().Select(cell => KeyValuePair.Create(cell.Key, cell.Value?.AsValue().ToString() ?? "")).ToList());
        Assert.Equal((await Rows(route, request.ToJsonString())).Select(row => row.ToList()), records);
    }

    [Fact]
    public async Task Warning_MarksOnlyItsOwnRows_AlsoInAJob()
    {
        const string Request = """
            {"textbook": true, "includeRows": true, "outcomes": [
            {"name": "empty", "x": [1], "y": [2, 3]},
            {"name": "plain", "x": [1, 2, 3, 4, 5, 6, 7, 8], "y": [2, 3, 4, 5, 6, 7, 8, 9]},
            {"name": "gap", "x": [1, 2, 3, 4, 5, 6, 7, 8, null], "y": [2, 3, 4, 5, 6, 7, 8, 9]},
            {"name": "skewed", "x": [1, 1, 1, 1, 2, 1, 2, 1, 1, 2, 1, 3, 9, 90], "y": [2, 3, 4, 5, 6, 7, 8, 9, 4, 5, 6, 7, 5, 6]}]}
            """;
        var client = Service.Client;
        string result = (string)(await client.Ended(await client.Submit(Request, "outcomes")))["resultUrl"]!;

        var rows = await Rows("outcomes", Request);

        Assert.Equal(["undefined", "", "missingValues"], rows.Take(3).Select(row => row["warnings"]));
        Assert.Contains("skewed", rows[3]["warnings"], StringComparison.Ordinal);
        Assert.Equal(rows, await RowsOf(await client.GetAsync($"{result}?format=csv")));
        Assert.Equal("missingValues", (string?)(await (await client.GetAsync(result)).Json())["rows"]![2]!["warnings"]);
    }

    [Fact]
    public async Task WarningOfOneEffect_LeavesTheOthersUnmarked()
    {
        var rows = await Rows("effect-sizes", """
            {"x": [1, 2, 3, 4, 5, 6], "y": [-3, -2, -1, 1, 2, 3], "effects": ["meanDifference", "meanRatio"]}
            """);

        Assert.Equal("", rows[0]["warnings"]);
        Assert.Contains("undefined", rows[1]["warnings"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rows_CountTowardsTheLimitOnAnAnswer()
    {
        int[] time = [.. Enumerable.Range(0, 250_000)];
        object Request(bool includeRows) => new
        {
            time,
            cells = new[] { new { traces = new[] { time, time } } },
            statistic = "mean",
            interval = "none",
            includePlot = false,
            includeRows,
        };

        Assert.Equal(HttpStatusCode.OK, (await Service.Client.Post("/v1/time-courses", Request(includeRows: false))).StatusCode);
        var refusal = await Service.Client.Post("/v1/time-courses", Request(includeRows: true));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refusal.StatusCode);
    }

    [Fact]
    public async Task Proportions_NameEachRowsEffect()
    {
        var rows = await Rows("proportions", """
            {"groups": [{"name": "a", "events": 10, "n": 50}, {"name": "b", "events": 20, "n": 50}], "effect": "riskRatio"}
            """);

        Assert.Equal(["proportion", "proportion", "riskRatio", "numberNeededToTreat"], rows.Select(row => row["effect"]));
    }

    [Fact]
    public async Task Row_NamesItsEstimate()
    {
        var rows = await Rows("effect-sizes", """{"x":[1,2,3,null],"y":[4,6,8],"effects":["meanDifference","cliffsDelta"]}""");

        Assert.Equal(["result", "effect", "estimate", "lower", "upper", "interval"], rows[0].Keys.Take(6));
        Assert.Equal([("meanDifference", "-4"), ("cliffsDelta", "-1")], rows.Select(row => (row["effect"], row["estimate"])));
        Assert.Contains("missingValues", rows[0]["warnings"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Course_HasARowForEachTime()
    {
        var rows = await Rows("time-courses", """{"time":[-5,10],"statistic":"mean","cells":[{"group":"g","traces":[[1,10],[3,30]]}]}""");

        Assert.Equal([("g", "-5", "2"), ("g", "10", "20")], rows.Select(row => (row["group"], row["time"], row["estimate"])));
    }

    [Fact]
    public async Task CombinedRow_ShowsItsOwnLevel()
    {
        var rows = await Rows("contrasts", """
            {"groups": [{"name": "a", "values": [1, 2, 4]}, {"name": "b", "values": [3, 5, 6]}, {"name": "c", "values": [2, 7, 9]},
            {"name": "d", "values": [1, 1, 8]}], "comparisons": [{"x": "a", "y": "b"}, {"x": "c", "y": "d"}],
            "combine": "difference", "simultaneous": true}
            """);

        Assert.Equal(["0.975", "0.975", "0.95"], rows.Select(row => row["comparisonLevel"]));
    }

    [Fact]
    public async Task Signs_FollowTheOtherColumns()
    {
        var rows = await Rows("differences", """{"x": [2, 5, 9, 4], "y": [1, 3, 9, 6], "paired": true}""");

        Assert.Equal(
            [("signsPositive", "2"), ("signsNegative", "1"), ("signsZero", "1")],
            rows[0].SkipLast(1).TakeLast(3).Select(cell => (cell.Key, cell.Value)));
    }

    [Fact] // R: t.test(c(1, 2, 4, 9))$conf.int
    public async Task ErrorBars_AreColumnsOfTheirGroup()
    {
        var rows = await Rows(
            "distributions", """{"groups": [{"name": "a", "values": [1, 2, 4, 9]}], "display": "errorBars", "includePlot": false}""");

        Assert.StartsWith("-1.6632047", rows[0]["studentLower"], StringComparison.Ordinal);
        Assert.Equal("widenedPercentile", rows[0]["bootstrapInterval"]);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1", "' =1")]
    [InlineData("-2.5", "-2.5")]
    [InlineData("a, \"b\"\nGröße", "a, \"b\"\nGröße")]
    public async Task Label_StaysText(string name, string written)
    {
        var rows = await Rows(
            "group-means",
            new { groups = new[] { new { name, values = new[] { -1, -3 } }, new { name = "other", values = new[] { 1, 2 } } } });

        Assert.Equal((written, "-2"), (rows[0]["name"], rows[0]["mean"]));
    }

    private static IEnumerable<string> Estimates(JsonNode? node, bool isEstimate = false) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Estimates(field.Value, field.Key == "estimate")),
        JsonArray items => items.SelectMany(item => Estimates(item, isEstimate)),
        JsonValue value when isEstimate => [value.ToJsonString()],
        _ => [],
    };

    private static async Task<List<Dictionary<string, string>>> Rows(string route, object request) =>
        await RowsOf(await Service.Client.Post($"/v1/{route}?format=csv", request));

    // Read back by another parser than the one that wrote it.
    private static async Task<List<Dictionary<string, string>>> RowsOf(HttpResponseMessage response)
    {
        response.EnsureSuccessStatusCode();
        using var parser = new TextFieldParser(await response.Content.ReadAsStreamAsync()) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = parser.ReadFields()!;
        var rows = new List<Dictionary<string, string>>();
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }
        return rows;
    }
}
