using EstimationApi.Domain.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Output.Figures;

public class GardnerAltmanTests
{
    // Means −6 and −13; medians −7 and −12; 20% trimmed means −20/3 and −37/3.
    private static readonly double[] X = [-9, -8, -7, -5, -1], Y = [-19, -14, -12, -11, -9];

    [Theory]
    [InlineData("meanDifference", -13, -6), InlineData("hedgesG", -13, -6), InlineData("glassDelta", -13, -6)]
    [InlineData("medianDifference", -12, -7), InlineData("alginaD", -37 / 3.0, -20 / 3.0)]
    public async Task EffectAxis_LinesUpWithTheGroups(string effect, double yCentre, double xCentre)
    {
        var request = new { x = X, y = Y, effects = new[] { effect } };
        double estimate = (await Service.Client.Answer("/v1/effect-sizes", request)).Number($"effects.{effect}.estimate");

        var panels = (await FigureRules.Plot("effect-sizes", request)).Panels;

        Assert.Equal(panels[0].YAxis.Share(yCentre), panels[1].YAxis.Share(0), tolerance: 1e-12);
        Assert.Equal(panels[0].YAxis.Share(xCentre), panels[1].YAxis.Share(estimate), tolerance: 1e-12);
        Assert.Equal([yCentre, xCentre], panels[0].With(Role.Reference).Single().Y!, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal([0, estimate], panels[1].With(Role.Reference).SelectMany(layer => layer.Y!));
        Assert.Equal([estimate], panels[1].With(Role.Estimate).Single().Y!);
    }

    [Fact]
    public async Task Figure_NamesItsGroups_ItsEffectAndItsInterval()
    {
        var figure = await FigureRules.Plot("effect-sizes", new { x = X, y = Y, xName = "treated", yName = "control" });

        // By hand: 7 ± 2.306·√((10 + 14.5)/5).
        Assert.Equal(["control\nn = 5", "treated\nn = 5"], figure.Panels[0].XAxis.TickLabels);
        Assert.Equal(["treated minus\ncontrol"], figure.Panels[1].XAxis.TickLabels);
        Assert.Equal("Mean difference", figure.Panels[1].YAxis.Label);
        Assert.Equal(["7.0\n[1.9, 12.1]"], figure.Panels[1].With(Role.Label).Single().Text!);
        Assert.StartsWith("Bar: 95% confidence interval (Welch's t).", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ExactCurve_PeaksAtTheEstimate()
    {
        var curve = (await FigureRules.Plot("effect-sizes", new { x = X, y = Y })).Panels[1].With(Role.Density).Single();

        Assert.Equal(7, curve.Y![Array.IndexOf(curve.X2!, curve.X2!.Max())], tolerance: 0.3);
    }

    [Fact]
    public async Task Pairs_AreMarkedByTheSignOfXMinusY()
    {
        var data = (await FigureRules.Plot("effect-sizes", """{"x": [5, 1, 3, 9], "y": [4, 2, 3, 6], "paired": true}""")).Panels[0];

        (double, double)[] Lines(string role) => [.. data.With(role).Single() is var lines ? lines.Y!.Zip(lines.Y2!) : []];
        Assert.Equal([(4, 5), (6, 9)], Lines(Role.Increased));
        Assert.Equal([(2, 1)], Lines(Role.Decreased));
        Assert.Equal([(3, 3)], Lines(Role.Unchanged));
    }

    [Fact]
    public async Task OneSample_IsDrawnAgainstMu()
    {
        var panels = (await FigureRules.Plot("effect-sizes", new { x = X, mu = 2.5 })).Panels;

        Assert.Equal(panels[0].YAxis.Share(2.5), panels[1].YAxis.Share(0), tolerance: 1e-12);
        Assert.Equal(["x minus 2.5"], panels[1].XAxis.TickLabels);
    }

    [Fact]
    public async Task CliffsDelta_HasAFreeAxis_AndOneLineAtZero()
    {
        var panels = (await FigureRules.Plot("effect-sizes", new { x = X, y = Y, effects = new[] { "cliffsDelta" } })).Panels;

        Assert.Empty(panels[0].With(Role.Reference));
        Assert.Equal([0], panels[1].With(Role.Reference).Single().Y!);
    }

    [Fact]
    public async Task NoInterval_LeavesThePointAlone()
    {
        var effect = (await FigureRules.Plot("effect-sizes", new { x = X, y = Y, interval = "none" })).Panels[1];

        Assert.Equal([Role.Reference, Role.Estimate, Role.Label], effect.Layers.Select(layer => layer.Role).Distinct());
    }

    [Fact]
    public async Task LargeSamples_SayThatTheyWereThinned()
    {
        var values = Enumerable.Range(0, 100_000).Select(i => Math.Sin(i));

        var figure = await FigureRules.Plot("effect-sizes", new { x = values, y = values.Skip(1) });

        Assert.Equal([99_999, 100_000], figure.Panels[0].With(Role.Sample).Select(layer => layer.ThinnedFrom));
    }
}
