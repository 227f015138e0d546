using System.Text;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>Laws and refusals of margins, permutation tests, weights and gaps. Values are in Reference/cases.</summary>
public class DecisionTests
{
    private const string Pair = """ "x": [1, 2, 4, 7], "y": [2, 3, 5, 4] """;
    private const string Groups =
        """ "groups": [{"name": "a", "values": [1, 2, 4]}, {"name": "b", "values": [2, null, 5]}, {"name": "c", "values": [null, 3, 9]}] """;

    private static readonly double[] X = Skewed(seed: 3);
    private static readonly double[] Y = Skewed(seed: 4);

    [Theory]
    [InlineData("meanDifference", "auto", false), InlineData("hedgesG", "auto", false), InlineData("hedgesG", "auto", true)]
    [InlineData("glassDelta", "auto", false), InlineData("oddsRatio", "auto", false), InlineData("cliffsDelta", "auto", true)]
    [InlineData("percentChange", "auto", false), InlineData("geometricMeanRatio", "auto", true)]
    [InlineData("meanDifference", "percentile", false), InlineData("meanDifference", "basic", false)]
    [InlineData("meanDifference", "biasCorrected", true), InlineData("cohensD", "bca", false)]
    [InlineData("meanDifference", "studentized", false), InlineData("meanRatio", "standardError", false)]
    [InlineData("meanDifference", "robust", false), InlineData("cohensD", "robust", false)]
    [InlineData("pearsonR", "robust", true), InlineData("geometricMeanRatio", "robust", false)]
    public async Task AMarginAtAnIntervalsBounds_HasItsTailsForPValues(string effect, string interval, bool paired)
    {
        Task<JsonNode> Ask(double alpha, double[]? margin) => Service.Client.Answer("/v1/effect-sizes",
            new { x = X, y = Y, effects = new[] { effect }, interval, paired, alpha, margin, includePlot = false });
        double[] Bounds(JsonNode estimate) => [estimate.Number("lower"), estimate.Number("upper")];

        double[] wide = Bounds((await Ask(0.04, null)).At($"effects.{effect}")!);
        double[] narrow = Bounds((await Ask(0.1, null)).At($"effects.{effect}")!);
        var judged = await Ask(0.05, wide);

        double tolerance = judged["resamples"] is null ? 1e-7 : 5e-4;
        Assert.Equal(narrow, Bounds(judged["equivalence"]!));
        Assert.Equal(0.02, judged.Number("equivalence.pLower"), tolerance);
        Assert.Equal(0.02, judged.Number("equivalence.pUpper"), tolerance);
        Assert.Equal("equivalent", (string)judged.At("equivalence.verdict")!);
        Assert.Equal("inconclusive", (string)(await Ask(0.05, narrow)).At("equivalence.verdict")!);
    }

    [Fact]
    public async Task TooFewResamples_ProveNoEquivalence()
    {
        var answer = await Service.Client.Answer("/v1/effect-sizes",
            new { x = X, y = Y, interval = "percentile", resamples = 9, margin = new[] { -100, 100 } });

        Assert.Equal("inconclusive", (string)answer.At("equivalence.verdict")!);
        Assert.Equal(0.1, answer.Number("equivalence.pValue"));
    }

    [Fact]
    public async Task ACombinedEffect_IsJudgedAtItsOwnLevel()
    {
        var groups = new[] { X, Y, Skewed(seed: 5) }.Select(values => new { values });

        var answer = await Service.Client.Answer("/v1/contrasts",
            new { groups, combine = "difference", simultaneous = true, margin = new[] { -100, 100 } });

        Assert.Equal([0.95, 0.95], answer.Numbers("comparisons.*.equivalence.confidenceLevel"));
        Assert.Equal(0.9, answer.Number("combined.equivalence.confidenceLevel"));
        Assert.Contains("the combined effect, equivalent", (string)answer["summary"]!, StringComparison.Ordinal);
    }

    [Theory, InlineData("medianChange"), InlineData("hodgesLehmann"), InlineData("geometricMeanRatio"), InlineData("percentChange")]
    public async Task ACombinedEffect_KeepsItsBcaInterval_WhenThePartsAreRobust(string effect)
    {
        var groups = new[] { X, Y, Skewed(seed: 5) }.Select(values => new { values });
        async Task<JsonNode> Combined(string interval) => (await Service.Client.Answer("/v1/contrasts",
            new { groups, effect, interval, paired = true, combine = "difference", resamples = 999 }))["combined"]!;

        var robust = await Combined("robust");

        Assert.Equal((await Combined("bca")).Number("lower"), robust.Number("lower"), 1e-9);
    }

    [Theory, InlineData("meanDifference"), InlineData("medianDifference"), InlineData("cliffsDelta"), InlineData("kstest")]
    public async Task APermutationTest_IgnoresUnitsAndOrder_AndChangesNoEstimate(string effect)
    {
        Task<JsonNode> Ask(IEnumerable<double> x, IEnumerable<double> y, bool permutationTest = true) => Service.Client.Answer(
            "/v1/effect-sizes", new { x, y, effects = new[] { effect }, permutationTest, interval = "percentile", resamples = 999 });
        static double Moved(double value) => Math.ScaleB(value + 1e6, -600);

        var plain = await Ask(X[..11], Y);

        Assert.True(JsonNode.DeepEquals(plain["permutation"], (await Ask(Y.Select(Moved), X[..11].Select(Moved)))["permutation"]));
        Assert.True(JsonNode.DeepEquals(plain["effects"], (await Ask(X[..11], Y, permutationTest: false))["effects"]));
    }

