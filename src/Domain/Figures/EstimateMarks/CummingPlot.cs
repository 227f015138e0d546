using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Figures;

/// <summary>Cumming's plot of an effect size between groups of values. A subclass draws the data.</summary>
internal abstract class CummingPlot : CummingLayout
{
    private readonly ComparisonsResult result;

    protected CummingPlot(ComparisonsResult result, Labels labels) : base(Outline(result), labels) => this.result = result;

    protected override double[] Rules => [result.Effect.NoEffect];

    protected override bool IsLog => result.Effects.SuitLogAxis(Sketch.Labels);

    protected override Plotted[] Comparisons(bool withCurves)
    {
        bool isLog = IsLog;
        Plotted Plot(EffectResult effect, Contrast contrast)
        {
            var plotted = effect.Plot(contrast.X, contrast.Y, withCurves, isLog);
            string label = contrast.Label(result.Effect.IsRelative);
            return contrast.HasOwnLabel ? plotted with { Label = label, Stacked = contrast.Stacked(label, result.Effect.Link) } : plotted;
        }

        return [.. result.Effects.Zip(result.Design.Contrasts, Plot)];
    }

    protected override Plotted[] InColumns(Plotted[] all)
    {
        var design = result.Design;
        Sample? DifferencesOf(int i) =>
            result.Effects[i].DifferencesOf(design.ColumnsIn(i)[0].Sample, design.ColumnsIn(i)[1].Sample);
        return [.. all.Select((one, i) => design.Paired && !one.IsPooled ? one with { Differences = DifferencesOf(i) } : one)];
    }

    /// <summary>Lines between neighbouring groups of the same participants, and swarms for the other groups.</summary>
    protected IEnumerable<Layer> Lines(SwarmRoom room)
    {
        var design = result.Design;
        var groups = InOrder(design.Groups);
        TwoSamples PairsUpTo(int place) => design.SamplesOf((X: design.Order[place], Y: design.Order[place - 1]));

        // With gaps, lines could stand for too few of a group's values. It then gets a swarm.
        bool SharesMost(int place) => design.FollowsOn(place)
            && 2 * PairsUpTo(place).X.N >= Math.Max(groups[place].Sample.N, groups[place - 1].Sample.N);

        if (design.HasGaps) Sketch.Note("Each group shows all its values; each effect uses its own complete pairs.");
        return Sketch.Pairs(groups, room, SharesMost, PairsUpTo);
    }

    /// <summary>One item for each group, from left to right.</summary>
    protected T[] InOrder<T>(IReadOnlyList<T> byGroup) => Array.ConvertAll(result.Design.Order, group => byGroup[group]);

    private static CummingOutline Outline(ComparisonsResult result)
    {
        var design = result.Design;
        string[] names = [.. design.Groups.Select(group => group.Name)];
        string title = result.Effect.AxisTitle(design.Paired);
        return new(names, design.Pairs, title, result.Effect.Link, result.Level, result.ComparisonLevel)
        {
            Order = design.Order,
            ArePlain = design.Contrasts.All(contrast => contrast.IsPlain),
            HaveOwnLabels = design.Contrasts.Any(contrast => contrast.HasOwnLabel),
        };
    }
}
