using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>What one analysis must share with another, and what the richer designs refuse.</summary>
public class DesignTests
{
    private static readonly double[] Before = [12.1, 9.4, 14.3, 11.8, 10.2, 13.5, 8.9, 12.7, 10.6, 11.1];
    private static readonly double[] After = [15.3, 11.2, 16.4, 19.9, 12.9, 14.8, 11.3, 15.6, 9.9, 13];
    private static readonly object[] Groups = [new { name = "before", values = Before }, new { name = "after", values = After }];

    [Theory, InlineData("hedgesG", true), InlineData("medianDifference", false), InlineData("cliffsDelta", false)]
    public async Task AContrast_IsTheEffectSizeOfItsGroups(string effect, bool paired)
    {
        var contrast = await Service.Client.Answer("/v1/contrasts", new { groups = Groups, effect, paired, interval = "bca" });
        var alone = await Service.Client.Answer(
            "/v1/effect-sizes", new { x = After, y = Before, effects = new[] { effect }, paired, interval = "bca" });

        Assert.All(["estimate", "lower", "upper"], field =>
            Assert.Equal(alone.Number($"effects.{effect}.{field}"), contrast.Number($"comparisons.0.{field}")));
    }

    [Fact]
    public async Task ASharedControl_CancelsFromTheInteraction()
    {
        object[] groups = [.. Groups, new { name = "control", values = Before.Select(value => 40 * value) }];

        var answer = await Service.Client.Answer("/v1/contrasts", new
        {
            groups,
            comparisons = new[] { new { x = "after", y = "control" }, new { x = "before", y = "control" } },
            combine = "difference",
        });

        // Welch's standard error of mean(after) − mean(before): NumPy's plug-in one, times √(n/(n − 1)). The control's own is 21.
        Assert.Equal(1.0351 * Math.Sqrt(10.0 / 9), answer.Number("combined.standardError"), 1e-4);
    }

    [Fact]
    public async Task Simultaneous_SharesAlphaAmongTheComparisons()
    {
        object[] groups = [.. Groups, new { name = "later", values = After.Reverse() }];

        var together = await Service.Client.Answer("/v1/contrasts", new { groups, allPairs = true, simultaneous = true, alpha = 0.06 });
        var strict = await Service.Client.Answer("/v1/contrasts", new { groups, allPairs = true, alpha = 0.02 });

        Assert.Equal(0.98, together.Number("comparisonLevel"), 1e-15);
        Assert.Equal(strict.Numbers("comparisons.*.lower"), together.Numbers("comparisons.*.lower"), (a, b) => Math.Abs(a - b) < 1e-10);
        Assert.Equal("""["before","before","after"]""", together.At("comparisons.*.y")!.ToJsonString());
    }

    [Theory, InlineData("cousineauMorey"), InlineData("loftusMasson")]
    public async Task TwoAdjustedBars_AddUpToThePairedInterval(string withinSubject)
    {
        var bars = await Service.Client.Answer("/v1/group-means", new { groups = Groups, paired = true, withinSubject });
        var paired = await Service.Client.Answer("/v1/effect-sizes", new { x = After, y = Before, paired = true });

        double gap = bars.Number("groups.1.differenceAdjusted.lower") - bars.Number("groups.0.differenceAdjusted.upper");
        Assert.Equal(paired.Number("effects.meanDifference.lower"), gap, 1e-10);
    }

    [Theory, InlineData("mean", "bca"), InlineData("harrellDavis", "percentile"), InlineData("trimmedMean", "studentized")]
    public async Task TheClusterCorrection_LeavesTheRibbonsAlone(string statistic, string interval)
    {
        var cells = new[] { new { traces = Before.Zip(After, (a, b) => new[] { a, b }) } };
        Task<JsonNode> Ask(string correction) =>
            Service.Client.Answer("/v1/time-courses", new { time = new[] { 1, 2 }, cells, statistic, interval, correction });

        Assert.Equal((await Ask("none")).Numbers("cells.0.lower"), (await Ask("cluster")).Numbers("cells.0.lower"));
    }

