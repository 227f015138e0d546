using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Gardner and Altman's (1986) plot: the data, and the first effect on an axis of its own.</summary>
public static class EffectSizesFigure
{
    private const int Height = 250;

    // How far, in columns, a centre's line reaches from its group's place.
    private const double SwarmReach = 0.3;
    private const double PairedReach = 0.12;

    private static readonly Extent Upright = Extent.Up(Height);

    public static Figure Of(EffectSizesResult result, Labels labels)
    {
        var samples = result.Samples;
        var sketch = new Sketch(labels);
        if (result.Effects.Count == 0)
        {
            AddData(sketch, samples, sketch.DataAxis(samples.All, Upright), lines: []);
            var names = GroupsOf(samples, labels).Select(group => group.Name);
            return sketch.Finish($"The values of {Names.All(names)} ({samples.Sizes}).");
        }

        var first = result.Effects[0];
        var plotted = first.Plot(labels.X, samples.Y is null ? Notation.Exactly(result.Mu) : labels.Y);
        if (samples.Paired) plotted = plotted with { Differences = first.DifferencesOf(samples.X, samples.Y!) };
        sketch.NoteMethod([plotted], result.Level);
        if (!TryAddWithAlignedAxis(sketch, result, plotted)) AddWithFreeAxis(sketch, result, plotted);

        string numbers = Prose.WithInterval(first.Estimate, result.Level);
        return sketch.Finish(
            $"Gardner-Altman plot of {plotted.Label} ({samples.Sizes}). {AxisTitle(result)}: {numbers}.");
    }

    /// <summary>No effect lies level with y's centre, and the estimate with x's: if the interval then shows.</summary>
    private static bool TryAddWithAlignedAxis(Sketch sketch, EffectSizesResult result, Plotted plotted)
    {
        var labels = sketch.Labels;
        if (result.Effects[0].Distance() is not { } scale) return false;
        if (labels.EffectRange is not null || labels.ValueScale == ValueScale.Log) return false;

        double[] effects = [0, .. plotted.Extremes, .. plotted.DifferenceExtremes];
        var values = sketch.DataAxis(result.Samples.All, Upright, effects.Select(scale.ValueAt));
        var ends = (scale.EffectAt(values.Min), scale.EffectAt(values.Max));
        var axis = Axes.Linear(labels.Effect ?? AxisTitle(result), ends, Upright);
        bool holdsInterval = Axes.Extremes([plotted.Estimate]).Append(0).All(axis.Holds);
        if (!holdsInterval || !axis.Shows([plotted.Estimate], Upright)) return false;

        double estimate = plotted.Estimate.Estimate!.Value;
        NoteCentres(sketch, result, scale);
        AddData(sketch, result.Samples, values, [CentreLines(result.Samples, scale, estimate, runOn: true)]);
        sketch.AddBeside(Height, plotted, axis, [Draw.Reference(0, dashed: false), Draw.Reference(estimate, dashed: false)]);
        return true;
    }

    private static void AddWithFreeAxis(Sketch sketch, EffectSizesResult result, Plotted plotted)
    {
        var first = result.Effects[0];
        var scale = first.Distance();
        var values = sketch.DataAxis(result.Samples.All, Upright, scale is null ? [] : [scale.Reference]);
        Layer[] centres = [];
        if (scale is not null)
        {
            centres = [CentreLines(result.Samples, scale, first.Estimate.Estimate!.Value, runOn: false)];
            NoteCentres(sketch, result, scale);
            sketch.Note("The effect has a scale of its own.");
        }
        AddData(sketch, result.Samples, values, centres);

        double noEffect = first.Effect.NoEffect;
        var (shown, axis) = sketch.EffectsWithAxis(AxisTitle(result), [plotted], [noEffect], Upright);
        sketch.AddBeside(Height, shown[0], axis, [Draw.Reference(noEffect)]);
    }

    /// <summary>Each line starts at its own group; that of mu, at the axis.</summary>
    /// <param name="runOn">Whether they lead to the effect's axis.</param>
    private static Layer CentreLines(TwoSamples samples, EffectScale scale, double estimate, bool runOn)
    {
        double reach = samples.Paired ? PairedReach : SwarmReach;
        double edge = samples.All.Count - 0.5;
        double[] starts = samples.Y is null ? [-0.5, -reach] : [-reach, 1 - reach];
        double[] ends = samples.Y is null ? [edge, reach] : [reach, 1 + reach];
        double[] centres = [scale.Reference, scale.ValueAt(estimate)];
        return runOn
            ? Draw.Segments(Role.Reference, starts, centres, [edge, edge], centres, Draw.Hairline, Palette.Slate)
            : Draw.Segments(Role.Summary, starts, centres, ends, centres, size: 1.4);
    }

    private static void NoteCentres(Sketch sketch, EffectSizesResult result, EffectScale scale) =>
        sketch.Note(result.Samples.Y is null
            ? $"Lines: the {scale.Centre} and {Notation.Exactly(result.Mu)}."
            : $"Lines: {scale.Centre}s.");

    private static string AxisTitle(EffectSizesResult result) =>
        result.Effects[0].Effect.AxisTitle(result.Samples.Paired);

    // The reference is drawn first.
    private static Group[] GroupsOf(TwoSamples samples, Labels labels)
    {
        var x = new Group(labels.X, samples.X);
        return samples.Y is null ? [x] : [new Group(labels.Y, samples.Y), x];
    }

    private static void AddData(Sketch sketch, TwoSamples samples, Axis values, Layer[] lines)
    {
        var groups = GroupsOf(samples, sketch.Labels);
        int column = ColumnWidths.ForGroups(groups);
        var room = new SwarmRoom(values, Height, column);
        var data = samples.Paired ? sketch.Pairs(groups, room) : sketch.Swarms(groups, room);
        var across = Axes.Groups(sketch.Labels.Group, groups);
        sketch.Add((0, 0), (column * groups.Length, Height), across, values, [.. data, .. lines]);
    }
}
