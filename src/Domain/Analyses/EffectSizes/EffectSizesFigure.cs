using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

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
        Plotted Plot(bool isLog)
        {
            string reference = samples.Y is null ? FigureNotation.Exactly(result.Mu) : labels.Y;
            var differences = samples.Paired ? first.DifferencesOf(samples.X, samples.Y!) : null;
            return first.Plot(labels.X, reference, isLog: isLog) with { Differences = differences };
        }

        // An aligned axis has the scale of the values. A free one is logarithmic wherever a ratio allows.
        bool suitsLog = new[] { first }.SuitLogAxis(labels);
        bool valuesAreLog = labels.ValueScale == ValueScale.Log;
        var plotted = Plot(isLog: suitsLog && valuesAreLog);
        sketch.NoteMethod([plotted], result.Level);
        bool isAligned = (suitsLog || !valuesAreLog) && TryAddWithAlignedAxis(sketch, result, plotted);
        if (!isAligned) AddWithFreeAxis(sketch, result, suitsLog ? Plot(isLog: true) : plotted, suitsLog);

        string numbers = Prose.WithInterval(first.Estimate, result.Level);
        return sketch.Finish(
            $"Gardner-Altman plot of {plotted.Label} ({samples.Sizes}). {AxisTitle(result)}: {numbers}.");
    }

    /// <summary>No effect lies level with y's centre, and the estimate with x's: if the interval then shows.</summary>
    private static bool TryAddWithAlignedAxis(Sketch sketch, EffectSizesResult result, Plotted plotted)
    {
        var labels = sketch.Labels;
        if (result.Effects[0].Distance() is not { } scale) return false;
        if (labels.EffectRange is not null) return false;

        double[] references = [scale.NoEffect, .. new[] { plotted }.MarginEnds()];
        double[] effects = [.. references, .. plotted.Extremes, .. plotted.DifferenceExtremes];
        var values = sketch.DataAxis(result.Samples.All, Upright, effects.Select(scale.ValueAt));
        var ends = (scale.EffectAt(values.Min), scale.EffectAt(values.Max));
        string title = labels.Effect ?? AxisTitle(result);
        var axis = values.IsLog ? Axes.Log(title, ends, Upright) : Axes.Linear(title, ends, Upright);
        bool holdsInterval = Axes.Extremes([plotted.Estimate]).Concat(references).All(axis.Holds);
        if (!holdsInterval || !axis.Shows([plotted.Estimate], Upright)) return false;

        double estimate = plotted.Estimate.Estimate!.Value;
        NoteCentres(sketch, result, scale);
        AddData(sketch, result.Samples, values, [CentreLines(result.Samples, scale, estimate, runOn: true)]);
        Layer[] levels = [Draw.Reference(scale.NoEffect, dashed: false), Draw.Reference(estimate, dashed: false)];
        sketch.AddBeside(Height, plotted, axis, levels);
        return true;
    }

    private static void AddWithFreeAxis(Sketch sketch, EffectSizesResult result, Plotted plotted, bool isLog)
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
        var (shown, axis) = sketch.EffectsWithAxis(AxisTitle(result), [plotted], [noEffect], Upright, isLog);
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
            ? $"Lines: the {scale.Centre} and {FigureNotation.Exactly(result.Mu)}."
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
