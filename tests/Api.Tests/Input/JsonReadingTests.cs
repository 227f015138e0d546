using System.Globalization;
using System.Text;
using EstimationApi.Analyses.Contrasts;
using EstimationApi.Analyses.EffectSizes;
using EstimationApi.Analyses.Quantiles;
using EstimationApi.Analyses.TwoByTwo;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using static EstimationApi.Tests.Input.Reading;

namespace EstimationApi.Tests.Input;

public class JsonReadingTests
{
    [Theory]
    [InlineData("""{"x":[1.5,null,-3],"paired":true,"effects":["hedgesG"]}""")]
    [InlineData("\uFEFF {\"X\": [ 1.5 , null , -3e0 ], \"PAIRED\": true, \"Effects\": [\"HEDGES\"]}\r\n")]
    [InlineData("""{"x":[1.5,null,-3,],"paired":true,"effects":["hedgesG",],}""")]
    [InlineData("// NaN is \"missing\n{\"x\":[1.5, /* lost */ NaN, -3 // last\n],\"paired\":true,\"effects\":\"hedges_g\"}")]
    [InlineData("""{"x":["1.5","NaN"," −3 "],"paired":"true","effects":["hedgesG"],"y":null}""")]
    [InlineData("""{"x":[1.5,"",-3],"paired":"TRUE","effects":["hedgesG"]}""")]
    [InlineData("```json\n{\"x\":[1.5,NA,-3],\"paired\":true,\"effects\":[\"hedgesG\"]}\n```\n")]
    public void HandTypedJson_IsRead(string json)
    {
        var (request, notes) = Read<EffectSizesRequest>(json, contentType: "application/x-www-form-urlencoded");

        Assert.Equal("[1.5,null,-3] true ['hedgesG']", Show(request.X, request.Paired, request.Effects));
        Assert.Empty(notes.Warnings);
        Assert.Null(notes.Source);
    }

    [Fact]
    public void NaNInsideText_StaysText() =>
        Assert.Equal("a \" NaN", Read<EffectSizesRequest>("""{"title":"a \" NaN","x":[NaN]}""").Request.Title);

    [Fact]
    public void Utf16_IsRead() =>
        Assert.Equal(
            "Größe",
            Read<EffectSizesRequest>((byte[])[0xFF, 0xFE, .. Encoding.Unicode.GetBytes("""{"x":[1],"title":"Größe"}""")]).Request.Title);

    [Theory, InlineData("2.5"), InlineData("\"2.5\"")]
    public void NumberAsY_IsMu(string y) => Assert.Equal(2.5, Read<EffectSizesRequest>($$"""{"x":[1],"y":{{y}}}""").Request.Mu);

    [Theory]
    [InlineData("", "body", "empty")]
    [InlineData("[1,2]", "body", "an object")]
    [InlineData("{}", "x", "required")]
    [InlineData("""{"x":null}""", "x", "required")]
    [InlineData("""{"x":5}""", "x", "a list")]
    [InlineData("""{"x":[1,2,"three"]}""", "x[2]", "\"three\"")]
    [InlineData("""{"x":[1,"1,5"]}""", "x[1]", "\"1,5\"")]
    [InlineData("""{"x":[1,[2]]}""", "x[1]", "found a list")]
    [InlineData("""{"x":[1,true]}""", "x[1]", "found true")]
    [InlineData("""{"x":[1,1e999]}""", "x[1]", "1e300")]
    [InlineData("""{"x":[1,"Infinity"]}""", "x[1]", "1e300")]
    [InlineData("""{"x":[1],"X":[2]}""", "x", "twice")]
    [InlineData("""{"x":[1],"y":3,"mu":4}""", "mu", "twice")]
    [InlineData("""{"x":[1],"pared":true}""", "pared", "Did you mean paired?")]
    [InlineData("""{"x":[1],"paired":1}""", "paired", "true or false")]
    [InlineData("""{"x":[1],"effects":["cohensD","hedgsG"]}""", "effects[1]", "Did you mean hedgesG?")]
    [InlineData("""{"x":[1],"effects":[3]}""", "effects[0]", "one of")]
    [InlineData("""{"x":[1],"resamples":2.5}""", "resamples", "whole")]
    [InlineData("""{"x":[1],"seed":9007199254740993}""", "seed", "at most")]
    [InlineData("""{"x":[1],"resamples":1}""", "resamples", "at least 2")]
    [InlineData("""{"x":[1],"valueRange":[0,null]}""", "valueRange[1]", "found null")]
    [InlineData("""{"x":[1],"title":"\ud800"}""", "body", "Unicode")]
    [InlineData("""{"x":[1,000]}""", "body", "malformed at line 1")]
    [InlineData("{\"x\":[1,\n2,\n3 4]}", "body", "line 3, character 3")]
    [InlineData("""{"x":[1,,2]}""", "body", "malformed")]
    [InlineData("""{"x":[1e,2]}""", "body", "malformed")]
    [InlineData("""{"x":[1.2.3]}""", "body", "malformed")]
    [InlineData("""{'x':[1]}""", "body", "double quotes")]
    [InlineData("""{"x":[1]} {"x":[2]}""", "body", "malformed")]
    [InlineData("""{"x":[1,2""", "body", "cut short")]
    public void Fault_IsNamedAtItsPlace(string json, string place, string words) => Refused<EffectSizesRequest>(json, "", place, words);

