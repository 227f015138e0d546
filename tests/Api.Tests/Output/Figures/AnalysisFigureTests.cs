using System.Text.Json.Nodes;
using EstimationApi.Contract;
using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>Each figure draws the numbers of its own answer, in the right place.</summary>
public class AnalysisFigureTests
{
    private static async Task<(JsonNode Answer, Figure Figure)> Example(string route, string changes = "{}")
    {
        var request = JsonNode.Parse(Analysis.All.Single(analysis => analysis.Route == route).Example)!.AsObject();
        foreach (var (name, value) in JsonNode.Parse(changes)!.AsObject()) request[name] = value?.DeepClone();
        return (await Service.Client.Answer($"/v1/{route}", request), await FigureRules.Plot(route, request));
    }

    private static Layer Dots(Panel panel) => panel.With(Role.Estimate).Single(layer => layer.Mark == Mark.Points);

    private static Layer Bars(Panel panel) => panel.With(Role.Interval).Single();

    private static (double, double) Ends(Axis axis) => (axis.Min, axis.Max);

    private static object[] Groups(int count, int size) =>
        [.. Enumerable.Range(0, count)
            .Select(g => new { name = $"Treatment arm {g}", values = Enumerable.Range(0, size).Select(i => Math.Sin(g + i * i)) })];

    [Fact]
    public async Task Bootstrap_ShadesExactlyTheInterval()
    {
        var (answer, figure) = await Example("bootstrap");

        double[] shaded = figure.Panels[0].With(Role.Density)[1].X!;
        Assert.Equal((answer.Number("lower"), answer.Number("upper")), (shaded[0], shaded[^1]));
        Assert.Equal([answer.Number("estimate")], Dots(figure.Panels[0]).X!);
    }

    [Fact]
    public async Task Quantiles_ShareTheDataAxis_AndEachRowIsItsOwnProbability()
    {
        var (answer, figure) = await Example("quantiles", """{"probabilities": [0.9, 0.25], "includeWeights": true}""");

        var rows = figure.Panels[1];
        Assert.Equal(Ends(figure.Panels[0].XAxis), Ends(rows.XAxis));
        Assert.Equal(["0.9", "0.25"], Dots(rows).Y!.Select(row => rows.YAxis.TickLabels[(int)row]));
        Assert.Equal(answer.Numbers("quantiles.*.lower"), Bars(rows).X!);
        Assert.All(figure.Panels[2].With(Role.Weight), weights => Assert.Equal(1, weights.Y!.Sum(), tolerance: 0.002));
    }

    [Fact]
    public async Task ShiftFunction_LinksTheQuantiles_AndPutsEachDifferenceUnderItsOwn()
    {
        var (answer, figure) = await Example("shift-function");

        var links = figure.Panels[0].With(Role.Increased).Single();
        Assert.Equal(answer.Numbers("quantiles.*.y"), links.X!);
        Assert.Equal(answer.Numbers("quantiles.*.x"), links.X2!);
        Assert.Equal(Ends(figure.Panels[0].XAxis), Ends(figure.Panels[1].XAxis));
        Assert.Equal(answer.Numbers("quantiles.*.x"), Dots(figure.Panels[1]).X!);
        Assert.Equal(answer.Numbers("quantiles.*.upper"), Bars(figure.Panels[1]).Y2!);
    }

