using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;
using static System.FormattableString;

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

        var effect = first.Plot(labels.X, samples.Y is null ? Mu(result) : labels.Y);
        string name = Wording.Capital(samples.Paired && first.Effect == Effect.MeanDifference ? "paired mean difference" : first.Effect.Title());
        sketch.NoteMethod([effect], result.Level);

        if (AlignmentOf(first, result) is { } aligned)
        {
            var values = ValueAxis(groups, [aligned.Zero, .. effect.Extremes.Select(aligned.ToValue)], labels);
            var axis = Axes.Y(name, [], Height, (aligned.ToEffect(values.Min), aligned.ToEffect(values.Max)));

            // Each line starts at its own group; that of mu, at the axis.
            double end = groups.Length - 0.5, lead = samples.Paired ? 0 : 0.3;
            double[] starts = samples.Y is null ? [-0.5, -lead] : [-lead, 1 - lead], centres = [aligned.Zero, aligned.Level];
            var lines = Draw.Segments(Role.Reference, starts, centres, [end, end], centres, 0.9, Palette.Slate);
            AddData(sketch, groups, samples.Paired, values, [lines], labels);
            sketch.AddBeside(Height, effect, axis, [Draw.Reference(0, dashed: false), Draw.Reference(first.Estimate.Estimate!.Value, dashed: false)]);
            string centre = first.Effect.CentreName();
            sketch.Note(samples.Y is null ? $"Lines: the {centre} and {Mu(result)}." : $"Lines: {centre}s.");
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

    /// <summary>The value of an effect when the samples do not differ.</summary>
    internal static double NoEffect(this Effect effect) => effect switch { Effect.OddsRatio => 1, Effect.CommonLanguage or Effect.Auc => 0.5, _ => 0 };

    /// <summary>What an effect compares, where that is a place on the value axis.</summary>
    internal static double? Centre(this Effect effect, Sample sample) => effect switch
    {
        Effect.MeanDifference or Effect.CohensD or Effect.HedgesG or Effect.CohensDz or Effect.GlassDelta => sample.Moments.Mean,
        Effect.MedianDifference => sample.Median,
        Effect.RobustCohensD => TrimmedMean(sample, (sample.Count + 4) / 10),
        Effect.AlginaD => TrimmedMean(sample, sample.Count / 5),
        _ => null,
    };

    internal static string CentreName(this Effect effect) =>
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

    private static double TrimmedMean(Sample sample, int cut) => Numerics.Moments.Of(sample.Sorted.AsSpan(cut..^cut)).Mean;

    private static string Mu(EffectSizesResult result) => Invariant($"{result.Mu}").Replace('-', '−');

    private static Axis ValueAxis(Group[] groups, IEnumerable<double> others, Labels labels) =>
        Axes.Y(labels.ValueAxis(), Axes.Extremes(groups.Select(group => group.Sample)).Concat(others), Height, labels.ValueRange);

    private static void AddData(Sketch sketch, Group[] groups, bool paired, Axis values, Layer[] references, Labels labels)
    {
        int column = Axes.ColumnWidth(groups);
        var data = paired ? PairLines.Across(groups) : Swarm.Of(groups, values, Height, column);
        sketch.Add((0, 0), (column * groups.Length, Height), Axes.Groups(labels.Group, groups), values, [.. data, .. references]);
    }

    private static Alignment? AlignmentOf(EffectResult result, EffectSizesResult all)
    {
        var (effect, samples) = (result.Effect, all.Samples);
        if (result.Estimate.Estimate is not { } estimate || effect.Centre(samples.X) is not { } level) return null;
        double zero = samples.Y is null ? all.Mu : effect.Centre(samples.Y)!.Value;
        if (effect is Effect.MeanDifference or Effect.MedianDifference) return new(zero, level, 1);

        // Near zero the ratio is rounding noise. The two lines then coincide, so any unit aligns them.
        double unit = Math.Abs(estimate) > 1e-5 ? (level - zero) / estimate : samples.All.Max(sample => sample.Moments.StandardDeviation);
        return unit > 0 && double.IsFinite(unit) ? new(zero, level, unit) : null;
    }

    /// <summary>Ties the effect axis to the value axis.</summary>
    /// <param name="Zero">The value level with no effect.</param>
    /// <param name="Level">The value level with the estimate.</param>
    /// <param name="Unit">The length of an effect of 1 on the value axis.</param>
    private sealed record Alignment(double Zero, double Level, double Unit)
    {
        public double ToValue(double effect) => Zero + effect * Unit;

        public double ToEffect(double value) => (value - Zero) / Unit;
    }
}
