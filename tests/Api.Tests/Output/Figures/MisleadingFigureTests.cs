using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>Data on which a plain drawing would mislead.</summary>
public class MisleadingFigureTests
{
    private static readonly double[] Treated = [11.5, 10.4, 11.9, 10.2, 12.3, 11.3, 9.3, 9.0];
    private static readonly double[] Control = [10.8, 8.9, 9.1, 10.1, 9.8, 11.5, 10.7, 9.7];

    [Fact]
    public async Task TheOnePointThatMakesACorrelation_IsDrawnSolid()
    {
        double[] x = [.. Enumerable.Range(0, 3000).Select(i => i == 1508 ? 80 : Math.Sin(i))];
        double[] y = [.. Enumerable.Range(0, 3000).Select(i => i == 1508 ? 80 : Math.Cos(7 * i))];

        var figure = await FigureRules.Plot("correlations", new { x, y, measure = "pearson", interval = "none" });

        var lone = Assert.Single(figure.Panels[0].With(Role.Sample), layer => layer.X!.Contains(80));
        Assert.Equal((1, 3000), (lone.Opacity, lone.ThinnedFrom));
    }

    [Fact]
    public async Task TiedDots_HaveAnAreaInProportionToTheirCount()
    {
        var cells = from x in Enumerable.Range(1, 5)
                    from y in Enumerable.Range(1, 5)
                    from _ in Enumerable.Range(0, x == y ? 36 : 4)
                    select new { x, y };

        var figure = await FigureRules.Plot(
            "correlations", new { x = cells.Select(cell => cell.x), y = cells.Select(cell => cell.y), interval = "none" });

        var layers = figure.Panels[0].With(Role.Sample);
        Assert.Equal(layers[0].X, layers[0].Y);
        Assert.Equal(3, layers[0].Size!.Value / layers[^1].Size!.Value, tolerance: 0.05);
        Assert.Contains("area", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TiedPairs_HaveAWidthInProportion_AndTheLegendNamesTheHigherGroup()
    {
        int[] before = [.. Enumerable.Repeat(3, 42)];
        int[] after = [.. Enumerable.Repeat(4, 40), 2, 2];

        var figure = await FigureRules.Plot(
            "effect-sizes", new { x = before, y = after, xName = "before", yName = "after", paired = true });

        var lines = figure.Panels[0].Layers.Where(layer => layer.Legend is not null).ToDictionary(layer => layer.Legend!);
        Assert.Equal(20, lines["Higher in after"].Size!.Value / lines["Higher in before"].Size!.Value, tolerance: 0.01);
    }

    [Fact]
    public async Task PairedEffect_HasEachPairsDifferenceBesideIt()
    {
        var figure = await FigureRules.Plot("effect-sizes", """{"x": [5, 1, 3, 9], "y": [4, 2, 3, 6], "paired": true}""");

        Assert.Equal([-1, 0, 1, 3], figure.Panels[1].With(Role.Sample).Single().Y!);
    }

    [Fact]
    public async Task ValueRange_MarksWhatItCuts_AndLeavesTheEffectWhole()
    {
        var request = new { x = Treated.Append(500), y = Control, valueRange = new[] { 5, 15 } };
        var answer = await Service.Client.Answer("/v1/effect-sizes", request);

        var panels = FigureRules.Of(answer).Panels;

        Assert.Contains(panels[0].With(Role.Beyond), arrows => arrows is { Side: Side.Above, X: [1], Y: [15] });
        Assert.True(panels[1].YAxis.Holds(answer.Number("effects.meanDifference.lower")));
        Assert.True(panels[1].YAxis.Holds(answer.Number("effects.meanDifference.upper")));
    }

    [Fact]
    public async Task EffectRange_CutsAnIntervalWithAnArrow()
    {
        var request = new { x = Treated, y = Control, effectLabel = "Gain", effectRange = new[] { -1, 1 } };

        var effect = (await FigureRules.Plot("effect-sizes", request)).Panels[1];

        Assert.Equal(("Gain", -1, 1), (effect.YAxis.Label, effect.YAxis.Min, effect.YAxis.Max));
        Assert.Equal(Side.Above, effect.With(Role.Beyond).Single().Side);
    }

    [Fact]
    public async Task IntervalTooShortToSee_GetsAnAxisOfItsOwn()
    {
        var y = Enumerable.Range(0, 50).Select(i => 100.0 * i);
        var x = y.Select((value, i) => value + 1 + Math.Sin(i));

        var effect = (await FigureRules.Plot("effect-sizes", new { x, y, paired = true })).Panels[1];

        var bar = effect.With(Role.Interval).Single();
        Assert.True(effect.YAxis.Share(bar.Y2![0]) - effect.YAxis.Share(bar.Y![0]) > 0.1);
    }

    [Fact]
    public async Task SpreadBar_RunsFromMeanMinusToMeanPlusSd()
    {
        var figure = await FigureRules.Plot("effect-sizes", """{"x": [2, 4, 6], "y": [7, 10, 13], "spread": "sd"}""");

        Assert.Equal([7, 13, 2, 6], figure.Panels[0].With(Role.Spread).SelectMany(bar => bar.Y2!));
    }

    [Fact]
    public async Task SixGroups_AtAColumnsWidthInPixels_KeepTextOfSevenPoints()
    {
        var groups = Enumerable.Range(0, 6).Select(g => new { name = $"{g} nM", values = Treated.Select(value => value + g) });

        var picture = PageRules.Check(await FigureRules.Plot("contrasts", new { groups }), PageRules.Size("width=321"));

        Assert.Equal(7, picture.Page.Text.Min(line => line.Size) * picture.Zoom * Picture.PointsPerPixel, tolerance: 0.001);
    }

    [Fact]
    public async Task NamesOfAnyLength_InAnyNumber_StayWholeAndApart()
    {
        string[] words = ["Wild type", "+", "metformin", "100 mg/kg", "(8 weeks,", "high-fat", "WT", "对照组", "pre_treatment_baseline_score"];
        var random = new Random(5);
        for (int trial = 0; trial < 40; trial++)
        {
            int longest = random.Next(1, 9);
            var groups = Enumerable.Range(0, random.Next(2, 14)).Select(g => new
            {
                name = $"{string.Join(' ', random.GetItems(words, random.Next(1, longest + 1)))} {g}",
                values = Treated.Select(value => value + random.NextDouble()).ToArray(),
            }).ToArray();
            string route = random.GetItems(["contrasts", "group-means", "distributions"], 1)[0];

            var figure = await FigureRules.Plot(route, new { groups, paired = random.Next(2) == 0, groupLabel = groups[0].name });

            PageRules.CheckInPrint(figure);
            PageRules.Check(figure, PageRules.Size($"widthMm={random.Next(150, 300)}&fontSize=7"));
        }
    }
}