    [Fact]
    public async Task UnboundedBand_RunsToTheEdge_AndSaysSo()
    {
        var (answer, figure) = await Example("shift-function", """{"method": "doksum"}""");

        Assert.Null(answer.At("quantiles.0.upper"));
        Assert.Equal(figure.Panels[1].YAxis.Max, Bars(figure.Panels[1]).Y2![0]);
        Assert.Contains("unbounded", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Differences_DrawTheirQuantilesAndAsymmetry()
    {
        var (answer, figure) = await Example("differences", """{"display": "strip"}""");

        Assert.Equal(52 * 64, figure.Panels[0].With(Role.Sample).Single().ThinnedFrom);
        Assert.Equal(answer.Numbers("quantiles.*.estimate").Reverse(), Dots(figure.Panels[1]).X!);
        Assert.Equal(answer.Numbers("asymmetry.*.estimate"), Dots(figure.Panels[2]).Y!);
    }

    [Fact]
    public async Task Box_HasWhiskersToTheLastValuesWithinReach()
    {
        // The quartiles are 3 and 8, so the fences are −4.5 and 15.5.
        var figure = await FigureRules.Plot("distributions",
            """{"groups": [{"values": [-5, 2, 3, 4, 5, 6, 7, 8, 15.5, 16]}], "display": "box"}""");

        var parts = figure.Panels[0].With(Role.Summary);
        Assert.Equal((3, 8), (parts[0].Y![0], parts[0].Y2![0]));
        Assert.Equal([2, 15.5], parts[2].Y2!);
        Assert.Equal([-5, 16], figure.Panels[0].With(Role.Outlier).Single().Y!);
    }

    [Fact]
    public async Task Densities_HaveAnAreaOfOne()
    {
        var (_, figure) = await Example("distributions", """{"display": "density"}""");

        Assert.All(figure.Panels[0].With(Role.Density).Where(layer => layer.Mark == Mark.Line), curve =>
            Assert.Equal(1, curve.Y!.Sum() * (curve.X![1] - curve.X[0]), tolerance: 0.002));
    }

    [Theory]
    [InlineData("conventional", "conventional"), InlineData("differenceAdjusted", "differenceAdjusted")]
    [InlineData("twoTiered", "conventional differenceAdjusted")]
    public async Task GroupMeans_DrawTheBarsAskedFor(string bars, string drawn)
    {
        var (answer, figure) = await Example("group-means", $$"""{"bars": "{{bars}}"}""");

        var tiers = figure.Panels[0].With(Role.Interval);
        Assert.Equal(drawn.Split(' '), tiers.Select(tier => tier.Name));
        Assert.All(tiers, tier => Assert.Equal(answer.Numbers($"groups.*.{tier.Name}.lower"), tier.Y!));
        Assert.Equal(bars != "conventional", figure.Caption!.Contains("difference-adjusted", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Cumming_PutsEachEffectUnderItsGroup()
    {
        var (answer, figure) = await Example("contrasts", """
            {"comparisons": [{"x": "treatment 2", "y": "control"}, {"x": "treatment 1", "y": "control"}], "combine": "difference"}
            """);

        Assert.Equal(Ends(figure.Panels[0].XAxis), Ends(figure.Panels[1].XAxis));
        var dots = figure.Panels[1].With(Role.Estimate);
        Assert.Equal([2, 1, 3], dots.SelectMany(layer => layer.X!));
        Assert.Equal(answer.Numbers("comparisons.*.estimate"), dots[0].Y!);
        Assert.Equal((answer.Number("combined.estimate"), PointShape.Diamond), (dots[1].Y![0], dots[1].Shape));
        Assert.Equal(
            ["treatment 1\nminus control", "treatment 2\nminus control", "(treatment 2 minus control)\nminus\n(treatment 1 minus control)"],
            figure.Panels[1].XAxis.TickLabels);
    }

    [Fact]
    public async Task Cumming_JoinsOnlyTheSameParticipants()
    {
        var figure = await FigureRules.Plot("contrasts", """
            {"groups": [{"name": "a", "values": [1, 2]}, {"name": "b", "values": [3, 5]},
                        {"name": "c", "values": [6, 7]}, {"name": "d", "values": [8, 10]}],
             "comparisons": [{"x": "b", "y": "a"}, {"x": "d", "y": "c"}], "paired": true}
            """);

        Assert.Equal([0, 0, 2, 2], figure.Panels[0].With(Role.Increased).SelectMany(lines => lines.X!));
    }

    [Fact]
    public async Task TwoByTwo_LinesUpTheDifference_AndMarksTheTopOfTheCurve()
    {
        var (answer, figure) = await Example("two-by-two");

        var (rates, difference, curve) = (figure.Panels[0], figure.Panels[1], figure.Panels[2]);
        Assert.Equal([12 / 15.0, 7 / 15.0], Dots(rates).Y!);
        Assert.Equal(rates.YAxis.Share(7 / 15.0), difference.YAxis.Share(Dots(difference).Y![0]), tolerance: 1e-12);
        Assert.Equal(answer.Number("barnard.pValue"), curve.With(Role.Fit).Single().Y!.Max(), tolerance: 1e-12);
    }

    [Fact]
    public async Task Correlations_DrawTheLineAndTheSkippedPoints()
    {
        double[] x = [.. Enumerable.Range(0, 20).Select(i => (double)i)], y = [.. x.Select(value => 3 + 2 * value)];
        async Task<Panel> Scatter(string measure) =>
            (await FigureRules.Plot("correlations", new { x, y, measure, interval = "none" })).Panels[0];

        var line = (await Scatter("theilSenSlope")).With(Role.Fit).Single();
        y = [.. y.Select((value, i) => i == 4 ? 500 : value + 6 * Math.Sin(i))];
        var skipped = (await Scatter("skipped")).With(Role.Outlier).Single();

        Assert.Equal([3, 41], line.Y!);
        Assert.Equal([500], skipped.Y!);
    }

    [Fact]
    public async Task TimeCourses_ShareAxes_AndMarkTheSignificantClusters()
    {
        var (answer, figure) = await Example("time-courses");

        var difference = figure.Panels[2];
        Assert.Equal(Ends(figure.Panels[0].YAxis), Ends(figure.Panels[1].YAxis));
        Assert.Equal(answer.Numbers("groupDifferences.0.lower"), Bars(difference).Y!);
        Assert.Equal((10, 30), (figure.Panels[0].With(Role.Sample).Length, difference.With(Role.Replicate).Length));
        Assert.Equal(answer.Number("groupDifferences.0.clusters.0.start"), difference.With(Role.Cluster).Single().X![0], tolerance: 0.1);
    }

    [Theory, InlineData(1), InlineData(5000)]
    public async Task TimeCourse_OfAnyLength_KeepsItsPeak(int points)
    {
        var traces = Enumerable.Range(0, 3)
            .Select(row => Enumerable.Range(0, points).Select(t => t == points / 3 ? 100 + row : Math.Sin(t)));

        var figure = await FigureRules.Plot("time-courses", new
        {
            time = Enumerable.Range(0, points),
            cells = new[] { new { traces } },
            statistic = "mean",
            resamples = 20,
        });

        Assert.Equal(101, figure.Panels[0].With(Role.Estimate).Single().Y!.Max(), tolerance: 1e-9);
    }

    [Fact]
    public async Task Coverage_IsInPercent_AndRedIntervalsMiss()
    {
        var (answer, figure) = await Example("simulations/coverage", """{"experiments": 100, "intervals": ["exact"]}""");

        Assert.Equal([100 * answer.Number("intervals.exact.coverage")], Dots(figure.Panels[0]).X!);
        Assert.Equal(100 - Dots(figure.Panels[0]).X![0], figure.Panels[1].With(Role.Outlier).Single().Count(), tolerance: 1e-9);
    }

    [Theory]
    [InlineData(20, "strip"), InlineData(200, "strip"), InlineData(200, "violin"), InlineData(200, "density")]
    [InlineData(200, "pairedLines")]
    public async Task ManyGroups_AreAllNamed(int count, string display)
    {
        var panel = (await FigureRules.Plot("distributions", new { groups = Groups(count, 60), display, paired = true })).Panels[0];

        Assert.Equal(count, (panel.XAxis.Categorical ? panel.XAxis : panel.YAxis).TickLabels.Length);
    }

    [Fact]
    public async Task AThousandComparisons_HaveARowEach()
    {
        var rows = (await FigureRules.Plot("contrasts", new { groups = Groups(45, 5), allPairs = true })).Panels[1];

        Assert.Equal(990, Dots(rows).Count());
        Assert.Equal("Treatment arm 1 minus Treatment arm 0", rows.YAxis.TickLabels[(int)Dots(rows).Y![0]]);
    }
}
