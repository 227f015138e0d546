using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>Laws that every analysis obeys, on the kinds of input that statistical software tends to get wrong.</summary>
public class LawTests
{
    // Multiples of 1/64, so that shifting and scaling them is exact.
    private static readonly double?[] X = Skewed(seed: 1), Y = Skewed(seed: 2);

    private static readonly (double?[] X, double?[] Y)[] Awkward =
    [
        ([1, 2], [4, 3]),
        ([1, 2, 4], [1, 2, 4]),
        ([0, 0, 0, 0], [0, 0, 0, 0]),
        ([0.1, 0.1, 0.1, 0.1, 0.1], [0.7, 0.7, 0.7, 0.7, 0.7]),
        ([5, 5, 5, 5, 5, 5], [1, 2, 3, 4, 5, 9]),
        ([1.3, 2.4, 3.5, 7.9], [1.1, 2.2, 3.3, 7.7]),
        ([0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1], [1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1]),
        ([1, 2, 3, 4, 5, 6, 1e300], [-1e300, 1e-300, 2, 3, 5, 8, 13]),
        ([5e-324, 0, 1e-323, 0], [0, 5e-324, 5e-324, 2e-323]),
    ];

    [Theory, MemberData(nameof(Question.NamesOfShiftable), MemberType = typeof(Question))]
    public async Task ALargeOffset_MovesLocationsAndNothingElse(string name)
    {
        const double Offset = 1e9;
        var question = Question.All[name];

        double?[] plain = await Ask(question, X, Y);
        double?[] moved = await Ask(question, [.. X.Select(value => value + Offset)], [.. Y.Select(value => value + Offset)]);

        AssertClose(plain, [.. moved.Select(value => question.Moves ? value - Offset : value)], 1e-6);
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task HugeAndTinyUnits_ScaleTheAnswer(string name)
    {
        var question = Question.All[name];
        double?[] plain = await Ask(question, X, Y);

        foreach (double unit in new[] { Math.ScaleB(1, 700), Math.ScaleB(1, -700) })
        {
            double?[] scaled = await Ask(question, [.. X.Select(value => value * unit)], [.. Y.Select(value => value * unit)]);
            AssertClose(plain, [.. scaled.Select(value => value / Math.Pow(unit, question.Power))], 1e-9);
        }
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task AGap_DropsItsValueOrItsWholeRow(string name)
    {
        var question = Question.All[name];
        bool linked = question.Options.Contains("paired", StringComparison.Ordinal) || question.Route == "correlations";

        var answer = await Service.Client.Answer(
            question.Path, question.Request([null, .. X, linked ? 99 : null], [linked ? -99 : null, .. Y, null]));

        Assert.Equal(await Ask(question, X, Y), question.Read(answer));
        Assert.Contains("missingValues", answer.WarningCodes());
    }

    [Theory, MemberData(nameof(Question.Names), MemberType = typeof(Question))]
    public async Task TinyConstantOrExtremeSamples_GetOrderedBoundsOrAWarning(string name)
    {
        var question = Question.All[name];
        foreach (var (x, y) in Awkward)
        {
            var response = await Service.Client.Post(question.Path, question.Request(x, y));
            var answer = await response.Json(
                question.Route == "correlations" && x.Length < 3 ? HttpStatusCode.BadRequest : HttpStatusCode.OK);
            if (!response.IsSuccessStatusCode) continue;

            double?[] values = question.Read(answer);
            bool wanted = !question.Options.Contains("interval=none", StringComparison.Ordinal);
            Assert.False(values[1] > values[2], $"The bounds are reversed for x = {string.Join(' ', x)}.");
            bool isOpen = values[1] is null != values[2] is null && answer["summary"]!.ToString().Contains("er bound", StringComparison.Ordinal);
            if (values[0] is null || (wanted && values.Contains(null) && !isOpen)) Assert.NotEmpty(answer.WarningCodes());
            Assert.DoesNotMatch("NaN|Infinity|∞", (string)answer["summary"]!);
        }
    }

    [Theory]
    [InlineData("effects=meanDifference interval=auto "), InlineData("effects=hedgesG interval=auto ")]
    [InlineData("effects=hedgesG interval=auto paired")]
    [InlineData("effects=cohensDz interval=auto paired"), InlineData("effects=cliffsDelta interval=auto ")]
    [InlineData("effects=cliffsDelta interval=auto paired")]
    [InlineData("effects=alginaD interval=bca paired"), InlineData("effects=medianDifference interval=bca paired")]
    [InlineData("effects=hodgesLehmann interval=auto "), InlineData("effects=hodgesLehmann interval=auto paired")]
    [InlineData("variance=unequal")]
    public async Task SwappingTheGroups_MirrorsTheEffect(string options)
    {
        var question = Question.All["effect-sizes " + options];

        async Task<double?[]> Precisely(double?[] x, double?[] y)
        {
            var request = question.Request(x, y);
            request["resamples"] = 100_000;
            return question.Read(await Service.Client.Answer(question.Path, request));
        }

        // Pairs get the same resamples either way; a bound may still be the replicate next to its mirror image.
        double?[] swapped = await Precisely(Y, X);
        AssertClose(
            await Precisely(X, Y), [-swapped[0], -swapped[2], -swapped[1]],
            options.Contains("bca", StringComparison.Ordinal) ? 2e-3 : 1e-9);
    }

    [Fact]
    public async Task AnotherEffect_ChangesNoOther()
    {
        async Task<JsonNode> Effects(params string[] effects) =>
            (await Service.Client.Answer("/v1/effect-sizes", new { x = X, y = Y, effects, interval = "bca" }))["effects"]!;

        var together = await Effects("cliffsDelta", "meanDifference", "medianDifference", "hedgesG");

        foreach (var (name, effect) in together.AsObject()) Assert.True(JsonNode.DeepEquals((await Effects(name))[name], effect));
    }

    [Fact]
    public async Task DifferencesThatAreEqualAsDecimals_DoNotVary()
    {
        var answer = await Service.Client.Answer("/v1/effect-sizes",
            """{"x": [1.3, 2.4, 3.5, 7.9], "y": [1.1, 2.2, 3.3, 7.7], "paired": true, "effects": ["meandiff", "cohen_dz"]}""");

        Assert.Equal(0.2, answer.Number("effects.meanDifference.estimate"));
        Assert.Null(answer.At("effects.cohensDz.estimate"));
    }

    [Fact]
    public async Task AHugeOutlier_LeavesRobustIntervalsAlone()
    {
        async Task<string> Median(double outlier) =>
            (await Service.Client.Answer(
                "/v1/bootstrap",
                new
                {
                    x = X.Append(outlier),
                    statistic = "median",
                    interval = "biasCorrected",
                    nullValue = 2,
                    includePlot = false,
                })).ToJsonString();

        Assert.Equal(await Median(1e3), await Median(1e200));
    }

    [Fact]
    public async Task PairsBeyond32Bits_AreCounted()
    {
        // x is y moved up by half its range, so an eighth of the 4.9 billion pairs have x below y.
        double[] y = [.. Enumerable.Range(0, 70_000).Select(i => (double)i)];

        var answer = await Service.Client.Answer("/v1/differences", new
        {
            x = y.Select(value => value + 35_000),
            y,
            interval = "none",
            probabilities = new[] { 0.5 },
            asymmetryProbabilities = new[] { 0.25 },
        });

        Assert.Equal(0.75, answer.Number("cliffsDelta.estimate"), 1e-12);
        Assert.Equal(0.875 * 4.9e9, answer.Number("tests.mannWhitney.statistic"));
        Assert.Equal(35_000, answer.Number("typicalDifference.estimate"), 1e-6);
        Assert.Equal(70_000, answer.Number("asymmetry.0.estimate"), 1e-6);
    }

    private static double?[] Skewed(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 25).Select(_ => (double?)Math.Round(-200 * Math.Log(1 - random.NextDouble())) / 64)];
    }

    private static async Task<double?[]> Ask(Question question, double?[] x, double?[] y) =>
        question.Read(await Service.Client.Answer(question.Path, question.Request(x, y)));

    private static void AssertClose(double?[] expected, double?[] actual, double tolerance)
    {
        Assert.NotNull(expected[0]);
        Assert.Equal(expected, actual, (a, b) => a == b || Math.Abs((a - b) ?? double.NaN) <= tolerance);
    }
}
