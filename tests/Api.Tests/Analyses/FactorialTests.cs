using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>Factorial designs as tables, and their laws. Reference/factorial.R has the expected values.</summary>
public class FactorialTests
{
    private const string Crossed = "factorial=true&group=arm,time&reference=sham,before";
    private const string Between = $"contrasts?{Crossed}&value=score&ignore=id,event";
    private const string Mixed = $"contrasts?{Crossed}&value=score&within=time&id=id";
    private const string Rates = $"proportions?{Crossed}&outcome=event&ignore=id,score";
    private const string MixedRates = $"proportions?{Crossed}&outcome=event&ignore=score&within=time&id=id";

    private static readonly string[] Times = ["before", "during", "after"];
    private static readonly string[] Fields = ["estimate", "lower", "upper", "pValue", "n"];

    public static TheoryData<string> Designs =>
    [
        Between,
        Between + "&effect=hedgesG",
        Between + "&effect=percentChange&interval=robust",
        Mixed,
        Mixed + "&effect=meanRatio",
        Mixed + "&effect=geometricMeanRatio&simultaneous=true",
        $"nested?{Crossed}&value=score&cluster=id&within=time",
        $"nested?{Crossed}&value=score&cluster=id&paired=false",
        Rates,
        Rates + "&effect=oddsRatio",
        MixedRates,
        MixedRates + "&effect=riskRatio",
    ];

    [Theory, MemberData(nameof(Designs))]
    public async Task TheOrderOfRowsAndCells_ChangesNothing(string query)
    {
        string[] rows = Rows(seed: 1);
        var expected = ByName(await Ask(query, rows));

        foreach (int seed in new[] { 2, 3, 4 })
        {
            new Random(seed).Shuffle(rows);
            var actual = ByName(await Ask(query, rows));

            Assert.Equal(expected.Keys.Order(), actual.Keys.Order());
            foreach (var (name, numbers) in expected) AssertClose(numbers, actual[name]);
        }
    }

    [Theory, MemberData(nameof(Designs))]
    public async Task EachPValue_AgreesWithItsInterval(string query)
    {
        double noEffect = query.Contains("Ratio", StringComparison.Ordinal) ? 1 : 0;
        for (int seed = 0; seed < 5; seed++)
        {
            foreach (var one in (await Ask(query, Rows(seed)))["comparisons"]!.AsArray())
            {
                if ((double?)(one!["adjustedPValue"] ?? one["pValue"]) is { } p)
                    Assert.Equal(p < 0.05, one.Number("lower") > noEffect || one.Number("upper") < noEffect);
                else
                    Assert.Contains("hedgesG", query, StringComparison.Ordinal);
            }
        }
    }

