using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Description;
using EstimationApi.Domain.Figures;
using EstimationApi.Output.Figures;
using EstimationApi.Tests.Support;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Tests.Output.Figures;

/// <summary>Every kind of figure, on every kind of data.</summary>
public class EveryFigureTests
{
    private static readonly Dictionary<string, (int N, Func<double, double> Shape)> Data = new()
    {
        ["small"] = (12, z => z - 40),
        ["large"] = (1500, z => z),
        ["tied"] = (200, z => Math.Round(z)),
        ["skewed"] = (80, z => Math.Exp(2 * z)),
        ["constant"] = (12, _ => 3),
        ["fewest"] = (3, z => z),
        ["offset"] = (30, z => 1e9 + z / 100),
        ["huge"] = (30, z => 1e200 * z),
        ["minute"] = (30, z => 1e-200 * z),
    };

    // X, Y and Z stand for samples, MANY for probabilities, GROUPS for three groups, CELLS for a mixed design
    // and STUDIES for estimates in two subgroups.
    // FEW and CROWD stand for 4 and 35 clusters.
    private static readonly string[] Kinds =
    [
        """effect-sizes {"x": X, "y": Y}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["hedgesG"], "paired": true}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["cliffsDelta"]}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["oddsRatio"]}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["robustCohensD"]}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["none"]}""",
        """effect-sizes {"x": X, "mu": 1, "effects": ["medianDifference"]}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["meanRatio"], "margin": [0.8, 1.25]}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["percentChange"], "paired": true}""",
        """effect-sizes {"x": X, "y": Y, "effects": ["hodgesLehmann"], "paired": true, "margin": [-1, null]}""",
        """bootstrap {"x": X, "y": Y, "margin": [-1, 1]}""",
        """contrasts {"groups": GROUPS, "effect": "geometricMeanRatio", "margin": [0.8, 1.25]}""",
        """contrasts {"groups": GROUPS, "comparisons": [{"weights": [-2, 1, 1]}], "margin": [-1, 1]}""",
        """bootstrap {"x": X}""",
        """bootstrap {"x": X, "y": Y, "statistic": "median"}""",
        """quantiles {"x": X, "includeWeights": true}""",
        """quantiles {"x": X, "probabilities": MANY}""",
        """shift-function {"x": X, "y": Y}""",
        """shift-function {"x": X, "y": Y, "method": "doksum", "probabilities": MANY}""",
        """shift-function {"x": X, "y": Y, "display": "density"}""",
        """differences {"x": X, "y": Y, "interval": "none"}""",
        """differences {"x": X, "y": Y, "display": "strip", "paired": true}""",
        """differences {"x": X, "y": Y, "display": "violin", "paired": true}""",
        """distributions {"groups": GROUPS}""",
        """distributions {"groups": GROUPS, "display": "violin"}""",
        """distributions {"groups": GROUPS, "display": "density"}""",
        """distributions {"groups": GROUPS, "display": "box"}""",
        """distributions {"groups": GROUPS, "display": "errorBars"}""",
        """distributions {"groups": GROUPS, "display": "pairedLines", "paired": true}""",
        """distributions {"groups": [{"values": X}, {"values": Y}], "display": "pairedScatter", "paired": true}""",
        """simulations/coverage {"population": {"values": X}, "n": 10, "experiments": 50}""",
        """group-means {"groups": GROUPS}""",
        """group-means {"groups": GROUPS, "paired": true, "bars": "twoTiered"}""",
        """contrasts {"groups": GROUPS, "combine": "weightedMean"}""",
        """contrasts {"groups": GROUPS, "combine": "difference", "paired": true}""",
        """contrasts {"groups": GROUPS, "allPairs": true, "paired": true, "effect": "hedgesG"}""",
        """nested {"groups": [{"clusters": FEW}, {"clusters": FEW}]}""",
        """nested {"groups": [{"clusters": FEW}, {"clusters": FEW}, {"clusters": FEW}], "paired": true, "allPairs": true}""",
        """nested {"groups": [{"clusters": CROWD}, {"clusters": FEW}], "weighting": "value"}""",
        """nested {"groups": [{"clusters": CROWD}, {"clusters": CROWD}], "paired": true, "statistic": "median"}""",
        """nested/shift-function {"groups": [{"clusters": CROWD}, {"clusters": CROWD}], "paired": true}""",
        """nested/shift-function {"groups": [{"clusters": FEW}, {"clusters": CROWD}], "probabilities": MANY}""",
        """adjusted {"x": X, "y": Y, "covariates": [{"x": Z, "y": X}], "method": "lin"}""",
        """adjusted {"groups": {"a": X, "b": Y, "c": Z}, "covariates": [{"values": [Z, X, Y]}], "allPairs": true, "margin": [-1, 1]}""",
        """two-by-two {"table": [[0, 12], [8, 0]]}""",
        """outcomes {"outcomes": [{"x": X, "y": Y}, {"x": Z, "y": Y}, {"x": [1], "y": Y}]}""",
        """outcomes {"outcomes": [{"x": X, "y": Y}, {"x": Z, "y": Y}], "effect": "meanRatio", "paired": true}""",
        """correlations {"x": X, "y": Y, "measure": "leastSquaresSlope"}""",
        """correlations {"x": X, "y": Y, "y2": Z}""",
        """time-courses {"time": [0, 1, 2, 5], "cells": CELLS, "correction": "cluster"}""",
        """time-courses {"time": [0, 1, 2, 5], "cells": CELLS, "display": "overlaid"}""",
        """meta-analysis {"studies": STUDIES}""",
        """meta-analysis {"studies": STUDIES, "display": "funnel"}""",
        """planning {"marginOfError": 0.3, "assurance": 0.9}""",
    ];

