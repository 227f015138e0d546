using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>What a 2×2 table gets when its unconditional tests are too much work. Values are in Reference/cases.</summary>
public class LargeTableTests
{
    private const string Route = "/v1/two-by-two";
    private const string Modest = """{"table": [[1200, 1100], [3800, 3900]]}""";

    [Fact]
    public async Task AJob_ComputesWhatACallOmits()
    {
        await using var service = new Service(("Estimation:MaxCallSeconds", "0.002"));
        var client = service.CreateClient();

        var direct = await client.Answer(Route, Modest);
        var ofJob = await ResultOfJob(client, Modest);

        Assert.Null(direct["barnard"]);
        Assert.Contains("A job computes them", (string)direct.At("warnings.0.message")!, StringComparison.Ordinal);
        Assert.True(JsonNode.DeepEquals(await Service.Client.Answer(Route, Modest), ofJob));
        Assert.True(JsonNode.DeepEquals(direct["fisher"], ofJob["fisher"]));
    }

    [Fact]
    public async Task AJob_OmitsWhatDoesNotFitItsLimit()
    {
        const string Huge = """{"table": [[240000, 246500], [19760000, 19753500]]}""";

        var ofJob = await ResultOfJob(Service.Client, Huge);

        Assert.Null(ofJob["boschloo"]);
        Assert.Contains("even for a job", (string)ofJob.At("warnings.0.message")!, StringComparison.Ordinal);
        Assert.True(JsonNode.DeepEquals(await Service.Client.Answer(Route, Huge), ofJob));
    }

    [Fact]
    public async Task AnyTable_HasIntervalsThatHoldTheirEstimates_OrWarns()
    {
        var random = new Random(4);
        double Count() => random.Next(5) == 0 ? 0 : Math.Floor(Math.Pow(10, 12 * random.NextDouble()));
        await using var service = new Service(("Estimation:MaxCallSeconds", "0.5"), ("Estimation:MaxMemoryMegabytes", "1"));
        var client = service.CreateClient();

        for (int trial = 0; trial < 100; trial++)
        {
            double[][] table = [[Count(), Count()], [Count(), Count()]];
            if (table[0][0] + table[1][0] == 0 || table[0][1] + table[1][1] == 0) continue;
            var answer = await client.Answer(Route, new { table, includePlot = false });

            Assert.InRange(answer.Number("fisher.pValue"), 0, 1);
            foreach (string name in new[] { "riskDifference", "riskRatio", "oddsRatio", "cohensH" })
            {
                double? Field(string field) => (double?)answer.At($"{name}.{field}");
                bool isSound = Field("lower") <= Field("estimate") && Field("estimate") <= Field("upper")
                    && Field("lower") < Field("upper");
                Assert.True(isSound || answer.WarningCodes().Contains("undefined"), answer.ToJsonString());
            }
        }
    }

    private static async Task<JsonNode> ResultOfJob(HttpClient client, string request)
    {
        var job = await client.Ended(await client.Submit(request, "two-by-two"));
        return await (await client.GetAsync((string)job["resultUrl"]!)).Json();
    }
}
