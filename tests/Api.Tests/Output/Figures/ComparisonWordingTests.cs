using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures.Layout;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>What the sentences and figures of comparisons must say, so that neither can be misread.</summary>
public class ComparisonWordingTests
{
    private const string ThreeGroups = """
        "groups": [{"name": "a", "values": [4, 5, 6, 5, 4, 6]}, {"name": "b", "values": [6, 7, 8, 7, 6, 8]},
        {"name": "c", "values": [8, 9, 10, 9, 8, 10]}]
        """;

    private const string TwoPairs = """ "comparisons": [{"x": "c", "y": "a"}, {"x": "d", "y": "b"}] """;

    private const string FourRates = """
        "groups": [{"name": "a", "events": 20, "n": 100}, {"name": "b", "events": 60, "n": 100},
        {"name": "c", "events": 60, "n": 100}, {"name": "d", "events": 30, "n": 100}]
        """;

    private const string FourGroups = """
        "groups": [{"name": "a", "values": [1, 2, 3, 4]}, {"name": "b", "values": [21, 23, 22, 25]},
        {"name": "c", "values": [11, 13, 12, 15]}, {"name": "d", "values": [12, 11, 14, 13]}]
        """;

    [Theory]
    [InlineData("proportions", FourRates, "riskRatio", "(c relative to a) relative to (d relative to b)")]
    [InlineData("proportions", FourRates, "riskDifference", "(c minus a) minus (d minus b)")]
    [InlineData("contrasts", FourGroups, "meanDifference", "(c minus a) minus (d minus b)")]
    public async Task Interaction_IsNamedByItsGroups(string route, string groups, string effect, string name)
    {
        var answer = await Service.Client.Answer(
            $"/v1/{route}", $$"""{ {{groups}}, {{TwoPairs}}, "combine": "difference", "effect": "{{effect}}" }""");

        Assert.Contains(name, (string?)answer["summary"], StringComparison.Ordinal);
        Assert.Contains(name, LabelsOf(FigureRules.Of(answer)));
    }

    [Theory]
    [InlineData("[-1, 0.5, 0.5]", "mean of b & c minus a")]
    [InlineData("[-2, 1, 1]", "2 × (mean of b & c minus a)")]
    [InlineData("[-1, 0.25, 0.75]", "weighted mean of b & c minus a")]
    public async Task Weights_AreLabelledInWords(string weights, string label)
    {
        var figure = await FigureRules.Plot("contrasts", $$"""{ {{ThreeGroups}}, "comparisons": [{"weights": {{weights}} }] }""");

        Assert.Contains(label, LabelsOf(figure));
    }

    [Theory] // The means are 5, 7 and 9, and each variance is 0.8.
    [InlineData(false, 3)]
    [InlineData(true, 6)]
    public async Task DFromWeights_IsOnTheUsualScale_UnlessTextbook(bool textbook, double difference)
    {
        var answer = await Service.Client.Answer("/v1/contrasts", $$"""
            { {{ThreeGroups}}, "comparisons": [{"weights": [-2, 1, 1]}], "effect": "cohensD", "textbook": "{{textbook}}" }
            """);

        Assert.Equal(difference / Math.Sqrt(0.8), answer.Number("comparisons.0.estimate"), 1e-12);
        Assert.Equal(!textbook, answer.WarningCodes().Contains("substituted"));
    }