    public static TheoryData<string> AllKinds() => [.. Kinds];

    public static TheoryData<string> PlottedRoutes() =>
        [.. Analysis.All.Where(analysis => analysis.HasPlot).Select(analysis => analysis.Route)];

    [Theory, MemberData(nameof(AllKinds))]
    public async Task Figure_KeepsTheRules_OnAnyData(string kind)
    {
        foreach (string data in Data.Keys)
        {
            var (route, request) = Request(kind, data);
            var failure = await Record.ExceptionAsync(async () =>
            {
                var figure = await FigureRules.Plot(route, request);
                PageRules.CheckInPrint(figure);
                var draft = new SvgFormat().Prepare(new([figure]), new(), new(), CancellationToken.None);
                string svg = System.Text.Encoding.UTF8.GetString(draft.Write(CancellationToken.None));
                Assert.DoesNotMatch(@"NaN|\bnan\b|\binf\b|Infinity|∞", svg);
            });
            Assert.True(failure is null, $"With {data} data: {failure}");
        }
    }

    [Theory, MemberData(nameof(AllKinds))]
    public async Task Figure_HonoursLabelsAndValueRange(string kind)
    {
        var (route, request) = Request(kind, "small");
        string words = string.Join(' ', Enumerable.Repeat("Wordy", 30));
        (request["title"], request["valueLabel"], request["groupLabel"]) = (words, "Mass " + words, words);
        (request["xName"], request["yName"], request["valueRange"]) = (words, new string('W', 200), new JsonArray(-40.5, -39));

        var figure = await FigureRules.Plot(route, request);

        PageRules.CheckInPrint(figure);
        Assert.Equal(words, figure.Title);
        bool isWidened = figure.Caption?.Contains("wider than asked", StringComparison.Ordinal) == true;
        Assert.Contains(AxesOf(figure), axis => isWidened ? axis.Holds(-40.5) && axis.Holds(-39) : (axis.Min, axis.Max) == (-40.5, -39));
        Assert.Contains(AxesOf(figure), axis => axis.Label?.Contains("Mass", StringComparison.Ordinal) == true);
    }

    [Theory, MemberData(nameof(AllKinds))]
    public async Task NarrowRanges_NeverHideAnEstimate(string kind)
    {
        var (route, request) = Request(kind, "small");
        int Estimates(Figure figure) =>
            figure.Layers().Where(layer => layer is { Role: Role.Estimate, Mark: Mark.Points }).Sum(layer => layer.Count());
        int all = Estimates(await FigureRules.Plot(route, request));

        request["valueRange"] = new JsonArray(-40.1, -40);
        request["effectRange"] = new JsonArray(5, 6);
        var figure = await FigureRules.Plot(route, request);

        // Error bars are summaries beside the data, and get arrows as those do.
        if (!kind.Contains("errorBars", StringComparison.Ordinal)) Assert.Equal(all, Estimates(figure));
    }

    [Theory, MemberData(nameof(AllKinds))]
    public async Task LogScale_ChangesNoEstimate_AndRefusesWhatIsNotPositive(string kind)
    {
        var (route, request) = Request(kind, "skewed");
        request["spread"] = "sd";
        var linear = (await Service.Client.Answer($"/v1/{route}", request)).AsObject();
        request["valueScale"] = "log";

        // These draw differences, effects or a rate of 0 on their value axis.
        bool drawsDifferences = route == "outcomes" && !request.ContainsKey("effect");
        if (drawsDifferences || route is "differences" or "two-by-two" or "meta-analysis")
        {
            Assert.Contains("valueScale", await Service.Client.Errors($"/v1/{route}", request));
            return;
        }
        var log = (await Service.Client.Answer($"/v1/{route}", request)).AsObject();
        Assert.Contains(AxesOf(FigureRules.Of(log)), axis => axis.Scale == "log");
        Assert.True(linear.Remove("plot") && log.Remove("plot") && JsonNode.DeepEquals(linear, log));

        var (_, negative) = Request(kind, "small");
        negative["valueScale"] = "log";
        bool drawsValues = route is not ("bootstrap" or "planning" or "outcomes");
        if (drawsValues) Assert.Contains("valueScale", await Service.Client.Errors($"/v1/{route}", negative));
    }

