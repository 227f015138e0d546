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
            return contrast.HasOwnLabel ? plotted with { Label = contrast.Label(isRelative: false), Stacked = null } : plotted;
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
