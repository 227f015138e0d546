using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Jobs;

public class JobResultTests
{
    private static HttpClient Client => Service.Client;

    public static TheoryData<string> Routes() => [.. Analysis.All.Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(Routes))]
    public async Task Result_IsTheDirectCallsInEveryFormat(string route)
    {
        var analysis = Analysis.All.Single(candidate => candidate.Route == route);

        await AssertSameAsDirect(route, "", () => new StringContent(analysis.Example, null, "application/json"));
    }

    [Fact]
    public async Task Result_KeepsATablesSourceAndWarnings()
    {
        const string Table = "dose;score\nlow;1,5\nlow;2,25\nlow;\nlow;4\nhigh;3\nhigh;5,5\nhigh;7\n";

        await AssertSameAsDirect("effect-sizes", "x=high&y=low&effects=cohen&seed=3", () => new StringContent(Table, null, "text/csv"));
    }

    [Fact]
    public async Task Result_KeepsWhatIsUndefined() => await AssertSameAsDirect("effect-sizes", "", () => new StringContent(
        """{"x": [2, 2, null], "y": [-0.0, 0], "effects": ["cohensD", "meanDifference"], "title": "<é>"}""", null, "application/json"));

    [Fact]
    public async Task JobWithoutItsPlot_HasNoFigure()
    {
        var job = await Client.Ended(await Client.Submit(new { x = new[] { 1, 2, 4 }, includePlot = false }, "effect-sizes"));

        Assert.StartsWith("includePlot", await Client.GetAsync($"{job["resultUrl"]}?format=svg").Refused(400), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Submission_IsAcceptedWithItsLocation()
    {
        var response = await Client.Post("/v1/effect-sizes/convert/jobs", Conversion);
        var job = await response.Json(HttpStatusCode.Accepted);

        Assert.Matches("^[0-9a-f]{32}$", (string)job["id"]!);
        Assert.Equal($"/v1/jobs/{job["id"]}", response.Headers.Location!.ToString());
        Assert.Equal($"/v1/effect-sizes/convert/jobs/{job["id"]}/result", (string)job["resultUrl"]!);
        Assert.Equal(1, (await Client.Ended((string)job["id"]!)).Number("progress"));
    }

    [Fact]
    public async Task BadRequest_IsRefusedBeforeItIsAccepted()
    {
        const string Bad = """{"value": 2, "from": "auc", "to": ["cohensD"]}""";

        Assert.True(JsonNode.DeepEquals(
            await Client.Errors("/v1/effect-sizes/convert", Bad), await Client.Errors("/v1/effect-sizes/convert/jobs", Bad)));
        Assert.Contains("format", await Client.Errors("/v1/effect-sizes/convert/jobs?format=json", Conversion));
    }

    [Theory, InlineData("0123456789abcdef0123456789abcdef"), InlineData("x'%20OR%20''='")]
    public async Task UnknownJob_Is404(string id)
    {
        await Client.GetAsync($"/v1/jobs/{id}").Refused(404);
        await Client.DeleteAsync($"/v1/jobs/{id}").Refused(404);
        await Client.GetAsync($"/v1/effect-sizes/convert/jobs/{id}/result").Refused(404);
    }

    private static object Conversion => new { value = 0.5, from = "cohensD", to = new[] { "auc" } };

    private static async Task AssertSameAsDirect(string route, string query, Func<HttpContent> body)
    {
        var accepted = await (await Client.PostAsync($"/v1/{route}/jobs?{query}", body())).Json(HttpStatusCode.Accepted);
        var job = await Client.Ended((string)accepted["id"]!);

        var parameters = (await Service.Document)["paths"]![$"/v1/{route}"].At("post.parameters")!.AsArray();
        foreach (var format in parameters.Single(parameter => (string)parameter!["name"]! == "format").At("schema.enum")!.AsArray())
        {
            var direct = await Client.PostAsync($"/v1/{route}?format={format}&{query}", body());
            var stored = await Client.GetAsync($"{job["resultUrl"]}?format={format}");

            Assert.Equal((HttpStatusCode.OK, HttpStatusCode.OK), (direct.StatusCode, stored.StatusCode));
            Assert.Equal(direct.Content.Headers.ContentType, stored.Content.Headers.ContentType);
            Assert.Equal(direct.Headers.GetValues("Estimation-Warnings"), stored.Headers.GetValues("Estimation-Warnings"));
            Assert.Equal(await direct.Content.ReadAsByteArrayAsync(), await stored.Content.ReadAsByteArrayAsync());
        }
    }
}