    [Theory, MemberData(nameof(PlottedRoutes))]
    public async Task Example_HasAFigureInEveryFormat_AndWithoutIntervals(string route)
    {
        var example = JsonNode.Parse(Analysis.All.Single(analysis => analysis.Route == route).Example)!.AsObject();

        var figure = await FigureRules.Plot(route, example);

        string[] sizes = ["width=1200&height=300", "width=300&height=900", "widthMm=85&fontSize=7", "widthMm=180&heightMm=220"];
        foreach (string size in sizes) PageRules.Check(figure, PageRules.Size(size));
        foreach (string format in new[] { "svg", "png&dpi=48", "pdf&colors=grey", "vega-lite&numbers=false" })
            Assert.Equal(HttpStatusCode.OK, (await Service.Client.Post($"/v1/{route}?format={format}", example)).StatusCode);

        var interval = Analysis.All.Single(analysis => analysis.Route == route).RequestType.GetProperty("Interval");
        if (interval is null || !Offered.ChoicesOf(interval).Contains("none")) return;
        example.Remove("margin");
        example["interval"] = "none";
        Assert.DoesNotContain("confidence", (await FigureRules.Plot(route, example)).Caption ?? "", StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(PlottedRoutes))]
    public async Task IncludePlotFalse_LeavesItOut(string route)
    {
        var example = JsonNode.Parse(Analysis.All.Single(analysis => analysis.Route == route).Example)!.AsObject();
        example["includePlot"] = false;

        Assert.False((await Service.Client.Answer($"/v1/{route}", example)).AsObject().ContainsKey("plot"));
    }

    private static IEnumerable<Axis> AxesOf(Figure figure) =>
        figure.Panels.SelectMany(panel => new[] { panel.XAxis, panel.YAxis });

    private static (string Route, JsonObject Request) Request(string kind, string data)
    {
        var (n, shape) = Data[data];
        var random = new Random(7);
        double[] Values(int count, double shift) => [.. Enumerable.Range(0, count).Select(_ => shape(shift + Normal.Sample(random, 0, 1)))];
        string Json(object value) => JsonSerializer.Serialize(value);

        var cells =
            from people in new[] { "young", "old" }
            from condition in new[] { "easy", "hard" }
            let traces = Enumerable.Range(0, Math.Min(n, 60)).Select(_ => Values(4, condition == "easy" ? 1 : 0))
            select new { @group = people, condition, traces };
        string Clusters(int count) =>
            Json(Enumerable.Range(0, count).Select(i => new { name = $"c{i}", values = Values(1 + n / count, i % 3 / 2.0) }));
        object Studies()
        {
            double[] estimates = Values(n, 0);
            double error = estimates.Max() > estimates.Min() ? (estimates.Max() - estimates.Min()) / 10 : 1;
            return estimates.Select((estimate, i) => new { estimate, standardError = error * (1 + i % 3), subgroup = $"g{i % 2}" });
        }
        string[] parts = kind.Split(' ', 2);
        var request = JsonNode.Parse(Regex.Replace(parts[1], "FEW|CROWD", word => Clusters(word.Value == "FEW" ? 4 : 35))
            .Replace("MANY", Json(Enumerable.Range(1, 24).Select(i => i / 25.0)), StringComparison.Ordinal)
            .Replace("X", Json(Values(n, 0.7)), StringComparison.Ordinal)
            .Replace("Y", Json(Values(n, 0)), StringComparison.Ordinal)
            .Replace("Z", Json(Values(n, 0)), StringComparison.Ordinal)
            .Replace("GROUPS", Json(Enumerable.Range(0, 3).Select(i => new { name = $"g{i}", values = Values(n, i / 2.0) })),
                StringComparison.Ordinal)
            .Replace("CELLS", Json(cells), StringComparison.Ordinal)
            .Replace("STUDIES", Json(Studies()), StringComparison.Ordinal))!.AsObject();
        if (Analysis.All.Single(analysis => analysis.Route == parts[0]).RequestType.IsSubclassOf(typeof(ResampledRequest)))
            request["resamples"] = 200;
        return (parts[0], request);
    }
}
