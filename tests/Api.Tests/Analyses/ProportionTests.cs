using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tests.Output.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class ProportionTests
{
    // Pairs with both events, with x's alone, with y's alone, and with neither.
    private static readonly int[][] Tables =
        [[3, 8, 1, 9], [0, 0, 0, 5], [5, 0, 0, 0], [0, 6, 0, 0], [0, 1, 0, 0], [4, 0, 3, 0], [2, 0, 0, 7], [0, 2, 2, 0], [900, 1, 40, 3000]];

    public static TheoryData<string, bool> Designs
    {
        get
        {
            var designs = new TheoryData<string, bool>();
            foreach (string effect in Names.Offered(typeof(ProportionEffect)))
            {
                designs.Add(effect, false);
                designs.Add(effect, true);
            }
            return designs;
        }
    }

    [Theory, MemberData(nameof(Designs))]
    public async Task SwappingTheGroups_MirrorsTheEffect_AndEveryFigureKeepsTheRules(string effect, bool paired)
    {
        double Mirrored(double value) => effect switch
        {
            "riskRatio" or "oddsRatio" => 1 / value,
            "percentChange" => 100 * (1 / (1 + value / 100) - 1),
            _ => -value,
        };

        foreach (int[] table in Tables)
        {
            var comparisons = new[] { new { x = "x", y = "y" }, new { x = "y", y = "x" } };
            var request = new { groups = GroupsOf(table), comparisons, effect, paired };
            var answer = await Service.Client.Answer("/v1/proportions", request);
            await FigureRules.Plot("proportions", request);

            Assert.Equal(answer.Number("comparisons.0.pValue"), answer.Number("comparisons.1.pValue"));
            if (answer.At("comparisons.0.lower") is null)
            {
                Assert.Contains("undefined", answer.WarningCodes());
                continue;
            }
            double expected = Mirrored(answer.Number("comparisons.0.lower"));
            double upper = (double?)answer.At("comparisons.1.upper") ?? double.PositiveInfinity;
            Assert.Equal(expected, upper, double.IsFinite(expected) ? 1e-7 * (1 + Math.Abs(expected)) : 0);
        }
    }

    [Theory, MemberData(nameof(Designs))]
    public async Task AMarginAtTheBound_HasThatBoundsTail(string effect, bool paired)
    {
        var groups = GroupsOf(Tables[0]);
        var plain = await Service.Client.Answer("/v1/proportions", new { groups, effect, paired });
        double?[] margin = [plain.Number("comparisons.0.lower"), null];

        var judged = await Service.Client.Answer("/v1/proportions", new { groups, effect, paired, margin });

        Assert.Equal(0.025, judged.Number("comparisons.0.equivalence.pLower"), 1e-8);
        Assert.Equal("nonInferior", (string?)judged.At("comparisons.0.equivalence.verdict"));
    }

    [Fact]
    public async Task SankeyBands_AreAsThickAsTheirPairs_AndEndOnTheirOutcomes()
    {
        var panel = (await FigureRules.Plot("proportions", new { groups = GroupsOf([2, 5, 1, 2]), paired = true })).Panels[0];
        double[] Ends(Layer band) => [.. new[] { band.Y![0], band.Y2![0], band.Y[^1], band.Y2[^1] }.Select(end => Math.Round(end, 9))];

        // The rate is 0.3 on the left and 0.7 on the right.
        Assert.Equal([[0, 0.2, 0, 0.2], [0.8, 1, 0.8, 1]], panel.With(Role.Unchanged).Select(Ends));
        Assert.Equal([0.3, 0.8, 0.2, 0.7], Ends(panel.With(Role.Increased).Single()));
        Assert.Equal([0.2, 0.3, 0.7, 0.8], Ends(panel.With(Role.Decreased).Single()));
    }

    [Theory]
    [InlineData(1, """{"valueScale": "log"}"""), InlineData(3, """{"valueRange": [0.2, 0.3], "effectRange": [0, 0.01]}""")]
    [InlineData(60, """{"effect": "oddsRatio"}"""), InlineData(9, """{"allPairs": true, "margin": [-0.1, 0.1]}""")]
    [InlineData(2, """{"paired": true, "valueRange": [0, 0.5]}"""), InlineData(12, """{"paired": true}""")]
    public async Task AnyNumberOfGroups_HasAFigure(int count, string options)
    {
        var groups = Enumerable.Range(0, count).Select(group => new { values = Enumerable.Range(0, 90).Select(i => i % (group + 2) == 0) });
        var request = System.Text.Json.Nodes.JsonNode.Parse(options)!;
        request["groups"] = System.Text.Json.JsonSerializer.SerializeToNode(groups);

        var figure = await FigureRules.Plot("proportions", request);

        Assert.Equal(count, figure.Panels[0].With(Role.Estimate).Sum(layer => layer.Count()));
    }

    private static object[] GroupsOf(int[] table)
    {
        int[] Values(params int[] kinds) => [.. kinds.Zip(table, Enumerable.Repeat).SelectMany(values => values)];
        return [new { name = "y", values = Values(1, 0, 1, 0) }, new { name = "x", values = Values(1, 1, 0, 0) }];
    }
}