    [Theory]
    [InlineData("meanDifference", "auto", false), InlineData("meanDifference", "studentized", true)]
    [InlineData("meanDifference", "robust", false), InlineData("hedgesG", "bca", false), InlineData("hedgesG", "auto", true)]
    [InlineData("cohensD", "robust", true), InlineData("cohensDz", "bca", true), InlineData("cohensDz", "robust", true)]
    public async Task DoubledWeights_DoubleWhatIsNotRescaled(string effect, string interval, bool paired)
    {
        var groups = new[] { new { name = "a", values = X }, new { name = "b", values = Y } };
        object[] comparisons = [new { x = "b", y = "a" }, new { weights = new[] { -2, 2 } }];

        foreach (bool textbook in new[] { false, true })
        {
            var answer = await Service.Client.Answer("/v1/contrasts", new { groups, comparisons, effect, interval, paired, textbook });

            // dz divides by the spread of the doubled scores, and by default d and g rescale the weights.
            double factor = effect == "meanDifference" || (textbook && effect != "cohensDz") ? 2 : 1;
            foreach (string field in new[] { "estimate", "lower", "upper" })
                Assert.Equal(factor * answer.Number($"comparisons.0.{field}"), answer.Number($"comparisons.1.{field}"), 1e-8);
        }
    }

    [Fact]
    public async Task ATable_TakesThemAllFromTheQuery_AndItsCsvKeepsThem()
    {
        const string Table = "id,week,value\n1,a,1\n2,a,2\n3,a,4\n4,a,3\n1,b,2\n2,b,4\n3,b,5\n4,b,7\n1,c,3\n2,c,7\n3,c,6\n";
        const string Query = "id=id&paired=true&gaps=pairwise&comparisons=b:a&weights=-2:1:1&margin=-1,null&format=csv";

        var response = await Service.Client.PostAsync($"/v1/contrasts?{Query}", new StringContent(Table, Encoding.UTF8, "text/csv"));

        string[][] rows = [.. (await response.Content.ReadAsStringAsync()).Trim().Split('\n').Select(row => row.Trim().Split(','))];
        string[] Column(string name) => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
        Assert.Equal(["b", "b & c"], Column("x"));
        Assert.Equal(["4", "3"], Column("n"));
        Assert.Equal(["", "-2"], Column("weights1"));
        Assert.Equal(["nonInferior", "nonInferior"], Column("equivalenceVerdict"));
    }

    [Theory]
    [InlineData("effect-sizes", """ "margin": [1] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [null, null] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [1, 1] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [-2, 0.2], "effects": ["cliff"] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [-1, 1], "alpha": 0.5 """, "margin")]
    [InlineData("effect-sizes", """ "margin": [-1, 1], "effects": [] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [0, 0.1], "effects": ["etaSquared"] """, "margin")]
    [InlineData("effect-sizes", """ "margin": [-1, 1], "interval": "hdi" """, "margin")]
    [InlineData("effect-sizes", """ "permutationTest": true, "effects": ["alginaD"] """, "permutationTest")]
    [InlineData("effect-sizes", """ "permutationTest": true, "effects": ["cliff"], "paired": true """, "permutationTest")]
    [InlineData("effect-sizes", """ "effects": ["medianChange"] """, "effects[0]")]
    [InlineData("effect-sizes", """ "effects": ["medianRatio"], "interval": "exact" """, "interval")]
    [InlineData("effect-sizes", """ "effects": ["meanRatio"], "resampling": "wild" """, "resampling")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, -1]}] """, "comparisons[0].weights")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [0, 0, 0]}] """, "comparisons[0].weights")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, null, -1]}] """, "comparisons[0].weights[1]")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, 0, -1], "x": "a"}] """, "comparisons[0].weights")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, 0, -1]}], "effect": "cliff" """, "comparisons[0].weights")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, 0, -1]}], "combine": "difference" """, "comparisons[0].weights")]
    [InlineData("contrasts", """ "comparisons": [{"weights": [1, 1, -2]}], "permutationTest": true """, "permutationTest")]
    [InlineData("contrasts", """ "comparisons": [{"x": "a"}] """, "comparisons[0].y")]
    [InlineData("contrasts", """ "gaps": "pairwise" """, "gaps")]
    [InlineData("contrasts", """ "gaps": "pairwise", "paired": true, "combine": "difference" """, "gaps")]
    [InlineData("contrasts", """ "gaps": "pairwise", "paired": true, "allPairs": true """, "groups[2].values")]
    public async Task WhatCannotBeAnswered_IsRefusedAtItsPlace(string route, string options, string place)
    {
        var errors = await Service.Client.Errors($"/v1/{route}", $"{{{(route == "contrasts" ? Groups : Pair)}, {options}}}");

        Assert.Equal([place], errors.Select(error => error.Key));
    }

    // Multiples of 1/1024, so that shifting and scaling them is exact.
    private static double[] Skewed(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, 25).Select(_ => 1 + Math.Round(-2000 * Math.Log(1 - random.NextDouble())) / 1024)];
    }
}
