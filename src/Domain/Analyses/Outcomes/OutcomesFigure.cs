using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>A forest plot: a row for each outcome, in order from the top.</summary>
public static class OutcomesFigure
{
    private const int MostRows = 60;

    // In pixels.
    private const int Width = 320;

    public static Figure Of(OutcomesResult result, Labels labels)
    {
        var effect = result.Effect;
        var shown = result.Leading(MostRows);
        Plotted[] rows = Array.ConvertAll(shown, outcome => new Plotted(outcome.Name, outcome));
        string title = $"{effect.AxisTitle(result.Design == Design.Paired)}, {result.DirectionIn(labels)}";

        // The effects' axis is the only one of numbers, so either range fixes it.
        var sketch = new Sketch(labels with { EffectRange = labels.EffectRange ?? labels.ValueRange });
        Explain(sketch, result, rows);
        bool isLog = effect.SuitsLogAxis(shown, sketch.Labels);
        if (!isLog) CallersAxes.RefuseUnlessPositive(labels, [effect.NoEffect, .. Axes.Extremes(shown)]);
        var (drawn, axis) = sketch.EffectsWithAxis(
            labels.WithValue(title), rows, [effect.NoEffect], Extent.Across(Width), isLog);
        sketch.AddForest((0, 0), Width, drawn, axis, [effect.NoEffect]);

        var listed = shown.Select(outcome => $"{outcome.Name} {Prose.WithInterval(outcome, result.Level)}");
        return sketch.Finish($"Forest plot of {Prose.Count(shown.Length, "outcome")}. {title}: {Wording.Some(listed)}.");
    }

    private static void Explain(Sketch sketch, OutcomesResult result, Plotted[] rows)
    {
        int count = result.Outcomes.Count;
        sketch.NoteMethod(rows, result.Level, result.Widening switch
        {
            Widening.Bonferroni => ", simultaneous (Bonferroni)",
            Widening.MaxStatistic => ", simultaneous (max statistic)",
            _ => count > 1 ? ", not adjusted for their number" : "",
        });
        if (count > rows.Length)
            sketch.Note($"Of {Prose.Count(count, "outcome")}, only {result.NameOfLeading(rows.Length)} are drawn.");
        if (count > 1 && (result.Effect is LocationDifference || result.Effect.IsShift))
            sketch.Note("The outcomes share one axis, whatever their units are.");
    }
}
