using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Bootstrap;

/// <summary>The bootstrap distribution, with the estimate and its interval.</summary>
public static class BootstrapFigure
{
    public static Figure Of(BootstrapResult result, Labels labels)
    {
        var samples = result.Samples;
        string name = samples.Y is null ? $"{result.Title} of {labels.X}" : $"difference in {result.Title}, {labels.Direction}";
        string printed = Prose.WithInterval(result.Estimate, result.Level);

        // Zero is only the default for one sample, and seldom of interest there.
        double? reference = samples.Y is null && result.NullValue == 0 ? null : result.NullValue;

        var sketch = new Sketch(labels);
        sketch.Note(Wording.Intervals("Bar", [result.Estimate], result.Level));
        var size = (380, result.Replicates.Length > 0 ? 190 : 80);
        sketch.Note(sketch.AddReplicates(
            (0, 0), size, $"Estimate {printed}\n{samples.Sizes}", labels.WithValue(Prose.Capitalised(name)),
            result.Estimate, result.Replicates, reference, labels.ValueRange));
        return sketch.Finish($"Bootstrap distribution of the {name} ({samples.Sizes}). Estimate: {printed}.");
    }
}
