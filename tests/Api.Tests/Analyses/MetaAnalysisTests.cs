using System.Text.Json.Nodes;
using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Output.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class MetaAnalysisTests
{
    private const string Path = "/v1/meta-analysis";
    private const string Given = """{"estimate":1,"standardError":1}""";
    private const string Counted = """{"x":{"events":9,"n":30},"y":{"events":12,"n":30}}""";
    private const string Eventless = """{"x":{"events":0,"n":30},"y":{"events":0,"n":30}}""";

    private static readonly double[] Estimates = [0.25, 1.5, -0.5, 0.75, 2.25, 1];
    private static readonly double[] Errors = [0.2, 0.5, 0.4, 0.1, 0.8, 0.3];

    [Theory]
    [InlineData(Given, "", "studies")]
    [InlineData($$"""{{Given}},{"estimate":1}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{{Counted}}""", "", "studies[1]")]
    [InlineData($$"""{"estimate":1,"standardError":1,"n":20},{{Given}}""", "", "studies[0]")]
    [InlineData($$"""{"estimate":1,"standardError":1,"subgroup":"a"},{{Given}}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{"estimate":1,"standardError":-1}""", "", "studies[1].standardError")]
    [InlineData($$"""{{Given}},{"estimate":1,"standardError":1e-80}""", "", "studies")]
    [InlineData($$$"""{{{Counted}}},{"x":{"events":1,"n":5},"y":{"events":6,"n":5}}""", "", "studies[1].y.events")]
    [InlineData($"{Counted},{Eventless}", "", "studies")]
    [InlineData($$"""{{Given}},{"estimate":1,"standardError":1,"variance":1}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{"estimate":1,"lower":0}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{"logRatio":1,"standardError":1}""", "", "studies[1]")]
    [InlineData($$"""{{Given}},{"estimate":1,"lower":2,"upper":3}""", "", "studies[1].lower")]
    [InlineData($"{Given},{Given}", ""","boundsLevel":95""", "boundsLevel")]
    [InlineData("""{"r":1,"n":9},{"r":0,"n":9}""", "", "studies[0].r")]
    [InlineData("""{"r":0,"n":9},{"r":0,"n":3}""", "", "studies[1].n")]
    [InlineData("""{"r":0,"n":9,"subgroup":"a"},{"r":0,"n":9,"subgroup":"a"}""", "", "studies")]
    [InlineData("""{"r":0,"n":9,"subgroup":"a"},{"r":0,"n":9,"subgroup":"b"}""", "", "studies")]
    [InlineData($"{Given},{Given}", ""","effect":"oddsRatio" """, "effect")]
    [InlineData($"{Counted},{Counted}", ""","effect":"hedgesG" """, "effect")]
    [InlineData($"{Given},{Given}", ""","method":"fixed","hartungKnapp":true""", "hartungKnapp")]
    [InlineData($"{Counted},{Counted}", ""","valueRange":[0,2]""", "valueRange")]
    public async Task Refusal_NamesItsPlace(string studies, string options, string place) =>
        Assert.Equal(place, Assert.Single(await Service.Client.Errors(Path, $$"""{"studies":[{{studies}}]{{options}}}""")).Key);

    [Theory, InlineData("reml"), InlineData("derSimonianLaird"), InlineData("fixed")]
    public async Task Pooling_FollowsShiftScaleSignAndOrder(string method)
    {
        var plain = await Pool(Estimates, Errors, method);

        foreach (var (shift, unit) in new[] { (1e9, 1.0), (0, 1e-140), (0, -1e140) })
        {
            double[] estimates = [.. Estimates.Reverse().Select(value => shift + unit * value)];
            var moved = await Pool(estimates, [.. Errors.Reverse().Select(error => Math.Abs(unit) * error)], method);

            string bound = unit > 0 ? "combined.lower" : "combined.upper";
            Assert.Equal(plain.Number("combined.lower"), (moved.Number(bound) - shift) / unit, 1e-6);
            const string Tau = "heterogeneity.tauSquared.upper";
            Assert.Equal(plain.Number(Tau), moved.Number(Tau) / unit / unit, 1e-8);
            Assert.Equal(plain.Number("studies.0.weight"), moved.Number("studies.5.weight"), 1e-9);
        }
    }

    // Of two studies, τ² is (d² − v₁ − v₂)/2 by either method.
    [Theory, InlineData("reml"), InlineData("derSimonianLaird")]
    public async Task AnOverwhelmingStudy_CostsNoDigits(string method) =>
        Assert.Equal(4, (await Pool([5, 8], [1e-12, 1], method)).Number("heterogeneity.tauSquared.estimate"), 1e-9);

    [Fact]
    public async Task EstimatesEqualButForRounding_GetTheFixedInterval_OrNoPValueByHartungAndKnapp()
    {
        double[] estimates = [0.3, 0.1 + 0.2, 0.3];
        var studies = estimates.Select((estimate, i) => new { estimate, standardError = 0.1 * (i + 1) });

        var answer = await Service.Client.Answer(Path, new { studies });
        var classic = await Service.Client.Answer(Path, new { studies, hartungKnapp = true });

        Assert.Equal(answer.Number("fixed.lower"), answer.Number("combined.lower"), 1e-12);
        Assert.Equal(answer.Number("fixed.pValue"), answer.Number("combined.pValue"), 1e-12);
        Assert.Null(classic.At("combined.pValue"));
        Assert.Equal(classic.Number("combined.lower"), classic.Number("combined.upper"));
        Assert.Contains("undefined", classic.WarningCodes());
    }

    [Theory, InlineData("forest"), InlineData("funnel")]
    public async Task RatiosOfZeroOrInfinity_AreDrawn(string display)
    {
        foreach (int[][] events in new int[][][] { [[1, 0], [2, 0], [3, 0]], [[0, 1], [0, 4]], [[0, 3], [5, 0], [9, 12], [0, 0]] })
        {
            var studies = events.Select(own => new { x = new { events = own[0], n = 50 }, y = new { events = own[1], n = 40 } });
            Assert.Single((await FigureRules.Plot("meta-analysis", new { studies, display })).Panels);
        }
    }

    [Fact]
    public async Task AFixedEffect_OfStudiesThatDisagree_IsDoubted()
    {
        Assert.DoesNotContain("heterogeneous", (await Pool(Estimates, Errors, "reml")).WarningCodes());
        Assert.Equal("reml", (string?)(await Pool(Estimates, Errors, "fixed")).At("warnings.0.remedy.method"));
    }

    [Fact]
    public async Task Forest_HasARowAStudy_WithBoxesByWeight()
    {
        var answer = await Pool(Estimates, Errors, "fixed");

        var panel = Assert.Single(FigureRules.Of(answer).Panels);
        var boxes = panel.Layers.Where(layer => layer.Shape == PointShape.Square).ToArray();
        double SizeAt(double estimate) => boxes.Single(layer => layer.X!.Contains(estimate)).Size!.Value;
        Assert.Equal(Estimates.Length + 1, panel.YAxis.TickLabels.Length);
        Assert.Equal(2, SizeAt(0.75) / SizeAt(0.25), 0.05);
        var diamond = panel.Layers.Single(layer => layer.Mark == Mark.Band).X!;
        Assert.Equal([answer.Number("combined.lower"), answer.Number("combined.estimate"), answer.Number("combined.upper")], diamond);
    }

    [Fact]
    public async Task Funnel_HasThePreciseStudiesOnTop_AndItsTipAtTheFixedEffect()
    {
        var answer = await Pool(Estimates, Errors, "reml", "funnel");

        var panel = Assert.Single(FigureRules.Of(answer).Panels);
        var dots = Assert.Single(panel.With(Role.Sample));
        var funnel = panel.With(Role.Fit)[0];
        Assert.Equal(0.75, dots.X![Array.IndexOf(dots.Y!, dots.Y!.Max())]);
        Assert.Equal(answer.Number("fixed.estimate"), funnel.X![1]);
        Assert.Equal(1.959964, (funnel.X[2] - funnel.X[1]) / -funnel.Y![2], 1e-6);
    }

    [Theory, InlineData("forest"), InlineData("funnel")]
    public async Task TheMostStudies_HaveABoundedFigure_AndOneMoreIsRefused(string display)
    {
        double[] values = [.. Enumerable.Range(1, 10_000).Select(i => 1.5 + Math.Sin(i))];

        var answer = await Pool(values, values, "fixed", display);

        Assert.InRange(answer["plot"]!.ToJsonString().Length, 0, 150_000);
        Assert.Matches("heaviest|thinned", FigureRules.Of(answer).Caption);
        var tooMany = new { studies = Enumerable.Repeat(new { r = 0, n = 9 }, values.Length + 1) };
        Assert.Contains("studies", await Service.Client.Errors(Path, tooMany));
    }

    private static Task<JsonNode> Pool(double[] estimates, double[] errors, string method, string display = "forest")
    {
        var studies = estimates.Zip(errors, (estimate, standardError) => new { estimate, standardError });
        return Service.Client.Answer(Path, new { studies, method, display });
    }
}
