using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class ExperimentTests
{
    private const string Fine = """{"n": 200, "mean": 3, "standardDeviation": 1}""";
    private const string Sums = "\"n\": 10, \"sum\": 10, \"sumOfSquares\": 20";
    private const string Related = """{"sum": 10, "sumOfSquares": 20, "sumOfProducts": 15}""";

    private static readonly string[] Fields = ["estimate", "lower", "upper", "pValue"];

    [Theory]
    [InlineData("meanDifference", "auto"), InlineData("percentChange", "auto"), InlineData("meanRatio", "robust")]
    [InlineData("meanDifference", "sequential"), InlineData("percentChange", "sequential"), InlineData("hedgesG", "exact")]
    public async Task Values_AndTheirSums_Agree(string effect, string interval)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            double[][] arms = [.. new[] { 110, 300, 150 }.Select(n => Draw(random, n, isSkewed: seed % 2 == 0))];
            long? plannedN = interval == "sequential" ? 1000 : null;
            async Task<JsonNode> Ask(Func<double[], object> groupOf) =>
                (await Service.Client.Answer("/v1/contrasts", new { groups = arms.Select(groupOf), effect, interval, plannedN }))["comparisons"]!;

            var ofSums = await Ask(y => new { n = y.Length, sum = y.Sum(), sumOfSquares = y.Sum(v => v * v), sumOfCubes = y.Sum(v => v * v * v) });
            AssertAlike(await Ask(values => new { values }), ofSums, effect == "hedgesG" ? Fields[..3] : Fields);
        }
    }

    [Theory]
    [InlineData("denominator"), InlineData("covariate")]
    public async Task ASecondNumber_AndItsSums_Agree(string field)
    {
        var random = new Random(1);
        var arms = new[] { 40, 70 }.Select(n => Draw(random, n, isSkewed: true))
            .Select(other => (Other: other, Y: other.Select(value => 2 * value + random.NextDouble()).ToArray())).ToArray();
        async Task<JsonNode> Ask(Func<double[], double[], Dictionary<string, object>> groupOf)
        {
            var outcomes = new[] { new { groups = arms.Select(arm => groupOf(arm.Y, arm.Other)) } };
            return (await Service.Client.Answer("/v1/outcomes", new { outcomes, effect = "percentChange", interval = "exact" }))["outcomes"]!;
        }

        var ofValues = await Ask((y, other) => new() { ["values"] = y, [$"{field}Values"] = other });
        var ofSums = await Ask((y, other) => new()
        {
            ["n"] = y.Length,
            ["sum"] = y.Sum(),
            ["sumOfSquares"] = y.Sum(v => v * v),
            [field] = new { sum = other.Sum(), sumOfSquares = other.Sum(v => v * v), sumOfProducts = y.Zip(other, (a, b) => a * b).Sum() },
        });
        AssertAlike(ofValues, ofSums, [.. Fields, "xMean", "yMean"]);
    }

    [Theory]
    [InlineData("meanDifference", "riskDifference"), InlineData("meanRatio", "riskRatio"), InlineData("percentChange", "percentChange")]
    public async Task Events_GetTheIntervalsOfProportions(string effect, string ofRates)
    {
        var groups = new[] { new { events = 2, n = 50 }, new { events = 9, n = 40 } };
        var rates = await Service.Client.Answer("/v1/proportions", new { groups, effect = ofRates });
        AssertAlike(rates["comparisons"]!,
            (await Service.Client.Answer("/v1/contrasts", new { groups, effect }))["comparisons"]!, Fields);
        Assert.Equal(rates.Number("groups.0.upper"),
            (await Service.Client.Answer("/v1/group-means", new { groups })).Number("groups.0.conventional.upper"), 1e-9);
    }

    [Theory]
    [InlineData("meanDifference", "riskDifference"), InlineData("percentChange", "percentChange")]
    public async Task SequentialEvents_AreMeansOfZeroAndOne(string effect, string ofRates)
    {
        var groups = new[] { new { events = 700, n = 9000 }, new { events = 9, n = 300 } };
        async Task<JsonNode> Ask(string route, object groups, string effect) =>
            (await Service.Client.Answer(route, new { groups, effect, interval = "sequential", plannedN = 20_000 }))["comparisons"]!;

        var expected = await Ask("/v1/contrasts",
            groups.Select(one => new { values = new[] { 1, 0 }, counts = new[] { one.events, one.n - one.events } }), effect);
        AssertAlike(expected, await Ask("/v1/contrasts", groups, effect), Fields);
        AssertAlike(expected, await Ask("/v1/proportions", groups, ofRates), Fields);
    }

    [Theory]
    [InlineData("""{"n": 10, "sum": 100, "sumOfSquares": 500}""", "", "groups[0].sumOfSquares")]
    [InlineData("""{"n": 10, "sum": 100}""", "", "groups[0].sumOfSquares")]
    [InlineData("""{"n": 10, "events": 11}""", "", "groups[0].events")]
    [InlineData("""{"n": 1, "events": 1}""", "", "groups[0].n")]
    [InlineData("""{"values": [1, 2], "mean": 1}""", "", "groups[0].mean")]
    [InlineData("""{"values": [1, 2], "denominatorValues": [1]}""", "", "groups[0].denominatorValues")]
    [InlineData($$$"""{{{{Sums}}}, "covariate": {"sum": 10, "sumOfSquares": 20, "sumOfProducts": 21}}""", "", "groups[0].covariate.sumOfProducts")]
    [InlineData($$"""{{{Sums}}, "denominator": {{Related}} }""", "", "groups[1].denominator")]
    [InlineData($$"""{{{Sums}}, "denominator": {{Related}}, "covariate": {{Related}} }""", "", "groups[0].covariate")]
    [InlineData(Fine, """, "effect": "cliffsDelta" """, "effect")]
    [InlineData(Fine, """, "interval": "bca" """, "interval")]
    [InlineData(Fine, """, "paired": true""", "paired")]
    [InlineData(Fine, """, "permutationTest": true""", "permutationTest")]
    [InlineData(Fine, """, "plannedN": 100""", "plannedN")]
    [InlineData(Fine, """, "interval": "sequential", "plannedN": 100, "effect": "cohensD" """, "interval")]
    public async Task WhatCannotBeAnswered_IsRefusedAtItsPlace(string group, string options, string place)
    {
        var errors = await Service.Client.Errors("/v1/contrasts", $$"""{"groups": [{{group}}, {{Fine}}]{{options}} }""");
        Assert.Equal(place, Assert.Single(errors).Key);
    }

    [Theory]
    [InlineData("""{"n": 1000, "sum": 1000000000500, "sumOfSquares": 1.000000001e21}""", "")]
    [InlineData("""{"n": 99, "mean": 2, "standardDeviation": 1}""", """, "interval": "sequential", "plannedN": 500""")]
    public async Task WithoutAnError_TheEstimateStandsAlone(string group, string options)
    {
        var answer = await Service.Client.Answer("/v1/contrasts", $$"""{"groups": [{{group}}, {{Fine}}], "margin": [-9, 9]{{options}} }""");
        Assert.Equal([false, true, true, true], Fields.Select(field => answer.At($"comparisons.0.{field}") is null));
        Assert.Equal("inconclusive", (string?)answer.At("comparisons.0.equivalence.verdict"));
        Assert.Contains("undefined", answer.WarningCodes());
    }

    [Theory]
    [InlineData("meanDifference"), InlineData("percentChange")]
    public async Task DenominatorsThatSumToZero_LeaveTheEffectUndefined(string effect)
    {
        object[] groups =
        [
            new { values = new[] { 1, 2 }, denominatorValues = new[] { 0, 0 } },
            new { values = new[] { 1, 2, 4 }, denominatorValues = new[] { 1, 2, 1 } },
        ];
        var answer = await Service.Client.Answer("/v1/contrasts", new { groups, effect });
        Assert.Null(answer.At("comparisons.0.estimate"));
        Assert.Equal(["undefined"], answer.WarningCodes());
    }

    [Fact]
    public async Task ASegmentWithoutTheControl_HasNullRows_AndEachOutcomeItsOwnMargin()
    {
        static object Arm(string name, double mean) => new { name, n = 400, mean, standardDeviation = 1 };
        object[] outcomes =
        [
            new { name = "m", segment = "FR", groups = new[] { Arm("b", 1), Arm("c", 2) } },
            new { name = "guard", margin = new double?[] { -0.5, null }, groups = new[] { Arm("control", 1), Arm("b", 1), Arm("c", 0) } },
            new { name = "m", segment = "DE", groups = new[] { Arm("control", 1), Arm("b", 1), Arm("c", 3) } },
        ];
        var answer = await Service.Client.Answer("/v1/outcomes", new { outcomes, margin = new[] { -3, 3 } });

        Assert.Equal("[null,null,0,2,0,-1]", answer.At("outcomes.*.estimate")!.ToJsonString());
        Assert.Equal(
            ["equivalent", "equivalent", "nonInferior", "different"],
            Enumerable.Range(2, 4).Select(row => (string?)answer.At($"outcomes.{row}.equivalence.verdict")));
    }

    [Fact]
    public async Task ATableOfUnits_IsItsGroupsInJson_AlsoAsAJob()
    {
        var random = new Random(3);
        var users = Enumerable.Range(0, 180).Select(i => new
        {
            Arm = "abc"[i % 3].ToString(),
            Country = i < 90 ? "DE" : "FR",
            Revenue = random.Next(100),
            Orders = random.Next(4),
            Before = i % 10 == 0 ? (int?)null : random.Next(50),
        }).ToArray();
        string table = "arm,country,revenue,orders,before\n"
            + string.Concat(users.Select(user => $"{user.Arm},{user.Country},{user.Revenue},{user.Orders},{user.Before}\n"));
        var outcomes = users.GroupBy(user => user.Country).Select(country => new
        {
            name = "revenue/orders",
            segment = country.Key,
            groups = country.GroupBy(user => user.Arm).Select(arm => new
            {
                name = arm.Key,
                values = arm.Select(user => user.Revenue),
                denominatorValues = arm.Select(user => user.Orders),
                covariateValues = arm.Select(user => user.Before),
            }),
        });

        const string Query = "?group=arm&by=country&outcomes=revenue/orders&covariates=before&reference=b";
        var direct = await (await PostTable($"/v1/outcomes{Query}", table)).Json();
        string id = (string)(await (await PostTable($"/v1/outcomes/jobs{Query}", table)).Json(HttpStatusCode.Accepted))["id"]!;
        var ofJob = await (await Service.Client.GetAsync((string)(await Service.Client.Ended(id))["resultUrl"]!)).Json();

        var expected = (await Service.Client.Answer("/v1/outcomes", new { outcomes, reference = "b" }))["outcomes"]!;
        Assert.Equal([30.0, 30, 30, 30], expected.Numbers("*.nx"));
        Assert.Equal(expected.ToJsonString(), direct["outcomes"]!.ToJsonString());
        Assert.Equal(expected.ToJsonString(), ofJob["outcomes"]!.ToJsonString());
    }

    [Theory]
    [InlineData("Arm,N,Mean,Std Dev|a,10,1,2|b,10,4,2|c,10,6,2", "", "[3,5]")]
    [InlineData("arm,n,mean,variance|a,10,1,4|b,10,4,4", "", "[-3]")]
    [InlineData("arm,n,sum,sum_of_squares|a,10,10,50|b,10,40,200", "reference=a", "[3]")]
    [InlineData("metric,arm,n,events,mean,sd|k,a,8,2,,|k,b,8,4,,|m,a,9,,1,1|m,b,9,,3,1", "groups=a,b", "[0.25,2]")]
    [InlineData("arm,metric,value|a,m,1|b,m,2|c,m,5|a,m,3|b,m,6|c,m,9", "comparisons=c:b&effect=medianDifference", "[3]")]
    public async Task ATable_GivesItsComparisons(string table, string query, string estimates)
    {
        var answer = await (await PostTable($"/v1/outcomes?{query}", table.Replace('|', '\n'))).Json();
        Assert.Equal(JsonSerializer.Deserialize<double[]>(estimates)!, answer.Numbers("outcomes.*.estimate"));
    }

    [Theory]
    [InlineData("arm,n,sum,sum_of_squares|a,10,100,500|b,10,40,200", "", "row 2, column sum_of_squares")]
    [InlineData("arm,n,mean,sd|a,10.5,1,1|b,10,2,1", "", "row 2, column n")]
    [InlineData("land,arm,n,mean,sd|DE,a,9,1,1|DE,b,9,2,1|FR,a,9,1,1|FR,b,9,3,1", "", "row 4")]
    [InlineData("arm,n,mean,sd|a,9,1,1|b,9,2,1", "allocation=1,1,1", "allocation")]
    [InlineData("arm,u,v,w|a,1,2,3|b,2,3,5|a,4,4,1|b,3,1,1", "outcomes=u,v&covariates=w", "covariates")]
    public async Task AFaultyTable_IsRefusedAtItsPlace(string table, string query, string place)
    {
        var problem = await (await PostTable($"/v1/outcomes?{query}", table.Replace('|', '\n'))).Json(HttpStatusCode.BadRequest);
        Assert.Equal(place, Assert.Single(problem["errors"]!.AsObject()).Key);
    }

    private static Task<HttpResponseMessage> PostTable(string path, string table) =>
        Service.Client.PostAsync(path, new StringContent(table));

    private static double[] Draw(Random random, int n, bool isSkewed) =>
        [.. Enumerable.Range(0, n).Select(_ => isSkewed ? Math.Pow(-Math.Log(random.NextDouble()), 2) : 10 + random.NextDouble())];

    private static void AssertAlike(JsonNode expected, JsonNode actual, string[] fields)
    {
        foreach (string field in fields)
        {
            Assert.All(
                expected.Numbers($"*.{field}").Zip(actual.Numbers($"*.{field}")),
                both => Assert.Equal(both.First, both.Second, 1e-7 * Math.Abs(both.First)));
        }
    }
}