    [Fact]
    public async Task ListedValues_AreAWholePopulation()
    {
        const string Request = """{"population": {"values": [1, 2, 3, 4, 5]}, "n": 200, "statistic": "variance", "resamples": 200}""";

        var answer = await Service.Client.Answer("/v1/simulations/coverage", Request);

        // The discrete uniform on k values has the variance (k² − 1)/12.
        Assert.Equal(2, answer.Number("trueValue"), 1e-12);
        Assert.InRange(answer.Number("intervals.percentile.coverage"), 0.9, 0.98);
    }

    [Theory]
    [InlineData("bootstrap", """{"x": [1, 2, 4], "statistic": "median", "probability": 0.9}""", "probability was ignored")]
    [InlineData("correlations", """{"x": [1, 2, 4], "y": [1, 3, 2], "trim": 0.1}""", "trim was ignored")]
    [InlineData("bootstrap", """{"x": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], "statistic": "quantile", "probability": 0.99}""", "no upper bound")]
    [InlineData("bootstrap", """{"x": [1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 90], "interval": "bca", "alpha": 0.01}""", "too few resamples")]
    [InlineData("two-by-two", """{"observations": [["no", "a"], ["yes", "b"]], "rowNames": ["better", "worse"]}""", "comes first")]
    [InlineData("effect-sizes", """{"x": [1, 2, 4], "y": [0, 3, 1], "effects": ["cohensDz"]}""", "Cohen's d =")]
    [InlineData("effect-sizes", """{"x": [1, 2, 4], "y": [0, 3, 1], "effects": ["glass"]}""", "first group's SD")]
    [InlineData("shift-function", """{"x": [1, 2, 3, 4, 5, 6, 7], "y": [1, 2, 3, 4, 5, 6, 7], "method": "doksum"}""", "no upper bound]")]
    public async Task WhatCouldMislead_IsSaid(string route, string request, string words)
    {
        var answer = await Service.Client.Answer("/v1/" + route, request);

        Assert.Contains(words, $"{answer["summary"]} {answer["warnings"]}", StringComparison.Ordinal);
    }

    /// <summary>Six rows are not 0, so there are seven that count. R gives qt(0.975, 6) = 2.446912.</summary>
    [Fact]
    public async Task ASlopeOfMostlyZeros_IsWidenedForItsFewOtherRows()
    {
        double[] x = [.. new double[18], 1, 2, 3, 4, 5, 6];
        double[] y = [.. Enumerable.Range(0, 18).Select(i => i / 9.0), 3, 1, 5, 4, 8, 6];

        var answer = await Service.Client.Answer("/v1/correlations",
            $$"""{"x": [{{string.Join(',', x)}}], "y": [{{string.Join(',', y)}}], "measure": "leastSquaresSlope"}""");

        double reach = 2.446911 * Math.Sqrt(7.0 / 6) * answer.Number("first.standardError");
        Assert.True(answer.Number("first.upper") >= answer.Number("first.estimate") + reach);
        Assert.True(answer.Number("first.lower") <= answer.Number("first.estimate") - reach);
    }

    [Fact]
    public async Task Yes_IsTheEvent_EvenIfNoComesFirst()
    {
        var words = await Service.Client.Answer("/v1/two-by-two",
            """{"observations": [["No", "a"], ["Yes", "a"], ["Yes", "a"], ["Yes", "a"], ["No", "b"], ["Yes", "b"]]}""");

        Assert.Equal(0.75 - 0.5, words.Number("riskDifference.estimate"), 12);
    }

    [Fact]
    public async Task AnEmptyCell_HasARatioBoundAtAnyLevel()
    {
        var answer = await Service.Client.Answer("/v1/two-by-two", """{"table": [[0, 12], [8, 0]], "confidenceLevel": 1e-6}""");

        Assert.InRange(answer.Number("oddsRatio.upper"), 0, 1e-6);
    }

