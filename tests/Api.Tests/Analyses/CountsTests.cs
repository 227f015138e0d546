using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class CountsTests
{
    // No room to write counts out, so that even small ones stay counted.
    private static readonly HttpClient Counting = new Service(("Estimation:MaxValues", "300")).CreateClient();

    private static readonly string[] Effects =
    [
        "meanDifference", "medianDifference", "cohensD", "hedgesG", "cohensDz", "robustCohensD", "alginaD", "cliffsDelta",
        "commonLanguage", "oddsRatio", "etaSquared", "meanRatio", "percentChange", "geometricMeanRatio", "medianRatio",
    ];

    private static readonly string[] Statistics =
    [
        "mean", "median", "trimmedMean", "winsorizedMean", "harrellDavis", "quantile", "mEstimator", "standardDeviation",
        "variance", "mad", "iqr",
    ];

    public static TheoryData<string> ForAnyCounts() =>
    [
        .. from design in new[] { "", "paired" }
           from interval in new[] { "auto", "bca", "robust" }
           from question in Effects.Select(effect => $"effect-sizes effects={effect}")
               .Concat(Statistics.Select(statistic => $"bootstrap statistic={statistic}"))
               .Concat(["shift-function", "contrasts", "contrasts effect=cliffsDelta allPairs"])
           select $"{question} interval={interval} {design}",
        .. from design in new[] { "", "paired" }
           from display in new[] { "strip", "violin", "density", "box", "errorBars" }
           select $"distributions display={display} spread=sd {design}",
        "effect-sizes effects=glassDelta", "effect-sizes effects=kolmogorovSmirnov", "effect-sizes effects=pointBiserialR",
        "effect-sizes effects=pearsonR paired", "effect-sizes effects=pearsonR paired interval=bca", "effect-sizes effects=pearsonR paired interval=robust",
        "effect-sizes effects=medianChange paired", "effect-sizes effects=cohensD valueScale=log variance=unequal",
        "bootstrap resampling=wild interval=studentized", "bootstrap resampling=bayesian statistic=standardDeviation",
        "bootstrap resampling=bayesian statistic=harrellDavis", "bootstrap statistic=trimmedMean interval=studentized paired",
        "quantiles", "quantiles interval=robust", "quantiles estimator=sample", "quantiles interval=standardError",
        "shift-function display=density", "shift-function method=wilcox1995", "contrasts combine=weightedMean",
        "contrasts combine=difference paired", "group-means", "group-means paired", "group-means pooledError",
        "distributions display=pairedLines paired",
    ];

    public static TheoryData<string> ByRepeating() =>
    [
        "differences", "differences paired", "correlations", "effect-sizes effects=hodgesLehmann",
        "effect-sizes permutationTest", "effect-sizes effects=kolmogorovSmirnov interval=percentile",
        "quantiles includeWeights", "quantiles interval=studentized",
        "shift-function method=doksum", "contrasts paired gaps=pairwise", "adjusted", "outcomes", "outcomes paired", "nested",
    ];

    [Theory, MemberData(nameof(ForAnyCounts))]
    public async Task Counts_MeanWhatRepeatedValuesDo(string question)
    {
        var counted = await Counting.Answer(PathOf(question), Request(question, times: 1, repeat: false));
        var repeated = await Service.Client.Answer(PathOf(question), Request(question, times: 1, repeat: true));

        AssertAlike(repeated, counted, "", isResampled: repeated["resamples"] is not null);
    }

    [Theory, MemberData(nameof(ForAnyCounts))]
    public async Task HundredsOfBillions_AreAnswered_AndDrawn(string question)
    {
        var request = Request(question, times: 1e9, repeat: false);
        request["resamples"] = 40;
        if (question.StartsWith("group-means", StringComparison.Ordinal)) request.Remove("resamples");

        var answer = await Service.Client.Answer(PathOf(question), request);

        Assert.Matches(@"\d{3},000,000,000", (string)answer["summary"]!);
        Assert.DoesNotContain("undefined", answer.WarningCodes());
        Assert.NotEmpty(answer.At("plot.panels")!.AsArray());
    }

    [Theory, MemberData(nameof(ByRepeating))]
    public async Task WhatNeedsEveryValue_RepeatsThem_UpToTheLimit(string question)
    {
        var counted = await Service.Client.Answer(PathOf(question), Request(question, times: 1, repeat: false));
        var repeated = await Service.Client.Answer(PathOf(question), Request(question, times: 1, repeat: true));
        var tooMany = await Service.Client.Post(PathOf(question), Request(question, times: 1e6, repeat: false));

        Assert.Equal(repeated.ToJsonString(), counted.ToJsonString());
        Assert.Contains("/v1/contrasts", (string)(await tooMany.Json(HttpStatusCode.UnprocessableEntity))["detail"]!);
    }

    [Theory]
    [InlineData("effect-sizes interval=bca"), InlineData("shift-function paired"), InlineData("differences paired")]
    [InlineData("effect-sizes effects=hodgesLehmann")]
    public async Task ManyValuesOfFewKinds_AreCounted(string question)
    {
        var counted = await Service.Client.Answer(PathOf(question), Request(question, times: 8, repeat: false));
        var repeated = await Service.Client.Answer(PathOf(question), Request(question, times: 8, repeat: true));

        Assert.Equal(repeated.ToJsonString(), counted.ToJsonString());
    }

    // The difference is (b − c)/n and the odds ratio b/c, for b and c discordant pairs.
    [Theory, InlineData("riskDifference", 1e9 / 703e9), InlineData("oddsRatio", 2)]
    public async Task PairedProportions_TakeAnyCounts(string effect, double expected)
    {
        var answer = await Service.Client.Answer("/v1/proportions", $$"""
            {"groups": [{"values": [0, 1, 0, 1], "counts": [4e11, 1e9, 2e9, 3e11]}, {"values": [0, 0, 1, 1]}],
             "paired": true, "effect": "{{effect}}"}
            """);

        Assert.Equal(expected, answer.Number("comparisons.0.estimate"), 1e-12);
        Assert.InRange(answer.Number("comparisons.0.lower") / expected, 0.999, 1 - 1e-5);
    }

    // Beside so many, x is as good as known: the bootstrap is that of y alone, whose mean has the error s·√(n − 1)/n.
    [Fact]
    public async Task ACountedSample_IsComparedWithAPlainOne()
    {
        var answer = await Service.Client.Answer("/v1/effect-sizes", """
            {"x": [0, 10], "xCounts": [5e11, 5e11], "y": [-1, 1, 3, 5], "effects": ["meanDifference", "cliffsDelta"], "interval": "bca"}
            """);

        Assert.Equal(Math.Sqrt(5) / 2, answer.Number("effects.meanDifference.standardError"), 0.04);
        Assert.Equal(0.25, answer.Number("effects.cliffsDelta.estimate"));
        Assert.Equal(Math.Sqrt(3) / 8, answer.Number("effects.cliffsDelta.standardError"), 0.01);
    }

    [Theory]
    [InlineData("""{"x": [1, 2, 3], "xCounts": [2, -1, 3]}""", "xCounts[1]", "negative")]
    [InlineData("""{"x": [1, 2, 3], "xCounts": [2, 1.5, 3]}""", "xCounts[1]", "survey weight")]
    [InlineData("""{"x": [1, 2, 3], "xCounts": [2, 3]}""", "xCounts", "one for each")]
    [InlineData("""{"x": [1, 2], "xCounts": [1e12, 1]}""", "xCounts", "add up")]
    [InlineData("""{"x": [1, 2, null], "xCounts": [0, 1, 5]}""", "x", "has 1 besides 5")]
    [InlineData("""{"x": [1, 2], "yCounts": [2, 3]}""", "yCounts", "no sample y")]
    [InlineData("""{"x": [1, 2], "y": [2, 2], "paired": true, "yCounts": [2, 3]}""", "yCounts", "xCounts")]
    [InlineData("""{"x": [1, 2], "y": [2, 2], "paired": true, "xCounts": [3, 2], "yCounts": [2, 3]}""", "yCounts", "share")]
    public async Task BadCounts_AreRefusedAtTheirPlace(string request, string place, string words) =>
        Assert.Contains(words, (await Service.Client.Errors("/v1/effect-sizes", request))[place]!.ToJsonString());

    [Theory]
    [InlineData("effect-sizes?count=people", "arm,rating,people|new,1,13|new,4,7|old,2,5|old,3,6|old,5,0", "20 11")]
    [InlineData("contrasts?count=n", "group,score,n|a,1,2|a,2,3|b,1,4|b,3,1|b,,", "5 5")]
    [InlineData("effect-sizes?count=n&paired=true", "before,after,n|1,2,4|2,2,3|3,5,2", "9 9")]
    [InlineData("quantiles?count=freq", "rating,freq|1,10|2,20|3,5|4,1|5,2", "38")]
    [InlineData("correlations?count=n", "a,b,n|1,1,9|1,2,3|2,1,2|2,2,7", "21 21")]
    [InlineData("adjusted?count=n&covariates=base", "group,value,base,n|a,1,1,2|a,3,2,3|a,2,4,1|b,2,1,2|b,5,3,2|b,4,4,4", "6 8")]
    [InlineData("nested?count=n", "group,mouse,value,n|a,m1,1,2|a,m1,2,1|a,m2,3,4|b,m3,5,2|b,m4,7,3|b,m4,6,3", "7 8")]
    [InlineData("proportions?count=k&paired=true", "before,after,k|0,0,4|0,1,3|1,0,1|1,1,2", "10 10")]
    public async Task ATable_NamesItsColumnOfCounts(string call, string table, string sizes)
    {
        var answer = await (await PostTable(call, table)).Json();

        Assert.Equal(sizes, string.Join(' ', answer.Numbers("source.ranges.*.n")));
        Assert.Contains(sizes.Split(' ')[0], (string)answer["summary"]!);
        Assert.DoesNotContain("assumed", answer.WarningCodes());
    }

    [Theory]
    [InlineData("effect-sizes?value=rating", "arm,rating,count|new,1,13|new,4,7|old,2,5|old,3,6")]
    [InlineData("quantiles?x=rating", "rating,count|1.5,10|2,20|3,5")]
    [InlineData("effect-sizes?x=a&y=b&paired=true", "a,b,count|1,2,4|2,2,3|3,5,2")]
    public async Task AColumnOfCountsThatIsNotNamed_IsRefused(string call, string table) =>
        Assert.Contains("count=count", (await (await PostTable(call, table)).Json(HttpStatusCode.BadRequest))["doubts"]!.ToJsonString());

    [Theory]
    [InlineData("arm,rating,n|a,1,2|a,2,|b,1,3|b,2,1", "C3")]
    [InlineData("arm,rating,n|a,1,2|a,2,0.5|b,1,3|b,2,1", "C3")]
    public async Task ABadCountInATable_IsRefusedAtItsCell(string table, string cell) =>
        Assert.Contains(cell, (await (await PostTable("effect-sizes?count=n", table)).Json(HttpStatusCode.BadRequest)).ToJsonString());

    private static async Task<HttpResponseMessage> PostTable(string call, string table)
    {
        using var file = new StringContent(table.Replace('|', '\n'), null, "text/csv");
        return await Service.Client.PostAsync($"/v1/{call}", file);
    }

    private static string PathOf(string question) => $"/v1/{question.Split(' ')[0]}";

    // Skewed values in no order, with one that repeats, one that is missing and one that never occurs.
    internal static JsonObject Request(string question, double times, bool repeat)
    {
        var random = new Random(5);
        const int Rows = 20;
        bool isLinked = question.Contains("paired", StringComparison.Ordinal) || question == "correlations";
        double?[] Values() => [.. Enumerable.Range(0, Rows).Select(row =>
            row == 3 ? null : (double?)Math.Round(1 - 9 * Math.Log(1 - random.NextDouble()), 1))];
        double[] Counts() => [.. Enumerable.Range(0, Rows).Select(row => row == 5 ? 0 : times * random.Next(8, 30))];
        double?[][] values = [Values(), Values(), Values(), Values()];
        values[0][7] = values[0][8];
        double[] shared = Counts();
        double[][] counts = [shared, .. Enumerable.Range(0, 3).Select(_ => isLinked ? shared : Counts())];

        JsonNode ListOf(int sample, int countedAs) => JsonSerializer.SerializeToNode(
            repeat ? values[sample].SelectMany((value, row) => Enumerable.Repeat(value, (int)counts[countedAs][row])) : values[sample])!;
        JsonObject With(JsonObject fields, int sample, string name, string countsName)
        {
            fields[name] = ListOf(sample, sample);
            if (!repeat && (sample == 0 || !isLinked)) fields[countsName] = JsonSerializer.SerializeToNode(counts[sample]);
            return fields;
        }
        JsonObject Group(int sample) => With([], sample, "values", "counts");
        JsonObject Two() => With(With([], 0, "x", "xCounts"), 1, "y", "yCounts");

        string[] words = question.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var request = words[0] switch
        {
            "contrasts" or "group-means" or "distributions" => new() { ["groups"] = new JsonArray(Group(0), Group(1), Group(2)) },
            "quantiles" => With([], 0, "x", "xCounts"),
            "outcomes" => new() { ["outcomes"] = new JsonArray(Two()) },
            "nested" or "nested/shift-function" => new()
            {
                ["groups"] = new JsonArray(
                    new JsonObject { ["clusters"] = new JsonArray(Group(0), Group(1)) },
                    new JsonObject { ["clusters"] = new JsonArray(Group(2), Group(3)) }),
            },
            _ => Two(),
        };
        if (words[0] == "adjusted") request["covariates"] = new JsonArray(new JsonObject { ["x"] = ListOf(2, 0), ["y"] = ListOf(3, 1) });
        if (words[0] is "differences" or "correlations") request["resamples"] = 50;
        foreach (string[] option in words.Skip(1).Select(word => word.Split('=')))
        {
            request[option[0]] = option switch
            {
                [_] => true,
                ["effects", var effect] => new JsonArray(effect),
                _ => option[1],
            };
        }
        return request;
    }

    // Resampled bounds come from other draws, and must agree to within their own noise.
    private static void AssertAlike(JsonNode? expected, JsonNode? actual, string path, bool isResampled)
    {
        if (expected is JsonArray items)
        {
            Assert.True(items.Count == actual!.AsArray().Count, $"{path}: {actual.ToJsonString()} is not {expected.ToJsonString()}");
            foreach (var (i, item) in items.Index()) AssertAlike(item, actual[i], $"{path}.{i}", isResampled);
        }
        else if (expected is JsonObject fields)
        {
            // The methods paragraph repeats the warnings about the draws.
            string[] noisy = isResampled ? ["lower", "upper", "standardError", "pValue", "adjustedPValue", "bias", "warnings", "methods"] : [];
            foreach (var (name, field) in fields.ExceptBy(["plot", "summary", .. noisy], field => field.Key))
                AssertAlike(field, actual![name], $"{path}.{name}", isResampled);
            if (!isResampled || fields["lower"] is null) return;
            if (fields["standardError"] is { } error) Assert.Equal((double)error, (double)actual!["standardError"]!, 0.1 * (double)error);

            // The bounds of a sample quantile jump from one tied value to the next.
            if ((string?)fields["interval"] == "samplePercentile") return;
            double width = (double)fields["upper"]! - (double)fields["lower"]!;
            foreach (string bound in noisy[..2]) Assert.Equal((double)fields[bound]!, (double)actual![bound]!, 0.35 * width + 1e-9);
        }
        else if (expected?.GetValueKind() == JsonValueKind.Number)
        {
            double number = (double)expected;
            Assert.True(Math.Abs(number - (double)actual!) <= 1e-9 * Math.Abs(number) + 1e-12, $"{path}: {actual} is not {number}");
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{path}: {actual} is not {expected}");
        }
    }
}
