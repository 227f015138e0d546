using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.EffectSizes;

/// <summary>Gardner and Altman's (1986) plot: the data, and beside them the first effect on an axis of its own.</summary>
public static class EffectSizesFigure
{
    private const int Height = 250;

    public static Figure Of(EffectSizesResult result, Labels labels)
    {
        var samples = result.Samples;
        Group[] groups = samples.Y is null ? [new(labels.X, samples.X)] : [new(labels.Y, samples.Y), new(labels.X, samples.X)];
        var sketch = new Sketch(labels);
        if (result.Effects is not [var first, ..])
        {
            AddData(sketch, groups, samples.Paired, ValueAxis(groups, [], labels), [], labels);
            return sketch.Finish($"The values of {Names.All(groups.Select(group => group.Name))} ({samples.Sizes}).");
        }

        var effect = first.Plot(labels.X, samples.Y is null ? Wording.Exactly(result.Mu) : labels.Y);
        string name = first.Effect.AxisTitle(samples.Paired);
        sketch.NoteMethod([effect], result.Level);

        if (first.Estimate.Estimate is { } estimate && first.Scale() is (var zero, > 0 and var unit))
        {
            var values = ValueAxis(groups, [zero, .. effect.Extremes.Select(size => zero + size * unit)], labels);
            var axis = Axes.Y(name, [], Height, ((values.Min - zero) / unit, (values.Max - zero) / unit));

            // Each line starts at its own group; that of mu, at the axis.
            double end = groups.Length - 0.5, lead = samples.Paired ? 0 : 0.3;
            double[] starts = samples.Y is null ? [-0.5, -lead] : [-lead, 1 - lead], centres = [zero, zero + estimate * unit];
            var lines = Draw.Segments(Role.Reference, starts, centres, [end, end], centres, 0.9, Palette.Slate);
            AddData(sketch, groups, samples.Paired, values, [lines], labels);
            sketch.AddBeside(Height, effect, axis, [Draw.Reference(0, dashed: false), Draw.Reference(estimate, dashed: false)]);
            string centre = CentreName(first.Effect);
            sketch.Note(samples.Y is null ? $"Lines: the {centre} and {Wording.Exactly(result.Mu)}." : $"Lines: {centre}s.");
        }
        else
        {
            double nothing = first.Effect.NoEffect();
            AddData(sketch, groups, samples.Paired, ValueAxis(groups, [], labels), [], labels);
            sketch.AddBeside(Height, effect, Axes.Y(name, effect.Extremes.Append(nothing), Height), [Draw.Reference(nothing)]);
        }
        return sketch.Finish(
            $"Gardner-Altman plot of {effect.Label} ({samples.Sizes}). {name}: {Prose.WithInterval(first.Estimate, result.Level)}.");
    }

    internal static string AxisTitle(this Effect effect, bool paired) =>
        Prose.Capitalised(paired && effect == Effect.MeanDifference ? "paired mean difference" : effect.Title());

    /// <summary>The value of an effect when the samples do not differ.</summary>
    internal static double NoEffect(this Effect effect) => effect switch
    {
        Effect.OddsRatio => 1,
        Effect.CommonLanguage or Effect.Auc => 0.5,
        _ => 0,
    };

    private static string CentreName(Effect effect) =>
        effect switch { Effect.MedianDifference => "median", Effect.RobustCohensD or Effect.AlginaD => "trimmed mean", _ => "mean" };

    /// <summary>The effect of x against y, labelled with its direction if it has one.</summary>
    internal static Plotted Plot(this EffectResult result, string x, string y, bool withCurve = true)
    {
        string link = result.Effect switch
        {
            Effect.PearsonR or Effect.KolmogorovSmirnov or Effect.EtaSquared => "and",
            Effect.OddsRatio or Effect.CommonLanguage or Effect.Auc => "versus",
            _ => "minus",
        };
        return Plotted.Between(x, link, y, result.Estimate, withCurve ? Curve.Sampling(result.Distribution()) : Curve.None);
    }

    private static Axis ValueAxis(Group[] groups, IEnumerable<double> others, Labels labels) =>
        Axes.Y(labels.ValueAxis(), Axes.Extremes(groups.Select(group => group.Sample)).Concat(others), Height, labels.ValueRange);

    private static void AddData(Sketch sketch, Group[] groups, bool paired, Axis values, Layer[] references, Labels labels)
    {
        int column = Axes.ColumnWidth(groups);
        var data = paired ? PairLines.Across(groups) : Swarm.Of(groups, values, Height, column);
        sketch.Add((0, 0), (column * groups.Length, Height), Axes.Groups(labels.Group, groups), values, [.. data, .. references]);
    }
}