    [Fact]
    public async Task AHugeTAtHugeN_GetsTheLargeSampleInterval()
    {
        var answer = await Service.Client.Answer("/v1/effect-sizes/from-summary", """{"t": 1e7, "n": 100000000}""");

        // Hedges and Olkin's limit: d ± z·√(1/n + d²/2n), for d = 1000.
        Assert.Equal(1000 + 1.959964 * Math.Sqrt(1e-8 + 0.005), answer.Number("effects.cohensD.upper"), 1e-5);
    }

    [Theory]
    [InlineData("""[["died", "a"], ["lived", "b"], ["lived", "b"], ["lived", "a"]]""", "null", "[[1,0],[1,2]]")]
    [InlineData("""[["died", "a"], ["lived", "b"], ["lived", "b"], ["lived", "a"]]""", """["lived", "died"]""", "[[1,2],[1,0]]")]
    [InlineData("""[[false, 2], [true, 1], [true, 1.0], [false, 1]]""", "null", "[[2,0],[1,1]]")]
    public async Task Observations_AreTalliedInTheStatedOrder(string observations, string rowNames, string table) => Assert.Equal(
        table,
        (await Service.Client.Answer("/v1/two-by-two",
            $$"""{"observations": {{observations}}, "rowNames": {{rowNames}}}"""))["table"]!.ToJsonString());

    [Theory]
    [InlineData("effect-sizes", """{"x": [1, 2], "y": [3, 4], "mu": 1}""", "mu")]
    [InlineData("effect-sizes", """{"x": [1, 2], "paired": true}""", "paired")]
    [InlineData("effect-sizes", """{"x": [1, 2], "alpha": 0.1, "confidenceLevel": 0.9}""", "alpha")]
    [InlineData("effect-sizes", """{"x": [1, 2], "effects": ["hedges"], "resampling": "wild"}""", "resampling")]
    [InlineData("effect-sizes/from-summary", """{"t": 2, "nx": 5}""", "ny")]
    [InlineData("effect-sizes/convert", """{"value": 1, "from": "auc", "to": ["cohensD"]}""", "value")]
    [InlineData("bootstrap", """{"x": [1, 2], "resampling": "bayesian", "interval": "bca"}""", "interval")]
    [InlineData("bootstrap", """{"x": [1, 2], "trim": 0.5}""", "trim")]
    [InlineData("shift-function", """{"x": [1, 2], "y": [3, 4], "method": "wilcox1995", "probabilities": [0.25]}""", "probabilities")]
    [InlineData("differences", """{"x": [1, 2], "y": [3, 4], "resampling": "bayesian"}""", "resampling")]
    [InlineData("simulations/coverage", """{"population": {"distribution": "gAndH", "h": 1}, "n": 5}""", "population")]
    [InlineData("simulations/coverage", """{"population": {"distribution": "normal", "rate": 1}, "n": 5}""", "population.rate")]
    [InlineData("group-means", """{"groups": [{"name": "a", "values": [1]}, {"name": "a", "values": [2]}]}""", "groups[1].name")]
    [InlineData("contrasts", """{"paired": true, "groups": [{"values": [1, 2]}, {"values": [2, 3, 4]}]}""", "groups[1].values")]
    [InlineData("contrasts", """{"effect": "cohen", "groups": [{"values": [1, 2]}, {"values": [2, 3]}]}""", "effect")]
    [InlineData("two-by-two", """{"table": [[1, -2], [3, 4]]}""", "table[0][1]")]
    [InlineData("two-by-two", """{"observations": [["no", "a"], ["yes", "b"]], "rowNames": ["Yes", "No"]}""", "rowNames")]
    [InlineData("correlations", """{"x": [1, 2, 3], "y": [1, 2, 4], "y2": [1, 2]}""", "y2")]
    [InlineData("time-courses", """{"time": [1, 2], "cells": [{"traces": [[1, 2], [3]]}]}""", "cells[0].traces[1]")]
    [InlineData("time-courses", """{"time": [1, 1], "cells": [{"traces": [[1, 2], [3, 4]]}]}""", "time")]
    public async Task ABadRequest_NamesItsPlace(string route, string request, string place) =>
        Assert.Equal(place, Assert.Single(await Service.Client.Errors("/v1/" + route, request)).Key);
}
