using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>
/// On seeded random counts, studies and trials, at any level: a p-value and a verdict agree with their interval, which holds
/// its estimate and stays in the effect's range. Every request must be answered, and no warning excuses a fault.
/// </summary>
public class RateLawTests
{
    private const int Requests = 150;

    private static readonly double[] Levels = [0.02, 0.5, 0.8, 0.95, 0.95, 0.99, 0.999999];
    private static readonly long[] Sizes = [1, 2, 5, 20, 30, 200, 5000, 1_000_000_000_000];

    private static readonly Dictionary<string, (double Lowest, double None, double Highest)> Ranges = new()
    {
        ["rate"] = (0, 0, 1),
        ["riskDifference"] = (-1, 0, 1),
        ["riskRatio"] = (0, 1, double.PositiveInfinity),
        ["oddsRatio"] = (0, 1, double.PositiveInfinity),
        ["percentChange"] = (-100, 0, double.PositiveInfinity),
        ["cohensH"] = (-Math.PI, 0, Math.PI),
        ["pearsonR"] = (-1, 0, 1),
        ["ratio"] = (double.NegativeInfinity, 1, double.PositiveInfinity),
        ["difference"] = (double.NegativeInfinity, 0, double.PositiveInfinity),
    };

    private readonly Random random = new(7);

    [Theory]
    [InlineData("riskDifference"), InlineData("riskRatio"), InlineData("oddsRatio"), InlineData("percentChange"), InlineData("cohensH")]
    public async Task Proportions(string effect)
    {
        for (int i = 0; i < 2 * Requests; i++)
        {
            bool paired = i % 3 == 0;
            object[] groups = paired ? Pairs() : [Counts(), Counts()];
            double none = Ranges[effect].None;
            double reach = (effect == "percentChange" ? 100 : 1) * (0.05 + 0.9 * random.NextDouble());
            double[] margin = [none - reach, none + reach];
            var answer = await Ask("proportions", new { groups, paired, effect, margin, confidenceLevel = Level(least: 0.8) });

            Check(answer, "groups.*", "rate");
            Check(answer, "comparisons.*", effect);
            var judged = answer.At("comparisons.0.equivalence")!;
            bool isWithin = (double?)judged["lower"] > margin[0] && (double?)judged["upper"] < margin[1];
            Assert.True(isWithin == ((string?)judged["verdict"] == "equivalent"), answer.ToJsonString());
            Assert.True(isWithin == ((double?)judged["pValue"] < AlphaOf(answer)), answer.ToJsonString());

            Check(await Ask("proportions", new { groups, paired, effect, confidenceLevel = Level() }), "comparisons.*", effect);
        }
    }

    [Fact]
    public async Task CombinedProportions()
    {
        for (int i = 0; i < Requests; i++)
        {
            object[] groups = [Counts(), Counts(), Counts(), Counts()];
            var comparisons = new[] { new { x = "group 1", y = "group 2" }, new { x = "group 3", y = "group 4" } };
            var (combine, range) = i % 2 == 0 ? ("weightedMean", "riskDifference") : ("difference", "difference");
            Check(await Ask("proportions", new { groups, comparisons, combine, confidenceLevel = Level() }), "combined", range);
        }
    }

    [Fact]
    public async Task TwoByTwo()
    {
        for (int i = 0; i < Requests; i++)
        {
            var (x, y) = (Counts(largest: 200), Counts(largest: 200));
            long[][] table = [[x.Events, y.Events], [x.N - x.Events, y.N - y.Events]];
            var answer = await Ask("two-by-two", new { table, confidenceLevel = Level() });
            foreach (string effect in new[] { "riskDifference", "riskRatio", "oddsRatio", "cohensH" }) Check(answer, effect, effect);
        }
    }

    [Theory]
    [InlineData("riskDifference"), InlineData("riskRatio"), InlineData("oddsRatio")]
    [InlineData("meanDifference"), InlineData("hedgesG"), InlineData("pearsonR"), InlineData(null)]
    public async Task MetaAnalysis(string? effect)
    {
        string range = effect is not null && Ranges.ContainsKey(effect) ? effect : "difference";
        for (int i = 0; i < Requests; i++)
        {
            int subgroups = i % 3 + 1;
            int count = subgroups + random.Next(1, 9);
            var studies = Enumerable.Range(0, count).Select(index => Study(effect, subgroups > 1 ? $"{index % subgroups}" : null));
            string method = random.GetItems(["reml", "reml", "derSimonianLaird", "fixed"], 1)[0];
            var answer = await Ask("meta-analysis", new { studies = studies.ToArray(), effect, method, confidenceLevel = Level() });

            foreach (string place in new[] { "combined", "fixed", "studies.*" }) Check(answer, place, range);
            Assert.Equal(1, answer.Numbers("studies.*.weight").Sum(), 1e-9);
            if (subgroups > 1) Check(answer, "subgroups.*", range);
            if (subgroups == 2)
            {
                Check(answer, "subgroupDifference", Ranges[range].None == 1 ? range : "difference");
                Assert.Equal(answer.Number("subgroupDifference.pValue"), answer.Number("subgroupTest.pValue"));
            }
            if (method == "fixed") continue;

            var (lower, upper) = BoundsOf(answer["combined"]!, range);
            var prediction = BoundsOf(answer["prediction"]!, range);
            Assert.InRange(prediction.Lower, Ranges[range].Lowest, lower);
            Assert.InRange(prediction.Upper, upper, Ranges[range].Highest);
        }
    }

