using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Gardner and Altman's (1986) plot: the data, and the first effect on an axis of its own.</summary>
public static class EffectSizesFigure
{
    private const int Height = 250;
    private const double CentreLineWidth = 0.9;

    // How far, in columns, a swarm reaches left of its group's place.
    private const double SwarmReach = 0.3;

    public static Figure Of(EffectSizesResult result, Labels labels)
    {
        var samples = result.Samples;
        var sketch = new Sketch(labels);
        if (result.Effects.Count == 0)
        {
            AddData(sketch, samples, ValueAxis(samples, [], labels), [], labels);
            var names = GroupsOf(samples, labels).Select(group => group.Name);
            return sketch.Finish($"The values of {Names.All(names)} ({samples.Sizes}).");
        }

        var first = result.Effects[0];
        string reference = samples.Y is null ? Wording.Exactly(result.Mu) : labels.Y;
        var plotted = first.Plot(labels.X, reference);
        sketch.NoteMethod([plotted], result.Level);

        var scale = first.Estimate.Estimate is null ? null : first.Scale();
        if (scale?.Unit > 0) AddWithAlignedAxis(sketch, result, plotted, scale, labels);
        else AddWithFreeAxis(sketch, result, plotted, labels);

        string numbers = Prose.WithInterval(first.Estimate, result.Level);
        return sketch.Finish(
            $"Gardner-Altman plot of {plotted.Label} ({samples.Sizes}). {AxisTitle(result)}: {numbers}.");
    }

    // No effect lies level with y's centre, and the estimate with x's.
    private static void AddWithAlignedAxis(
        Sketch sketch, EffectSizesResult result, Plotted plotted, EffectScale scale, Labels labels)
    {
        var samples = result.Samples;
        double estimate = plotted.Estimate.Estimate!.Value;
        var values = ValueAxis(samples, [scale.Reference, .. plotted.Extremes.Select(scale.ValueAt)], labels);
        AddData(sketch, samples, values, [CentreLines(samples, scale, estimate)], labels);

        var range = (scale.EffectAt(values.Min), scale.EffectAt(values.Max));
        Layer[] levels = [Draw.Reference(0, dashed: false), Draw.Reference(estimate, dashed: false)];
        sketch.AddBeside(Height, plotted, Axes.Y(AxisTitle(result), [], Height, range), levels);
        sketch.Note(samples.Y is null
            ? $"Lines: the {scale.Centre} and {Wording.Exactly(result.Mu)}."
            : $"Lines: {scale.Centre}s.");
    }

    private static void AddWithFreeAxis(Sketch sketch, EffectSizesResult result, Plotted plotted, Labels labels)
    {
        double noEffect = result.Effects[0].Effect.NoEffect;
        AddData(sketch, result.Samples, ValueAxis(result.Samples, [], labels), [], labels);
        var axis = Axes.Y(AxisTitle(result), plotted.Extremes.Append(noEffect), Height);
        sketch.AddBeside(Height, plotted, axis, [Draw.Reference(noEffect)]);
    }

    // Each line starts at its own group; that of mu, at the axis.
    private static Layer CentreLines(TwoSamples samples, EffectScale scale, double estimate)
    {
        double lead = samples.Paired ? 0 : SwarmReach;
        double referenceStart = samples.Y is null ? -0.5 : -lead;
        double xStart = samples.Y is null ? -lead : 1 - lead;
        double end = samples.All.Count - 0.5;
        double[] centres = [scale.Reference, scale.ValueAt(estimate)];
        return Draw.Segments(
            Role.Reference, [referenceStart, xStart], centres, [end, end], centres, CentreLineWidth, Palette.Slate);
    }

    private static string AxisTitle(EffectSizesResult result) =>
        result.Effects[0].Effect.AxisTitle(result.Samples.Paired);

    // The reference is drawn first.
    private static Group[] GroupsOf(TwoSamples samples, Labels labels)
    {
        var x = new Group(labels.X, samples.X);
        return samples.Y is null ? [x] : [new Group(labels.Y, samples.Y), x];
    }

    private static Axis ValueAxis(TwoSamples samples, IEnumerable<double> others, Labels labels) =>
        Axes.Y(labels.ValueAxis(), Axes.Extremes(samples.All).Concat(others), Height, labels.ValueRange);

    private static void AddData(Sketch sketch, TwoSamples samples, Axis values, Layer[] references, Labels labels)
    {
        var groups = GroupsOf(samples, labels);
        int column = Axes.ColumnWidth(groups);
        var data = samples.Paired ? PairLines.Across(groups) : Swarm.Of(groups, values, Height, column);
        var size = (column * groups.Length, Height);
        sketch.Add((0, 0), size, Axes.Groups(labels.Group, groups), values, [.. data, .. references]);
    }
}