    [Theory]
    [InlineData("contrasts", FourGroups, TwoPairs, true)]
    [InlineData("contrasts", FourGroups, """ "comparisons": [{"x": "c", "y": "a"}, {"x": "b", "y": "d"}] """, false)]
    [InlineData("proportions", FourRates, TwoPairs, true)]
    [InlineData("proportions", FourRates, """ "comparisons": [{"x": "c", "y": "a"}, {"x": "b", "y": "d"}] """, false)]
    public async Task WeightedMean_SaysWhenItsExperimentsDisagree(string route, string groups, string comparisons, bool disagree)
    {
        var answer = await Service.Client.Answer($"/v1/{route}", $$"""{ {{groups}}, {{comparisons}}, "combine": "weightedMean" }""");

        Assert.Equal(disagree, answer.WarningCodes().Contains("heterogeneous"));
        Assert.Equal(disagree, ((string)answer["summary"]!).Contains("disagree", StringComparison.Ordinal));
        Assert.Equal(disagree, FigureRules.Of(answer).Caption!.Contains("disagree", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("contrasts", FourGroups)]
    [InlineData("proportions", """
        "groups": [{"name": "a", "values": [0, 0, 1, 0]}, {"name": "b", "values": [1, 1, 0, 1, 1]},
        {"name": "c", "values": [1, 1, 1, 0]}, {"name": "d", "values": [0, 1, 0, 0, 1]}]
        """)]
    [InlineData("nested", """
        "groups": [{"name": "a", "clusters": [{"name": "p", "values": [1, 2]}, {"name": "q", "values": [2, 4]}]},
        {"name": "b", "clusters": [{"name": "p", "values": [5, 6]}, {"name": "q", "values": [7, 9]}]},
        {"name": "c", "clusters": [{"name": "p", "values": [3, 4]}, {"name": "q", "values": [6, 7]}]},
        {"name": "d", "clusters": [{"name": "p", "values": [2, 3]}, {"name": "q", "values": [1, 5]}]}]
        """)]
    public async Task PairedGroups_StandSideBySide_AndAreJoined(string route, string groups)
    {
        var figure = await FigureRules.Plot(route, $$"""{ {{groups}}, {{TwoPairs}}, "paired": true }""");

        Assert.Equal("acbd", string.Concat(figure.Panels[0].XAxis.TickLabels.Select(label => label[0])));
        Assert.Equal([1, 3], figure.Panels[1].XAxis.Ticks);
        var links = figure.Panels[0].Layers.Where(layer =>
            layer.Role is Role.Increased or Role.Decreased || layer is { Role: Role.Cluster, Mark: Mark.Segments });
        Assert.Equal([0, 2], links.Select(layer => Math.Round(layer.X![0])).Distinct().Order());
    }

    [Theory]
    [InlineData("effect-sizes", """ "x": [6, 7, 8, 7], "y": [4, 5, 6, 5], "margin": [-5, 5], "effects": ["percentChange"] """)]
    [InlineData("contrasts", ThreeGroups + """, "margin": [-5, 5], "effect": "percentChange" """)]
    [InlineData("proportions", FourRates + """, "margin": [-5, 5], "effect": "percentChange" """)]
    [InlineData("bootstrap", """ "x": [6, 7, 8, 7], "y": [4, 5, 6, 5], "margin": [-5, 5], "effect": "percentChange" """)]
    [InlineData("outcomes", """ "outcomes": [{"x": [6, 7, 8, 7], "y": [4, 5, 6, 5]}], "effect": "percentChange" """)]
    [InlineData("adjusted", """
        "x": [6, 7, 8, 7, 9], "y": [4, 5, 6, 5, 5], "covariates": [{"x": [1, 2, 4, 3, 4], "y": [1, 3, 4, 2, 3]}],
        "effects": ["percentChange"]
        """)]
    public async Task PercentChange_HasItsSignOnEveryNumber(string route, string fields)
    {
        var answer = await Service.Client.Answer($"/v1/{route}", $$"""{ {{fields}} }""");

        foreach (string text in new[] { (string)answer["summary"]!, FigureRules.Of(answer).PrintedEstimates() })
        {
            Assert.Matches(@"\d%,?\s(95% CI )?\[", text);
            Assert.All(Regex.Matches(text, @"\[.*?\]"), bounds => Assert.Matches(@"^\[[−\d.]+%, [−\d.]+%\]$", bounds.Value));
        }
    }

    [Theory]
    [InlineData(false, "], p ")]
    [InlineData(true, "], adjusted p ")]
    public async Task ListOfComparisons_GivesEachItsP(bool simultaneous, string words)
    {
        var answer = await Service.Client.Answer("/v1/contrasts", $$"""{ {{ThreeGroups}}, "simultaneous": "{{simultaneous}}" }""");

        Assert.Equal(2, Regex.Count((string)answer["summary"]!, Regex.Escape(words)));
    }

    [Fact]
    public async Task Forest_HasOneNumberOfDecimals_AndKeepsItsTickAtOne()
    {
        var figure = await FigureRules.Plot("meta-analysis", Analysis.All.Single(analysis => analysis.Route == "meta-analysis").Example);

        var decimals = Regex.Matches(figure.PrintedEstimates(), @"\.\d+").Select(match => match.Length);
        Assert.Single(decimals.Distinct());
        var axis = figure.Panels[0].XAxis;
        for (float length = AxisText.LeastLength(axis, isUpright: false); length < 400; length += 5)
            Assert.Contains(1, AxisText.Thinned(axis, length, isUpright: false).Ticks);
    }

    [Theory, MemberData(nameof(CsvTests.Routes), MemberType = typeof(CsvTests))]
    public async Task FigureOfThisRelease_NeedsNoUpgrade(string route)
    {
        var answer = await Service.Client.Answer($"/v1/{route}", Analysis.All.Single(analysis => analysis.Route == route).Example);
        if (answer["plot"] is null) return;
        var figure = FigureRules.Of(answer);

        Assert.Equal(Wire.Bytes(figure), Wire.Bytes(StoredFigures.Upgraded(figure)));
    }

    private static IEnumerable<string> LabelsOf(Figure figure) =>
        figure.Panels[1].XAxis.TickLabels.Concat(figure.Panels[1].YAxis.TickLabels).Select(label => label.Replace('\n', ' '));
}