    [Theory, MemberData(nameof(Designs))]
    public async Task TheFigure_LabelsEachRowByItsName_AndGroupsTheCells(string query)
    {
        string[] rows = Rows(seed: 1);
        new Random(1).Shuffle(rows);

        var answer = await Ask(query + "&includePlot=true", rows);

        string[] Texts(string path) => [.. answer.At(path)!.AsArray().Select(text => (string)text!)];
        Assert.Equal(Texts("comparisons.*.name").Reverse(), Texts("plot.panels.1.yAxis.tickLabels").Select(label => label.Replace('\n', ' ')));
        string second = query.Contains("within", StringComparison.Ordinal) ? "sham\n" : "drug\nbefore";
        Assert.StartsWith("sham\nbefore", Texts("plot.panels.0.xAxis.tickLabels")[0], StringComparison.Ordinal);
        Assert.StartsWith(second, Texts("plot.panels.0.xAxis.tickLabels")[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Mixed, "meanDifference")]
    [InlineData(Mixed, "meanRatio")]
    [InlineData(Mixed, "geometricMeanRatio")]
    [InlineData(Between, "meanRatio")]
    public async Task TheBootstrap_IsNearTheFormula(string query, string effect)
    {
        string[] rows = Rows(seed: 1, size: 200);

        var formula = ByName(await Ask($"{query}&effect={effect}&interval=exact", rows));
        var resampled = ByName(await Ask($"{query}&effect={effect}&interval=bca&resamples=2000", rows));

        foreach (var (name, numbers) in formula)
        {
            Assert.Equal(numbers[0], resampled[name][0], tolerance: 1e-10);
            foreach (int bound in new[] { 1, 2 })
                Assert.Equal(numbers[bound], resampled[name][bound], tolerance: 0.1 * (numbers[2] - numbers[1]));
        }
    }

    [Theory]
    [InlineData(Between, "contrasts?group=arm,time&value=score&ignore=id,event")]
    [InlineData(Rates, "proportions?group=arm,time&outcome=event&ignore=id,score")]
    public async Task TheInteraction_IsTheCombinedDifferenceOfTwoComparisons(string factorial, string plain)
    {
        const string Comparisons = "&comparisons=drug / after:sham / after,drug / before:sham / before&combine=difference";
        string[] rows = Rows(seed: 1);

        var interaction = (await Ask(factorial, rows)).At("comparisons.7")!;
        var combined = (await Ask(plain + Comparisons, rows)).At("combined")!;

        AssertClose([.. Fields[..4].Select(field => combined.Number(field))], [.. Fields[..4].Select(field => interaction.Number(field))]);
    }

    [Theory, MemberData(nameof(Designs))]
    public async Task TheFigure_FitsAJournalsColumn(string query) => Assert.Contains(
        "<svg", await (await Send(query + "&format=svg&widthMm=85", Rows(seed: 1))).Content.ReadAsStringAsync(), StringComparison.Ordinal);

    [Theory]
    [InlineData("contrasts", Mixed, 3)]
    [InlineData("proportions", MixedRates, 4)]
    public async Task AWideSheet_GivesWhatTheLongTableGives(string route, string asLong, int column)
    {
        string[] rows = Rows(seed: 1);
        var participants = rows.Select(row => row.Split(',')).GroupBy(cells => (Id: cells[0], Arm: cells[1]));
        var wide = participants.Select(own => $"{own.Key.Id},{own.Key.Arm},{string.Join(',', own.Select(cells => cells[column]))}");

        var expected = ByName(await Ask(asLong, rows));
        var actual = ByName(await Ask(
            route + "?factorial=true&group=arm&groups=before,during,after&factors=arm,time", wide, "id,arm,before,during,after"));

        Assert.Equal(expected.Keys, actual.Keys);
        foreach (var (name, numbers) in expected) AssertClose(numbers, actual[name]);
    }

    [Fact]
    public async Task Csv_HasEachKindAndName_AndTheMarginsVerdict()
    {
        string csv = await (await Send(Mixed + "&format=csv&margin=-50,50", Rows(seed: 1))).Content.ReadAsStringAsync();

        Assert.Contains("result,effect,kind,name,x,y,estimate", csv, StringComparison.Ordinal);
        string interaction = csv.Split('\n').Single(line => line.Contains(
            "interaction,(drug minus sham at after) minus (drug minus sham at before),", StringComparison.Ordinal));
        Assert.Contains("equivalent", interaction, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"contrasts?{Crossed}&value=score&ignore=event", "within", "within=time&id=id")]
    [InlineData($"contrasts?{Crossed}&value=score&paired=true&ignore=id", "paired", "within")]
    [InlineData("contrasts?factorial=true&group=arm&value=score", "group", "group=arm,time")]
    [InlineData("contrasts?factorial=true&group=arm,time&value=score&reference=placebo", "reference", "sham")]
    [InlineData($"contrasts?{Crossed}&value=score&within=visit&id=id", "within", "time")]
    [InlineData("contrasts?group=arm,time&value=score&ignore=id,event&within=time", "within", "factorial")]
    [InlineData(Between + "&factors=time,arm", "factors", "order")]
    [InlineData(Between + "&effect=cliffsDelta", "effect", "meanDifference")]
    [InlineData(Between + "&allPairs=true", "factorial", "allPairs")]
    [InlineData(Between + "&combine=difference", "combine", "already")]
    [InlineData(Between + "&permutationTest=true", "permutationTest", "no permutation test")]
    [InlineData(Mixed + "&effect=hedgesG", "effect", "mixed")]
    [InlineData($"nested?{Crossed}&value=score&cluster=id&within=time&weighting=value", "factorial", "weighting")]
    [InlineData($"nested?{Crossed}&value=score&cluster=id", "within", "same clusters")]
    [InlineData($"contrasts?{Crossed}&value=score&aggregate=mean&id=id", "within", "within=time&id=id")]
    [InlineData($"proportions?{Crossed}&outcome=event&ignore=score", "within", "ignore=id")]
    [InlineData(MixedRates + "&effect=oddsRatio", "effect", "riskRatio")]
    public async Task WhatIsNotServed_IsRefusedWithAdvice(string query, string place, string advice)
    {
        var problem = await (await Send(query, Rows(seed: 1))).Json(HttpStatusCode.BadRequest);

        Assert.Contains(advice, (string?)problem["errors"]![place]?[0], StringComparison.Ordinal);
    }

    // Skewed scores of two arms at three times. One participant misses the last time.
    private static string[] Rows(int seed, int size = 24)
    {
        var random = new Random(seed);
        List<string> rows = [];
        for (int id = 0; id < 2 * size + 3; id++)
        {
            double own = -Math.Log(random.NextDouble());
            foreach (var (visit, time) in Times.Index())
            {
                double score = 10 + 3 * own + 4 * random.NextDouble() + (id < size ? 0 : 0.6 * visit);
                string written = id == 5 && time == "after" ? "" : FormattableString.Invariant($"{score:F3}");
                rows.Add($"p{id},{(id < size ? "sham" : "drug")},{time},{written},{(score > 14.5 ? "yes" : "no")}");
            }
        }
        return [.. rows];
    }

    private static Task<HttpResponseMessage> Send(string query, IEnumerable<string> rows, string header = "id,arm,time,score,event") =>
        Service.Client.PostAsync("/v1/" + query, new StringContent(string.Join('\n', rows.Prepend(header)), Encoding.UTF8, "text/csv"));

    private static async Task<JsonNode> Ask(string query, IEnumerable<string> rows, string header = "id,arm,time,score,event") =>
        await (await Send(query, rows, header)).Json();

    private static Dictionary<string, double[]> ByName(JsonNode answer) => answer["comparisons"]!.AsArray().ToDictionary(
        one => (string)one!["name"]!, one => Array.ConvertAll(Fields, field => (double?)one![field] ?? 0));

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.All(expected.Zip(actual), both => Assert.Equal(both.First, both.Second, tolerance: 1e-8));
}