    [Fact]
    public void EveryFault_IsReportedAtOnce()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Read<ContrastsRequest>("""{"groups":[{"values":[1,{}]},{"covariate": {"sum": 1, "sumOfSquares": 1}, "nam":"b"},7],"paired":"maybe"}"""));

        Assert.Equal(
            ["groups[0].values[1]", "groups[1].covariate.sumOfProducts", "groups[1].nam", "groups[2]", "paired"],
            refusal.Errors.Select(error => error.Place));
    }

    [Fact]
    public void Faults_AreCutOffAtTwenty() =>
        Assert.Equal(
            20, Assert.Throws<InputException>(() => Read<EffectSizesRequest>($$"""{"x":[{{Many("\"a\"", 500)}}]}""")).Errors.Count);

    [Fact]
    public void OptionInTheQuery_IsRefusedBesideJson() =>
        Refused<EffectSizesRequest>("""{"x":[1]}""", "paired=true", "paired", "in the body");

    [Fact]
    public void Limits_Hold()
    {
        var small = new Settings { MaxValues = 10 };
        Assert.Equal(
            5, Read<EffectSizesRequest>($$"""{"x":[{{Many("1", 5)}}],"y":[{{Many("1", 5)}}]}""", settings: small).Request.Y!.Length);
        TooLarge<EffectSizesRequest>($$"""{"x":[{{Many("1", 5)}}],"y":[{{Many("1", 6)}}]}""", small);
        TooLarge<EffectSizesRequest>($$"""{"x":[{{Many("null", 11)}}]}""", small);
        TooLarge<TwoByTwoRequest>($$"""{"observations":[{{Many("[]", 6)}}]}""", small);
        TooLarge<TwoByTwoRequest>($$"""{"observations":[[{{Many("\"a\"", 11)}}]]}""", small);

        Refused<ContrastsRequest>($$"""{"groups":[{{Many("{\"values\":[]}", 201)}}]}""", "", "groups", "200 items");
        Refused<QuantilesRequest>($$"""{"x":[],"probabilities":[{{Many("0.5", 1001)}}]}""", "", "probabilities", "1,000 items");
        Refused<QuantilesRequest>($$"""{"x":[],"title":"{{new string('é', 201)}}"}""", "", "title", "200 characters");
        Refused<QuantilesRequest>($$"""{"seed":{{new string('[', 100)}}""", "", "body", "16 deep");
    }

    [Fact]
    public void RepeatedWords_ShareTheirMemory()
    {
        var rows = Read<TwoByTwoRequest>("""{"observations":[["yes",1],["yes",null]]}""").Request.Observations!;

        Assert.Equal("[['yes','1'],['yes',null]]", Show([rows]));
        Assert.Same(rows[0][0], rows[1][0]);
    }

    [Fact]
    public void Numbers_AreRoundedAsTheFrameworkRoundsThem()
    {
        var random = new Random(1);
        string Digits(int most) => random.GetString("0123456789", random.Next(1, most));
        string[] numerals =
        [
            "9007199254740993", "9007199254740993.0000000000000000001", "2.2250738585072011e-308", "4.9e-324", "-0", "1E+2", "0e999",
            .. Enumerable.Range(0, 10_000).Select(_ => (random.NextDouble() * 200 - 100).ToString("R", CultureInfo.InvariantCulture)),
            .. Enumerable.Range(0, 10_000).Select(_ => $"{random.Next(1, 10)}{Digits(25)}"),
            .. Enumerable.Range(0, 10_000).Select(_ => $"0.{new string('0', random.Next(25))}{Digits(25)}"),
            .. Enumerable.Range(0, 10_000).Select(_ => $"{random.Next(-9, 10)}.{Digits(40)}e{random.Next(-340, 290)}"),
        ];

        double[] read = Read<QuantilesRequest>($$"""{"x":[{{string.Join(", ", numerals)}}]}""").Request.X;

        Assert.Equal(numerals.Length, read.Length);
        Assert.DoesNotContain(numerals.Zip(read), pair => double.Parse(pair.First, CultureInfo.InvariantCulture) != pair.Second);
    }

    private static string Many(string item, int count) => string.Join(",", Enumerable.Repeat(item, count));
}
