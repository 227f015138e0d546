using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>A forest plot, by outcome and then by segment, in order from the top.</summary>
public static class OutcomesFigure
{
    private const int MostRows = 60;
    private const int MostPanels = 8;

    // In pixels.
    private const int Width = 320;

    public static Figure Of(OutcomesResult result, Labels labels)
    {
        var effect = result.Effect;
        var shown = result.Leading(MostRows);
        string title = $"{effect.AxisTitle(result.Design == Design.Paired)}, {result.Direction}";

        // The effects' axis is the only one of numbers, so either range fixes it.
        var sketch = new Sketch(labels with { EffectRange = labels.EffectRange ?? labels.ValueRange });
        bool isLog = effect.SuitsLogAxis(shown, sketch.Labels);
        if (!isLog) CallersAxes.RefuseUnlessPositive(labels, [effect.NoEffect, .. Axes.Extremes(shown)]);
        void AddPanel(int place, Plotted[] rows, string? outcome)
        {
            var (drawn, axis) =
                sketch.EffectsWithAxis(labels.WithValue(title), rows, [effect.NoEffect], Extent.Across(Width), isLog);
            sketch.AddForest((place, 0), Width, drawn, axis, [effect.NoEffect], title: outcome);
        }

        // An outcome with several rows gets its own axis if its units or its margin may differ from the next one's.
        var byOutcome = shown.GroupBy(row => row.Name).ToArray();
        bool hasUnits = effect is LocationDifference || effect.IsShift;
        bool isNested = result.HasSeveralComparisons || shown.Any(row => row.Segment is not null);
        bool hasPanels = byOutcome.Length is > 1 and <= MostPanels && ((isNested && hasUnits) || !SharesMargin(shown));
        Explain(sketch, result, shown, sharesAxis: hasUnits && !hasPanels && byOutcome.Length > 1);
        if (hasPanels)
        {
            foreach (var (place, rows) in byOutcome.Index())
                AddPanel(place, Rows(result, [.. rows], isNested), isNested ? rows.Key : null);
        }
        else
        {
            IEnumerable<Plotted> Headed(IGrouping<string, OutcomeEstimate> rows) =>
                Rows(result, [.. rows], isNested, withMargin: SharesMargin(shown)).Prepend(Plotted.Heading(rows.Key));

            if (isNested && byOutcome.Length > 1) AddPanel(0, [.. byOutcome.SelectMany(Headed)], outcome: null);
            else AddPanel(0, Rows(result, shown, isNested), isNested ? shown[0].Name : null);
        }

        var listed = shown.Select(outcome => $"{outcome.Title} {Prose.WithInterval(outcome, result.Level)}");
        return sketch.Finish($"Forest plot of {Prose.Count(shown.Length, result.Noun)}. {title}: {Wording.Some(listed)}.");
    }

    private static bool SharesMargin(OutcomeEstimate[] rows) =>
        rows.Where(row => row.Estimate is not null).Select(row => row.Equivalence?.Margin).Distinct().Count() <= 1;

    // A verdict stands in its row's label, since one caption cannot give those of many rows and margins.
    private static Plotted[] Rows(OutcomesResult result, OutcomeEstimate[] rows, bool isNested, bool withMargin = true)
    {
        bool hasBand = withMargin && SharesMargin(rows);
        Plotted Row(OutcomeEstimate row)
        {
            string? arms = result.HasOneReference ? row.X : $"{row.X} {result.Effect.Link} {row.Y}";
            string?[] parts = isNested ? [row.Segment, result.HasSeveralComparisons ? arms : null] : [row.Name];
            string label = string.Join(": ", parts.OfType<string>().DefaultIfEmpty("all"));
            if (row.Equivalence is { } judged) label += $" ({judged.Words})";
            return new(label, row) { Equivalence = hasBand ? row.Equivalence : null, TellsVerdict = true };
        }

        return Array.ConvertAll(rows, Row);
    }

    private static void Explain(Sketch sketch, OutcomesResult result, OutcomeEstimate[] shown, bool sharesAxis)
    {
        int count = result.Outcomes.Count;
        sketch.NoteMethod(Array.ConvertAll(shown, row => new Plotted(row.Name, row)), result.Level, result.Widening switch
        {
            Widening.Bonferroni => ", simultaneous (Bonferroni)",
            Widening.MaxStatistic => ", simultaneous (max statistic)",
            _ => count > 1 ? ", not adjusted for their number" : "",
        });
        if (count > shown.Length)
            sketch.Note($"Of {Prose.Count(count, result.Noun)}, only {result.NameOfLeading(shown.Length)} are drawn.");
        if (sharesAxis) sketch.Note("The outcomes share one axis, whatever their units are.");
        if (result.HasMismatch) sketch.Note("Caution: the groups' sizes do not fit the allocation.");
    }
}
