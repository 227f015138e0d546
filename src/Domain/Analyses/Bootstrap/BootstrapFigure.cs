using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Bootstrap;

/// <summary>The bootstrap distribution, with the estimate and its interval.</summary>
public static class BootstrapFigure
{
    private const int Width = 380;
    private const int Height = 190;
    private const int HeightWithoutReplicates = 80;

    public static Figure Of(BootstrapResult result, Labels labels)
    {
        var samples = result.Samples;
        var estimate = result.Estimate;
        string name = samples.Y is null
            ? $"{result.Effect.Title} of {labels.X}"
            : $"{result.Effect.Title}, {labels.X} {result.Effect.Link} {labels.Y}";

        // Zero is only the default for one sample, and seldom of interest there.
        double? reference = samples.Y is null && result.NullValue == 0 ? null : result.NullValue;
        var panel = new ReplicatePanel(estimate, result.Replicates, reference, isLog: labels.ValueScale == ValueScale.Log)
        {
            Equivalence = result.Finding.Equivalence,
        };

        // The one axis is both that of the values and that of the effect.
        var sketch = new Sketch(labels with { ValueRange = labels.EffectRange ?? labels.ValueRange });
        string label = labels.Effect ?? labels.WithValue(Prose.Capitalised(name));
        var axis = sketch.EstimateAxis(
            label, CallersAxes.PointsOf([estimate]), panel.Extremes, Extent.Across(Width));

        sketch.Note(Wording.Intervals("Bar", [estimate], result.Level));
        int height = result.Replicates.Length > 0 ? Height : HeightWithoutReplicates;
        string numbers = $"Estimate {FigureNotation.Printed(estimate, axis)}";
        panel.AddTo(sketch, (0, 0), (Width, height), axis, samples.Sizes, numbers);
        return sketch.Finish(
            $"Bootstrap distribution of the {name} ({samples.Sizes}). " +
            $"Estimate: {Prose.WithInterval(estimate, result.Level)}.");
    }
}
