using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Contrasts;

/// <summary>A forest of the comparisons, for groups that have no values to draw.</summary>
internal static class SummariesFigure
{
    private const int MostRows = 60;

    // In pixels.
    private const int Width = 320;

    public static Figure Of(ComparisonsResult result, Labels labels)
    {
        var effect = result.Effect;
        Plotted[] rows =
            [.. result.Effects.Take(MostRows).Select((one, i) => new Plotted(result.NameOf(i), one.Estimate) { Equivalence = one.Equivalence })];
        string title = effect.AxisTitle(paired: false);

        var sketch = new Sketch(labels with { EffectRange = labels.EffectRange ?? labels.ValueRange });
        string jointly = result.ComparisonLevel != result.Level
            ? ", simultaneous (Bonferroni)"
            : ", not adjusted for their number";
        sketch.NoteMethod(rows, result.Level, result.Effects.Count > 1 ? jointly : "");
        if (result.Effects.Count > MostRows) sketch.Note($"Only the first {MostRows} comparisons are drawn.");
        var (drawn, axis) = sketch.EffectsWithAxis(
            labels.WithValue(title), rows, [effect.NoEffect], Extent.Across(Width), result.Effects.SuitLogAxis(sketch.Labels));
        sketch.AddForest((0, 0), Width, drawn, axis, [effect.NoEffect]);

        var listed = rows.Select(row => $"{row.Label} {Prose.WithInterval(row.Estimate, result.Level)}");
        return sketch.Finish($"Forest plot of {Prose.Count(rows.Length, "comparison")}. {title}: {Wording.Some(listed)}.");
    }
}