    [Theory, InlineData("ancova"), InlineData("lin")]
    public async Task Adjusted(string method)
    {
        for (int i = 0; i < Requests; i++)
        {
            double skew = 3 * random.NextDouble();
            double[] Values(int n, double level) => [.. Enumerable.Range(0, n).Select(_ => level + Math.Pow(random.NextDouble() + 0.01, -skew))];
            double?[] Baseline(double[] outcomes) =>
                [.. outcomes.Select((value, row) => row > 1 && random.Next(4) == 0 ? null : (double?)(Math.Log(value) + random.NextDouble()))];

            double[] x = Values(random.Next(4, 40), level: 3 * random.NextDouble());
            double[] y = Values(random.Next(4, 40), level: 1);
            string[] effects = ["meanDifference", "meanRatio"];
            var covariates = new[] { new { x = Baseline(x), y = Baseline(y) } };
            var answer = await Ask("adjusted", new { x, y, covariates, method, effects, confidenceLevel = Level() });

            Assert.Equal([x.Length, y.Length], answer.Numbers("groups.*.n"));
            foreach (string kind in new[] { "effects", "unadjusted" })
            {
                Check(answer, $"{kind}.meanDifference", "difference");
                Check(answer, $"{kind}.meanRatio", "ratio");
            }
        }
    }

    private static async Task<JsonNode> Ask(string route, object request)
    {
        var sent = JsonSerializer.SerializeToNode(request, JsonSerializerOptions.Web)!;
        sent["includePlot"] = false;
        var answer = await Service.Client.Answer($"/v1/{route}", sent.ToJsonString());
        answer["request"] = sent;
        return answer;
    }

    private static double AlphaOf(JsonNode answer) => 1 - answer.Number("request.confidenceLevel");

    private static (double Lower, double Upper) BoundsOf(JsonNode estimate, string effect) =>
        ((double?)estimate["lower"] ?? Ranges[effect].Lowest, (double?)estimate["upper"] ?? Ranges[effect].Highest);

    private static void Check(JsonNode answer, string place, string effect)
    {
        var (lowest, none, highest) = Ranges[effect];
        var found = answer.At(place)!;
        foreach (var one in found is JsonArray list ? [.. list.OfType<JsonNode>()] : new[] { found })
        {
            string shown = $"{place}: {one.ToJsonString()} for {answer["request"]!.ToJsonString()}";
            var (lower, upper) = BoundsOf(one, effect);
            Assert.True(lowest <= lower && lower <= upper && upper <= highest, shown);
            if ((double?)one["estimate"] is { } estimate) Assert.True(lower <= estimate && estimate <= upper, shown);
            if (effect == "rate") continue;

            Assert.True(one["pValue"] is not null || (one["estimate"] ?? one["lower"] ?? one["upper"]) is null, shown);
            Assert.True((lower > none || upper < none) == ((double?)one["pValue"] < AlphaOf(answer)), shown);
        }
    }

    private double Level(double least = 0) => random.GetItems(Array.FindAll(Levels, level => level >= least), 1)[0];

    private Arm Counts(long largest = long.MaxValue)
    {
        long n = random.GetItems(Array.FindAll(Sizes, size => size <= largest), 1)[0];
        long few = Math.Min(n, random.Next(5));
        return new(random.Next(4) switch { 0 or 1 => few, 2 => n - few, _ => random.NextInt64(n + 1) }, n);
    }

    private object[] Pairs()
    {
        int[] kinds = random.GetItems([0, 0, 1, 2, 4, 9, 40], 4);
        kinds[random.Next(4)]++;
        int[] Values(params int[] values) => [.. values.Zip(kinds, Enumerable.Repeat).SelectMany(run => run)];
        return [new { values = Values(1, 0, 1, 0) }, new { values = Values(1, 1, 0, 0) }];
    }

    private object Study(string? effect, string? subgroup)
    {
        double Spread() => Math.Exp(4 * random.NextDouble() - 3);
        object Means() => new { mean = random.NextDouble(), standardDeviation = Spread(), n = random.Next(2, 90) };

        if (effect is null) return new { subgroup, estimate = 2 * random.NextDouble() - 0.5, standardError = Spread() };
        if (effect == "pearsonR") return new { subgroup, r = 1.4 * random.NextDouble() - 0.5, n = random.Next(4, 60) };
        if (effect is "meanDifference" or "hedgesG") return new { subgroup, x = Means(), y = Means() };

        // A ratio leaves out a study with no events, or only events.
        var (x, y) = (Counts(), Counts());
        bool hasNoRatio = x.Events + y.Events == 0 || x.Events + y.Events == x.N + y.N;
        return hasNoRatio && effect != "riskDifference" ? Study(effect, subgroup) : new { subgroup, x, y };
    }

    private sealed record Arm(long Events, long N);
}
