using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>A row a study, by subgroup, over the combined estimate and the prediction interval.</summary>
public static class ForestFigure
{
    private const int Width = 300;
    private const int MostStudies = 100;
    private const int MostSubgroups = 20;
    private const double LeastPrintedWeight = 0.001;

    // The axis holds an interval of up to this many times the usual span. A longer one ends in an arrow.
    private const double LongestHeld = 4;

    public static Figure Of(MetaAnalysisResult result, Labels labels)
    {
        var scale = result.Effect.Scale;
        var sketch = new Sketch(labels.WithEffectAsValue(isLog: scale == PoolingScale.Log));
        var studies = Heaviest(result.Studies);
        Plotted[] rows = [.. StudyRows(studies, result.Subgroups, labels.Group ?? "Subgroup"), .. PooledRows(result)];

        string title = Prose.Capitalised(result.Effect.TitleFor(labels.X, labels.Y));
        double[] noEffect = [scale.Back(0)];
        var (_, axis) = sketch.EffectsWithAxis(
            labels.WithValue(title), Held(rows, scale), noEffect, Extent.Across(Width), isLog: scale == PoolingScale.Log);
        if (scale == PoolingScale.FisherZ) axis = axis.WithTicksAt(r => Math.Abs(r) <= 1);
        sketch.AddForest((0, 0), Width, rows, axis, noEffect);

        Explain(sketch, result, drawn: studies.Length);
        return sketch.Finish(
            $"Forest plot of {MetaAnalysisResult.Count(result.K)}. " +
            $"{title}: {Prose.WithInterval(result.Combined, result.Options.Level)}.");
    }

    private static StudyEstimate[] Heaviest(IReadOnlyList<StudyEstimate> studies)
    {
        var byWeight = Enumerable.Range(0, studies.Count).OrderByDescending(i => studies[i].Weight);
        return [.. byWeight.Take(MostStudies).Order().Select(i => studies[i])];
    }

    private static IEnumerable<Plotted> StudyRows(StudyEstimate[] studies, SubgroupResult? subgroups, string kind)
    {
        if (subgroups is null || subgroups.Estimates.Count > MostSubgroups) return studies.Select(RowOf);

        // A subgroup whose studies were all left out has rows, but no estimate.
        var pooled = subgroups.Estimates.ToDictionary(subgroup => subgroup.Name);
        var members = studies.ToLookup(study => study.Subgroup!, RowOf);
        List<Plotted> rows = [];
        foreach (string name in pooled.Keys.Union(members.Select(own => own.Key)))
        {
            rows.Add(Plotted.Heading($"{kind}: {name}"));
            rows.AddRange(members[name]);
            if (pooled.TryGetValue(name, out var subgroup))
                rows.Add(new($"Pooled, {MetaAnalysisResult.Count(subgroup.K)}", subgroup) { IsPooled = true });
        }
        return rows;
    }

    private static Plotted RowOf(StudyEstimate study)
    {
        if (study.StandardError is null) return new($"{study.Name} (left out)", study);
        string weight = study.Weight < LeastPrintedWeight ? "<0.1" : FormattableString.Invariant($"{100 * study.Weight:0.0}");
        return new($"{study.Name} ({weight}%)", study) { Weight = study.Weight };
    }

    private static IEnumerable<Plotted> PooledRows(MetaAnalysisResult result)
    {
        yield return new($"Combined, {MetaAnalysisResult.Count(result.K)}", result.Combined) { IsPooled = true };
        if (result.Prediction is { } prediction) yield return Plotted.Range("Prediction", prediction.Lower, prediction.Upper);
    }

    /// <summary>The rows without the intervals that would squeeze all the others, as that of two studies can.</summary>
    private static Plotted[] Held(Plotted[] rows, PoolingScale scale)
    {
        double Length(Plotted row) =>
            scale.Onto(row.Estimate.Upper ?? double.NaN) - scale.Onto(row.Estimate.Lower ?? double.NaN);

        // A study with an empty cell can have a ratio of 0 or infinity, and an interval that is open on that side.
        Plotted[] studies = [.. rows.Where(row => row.Weight is not null && double.IsFinite(Length(row))).OrderBy(Length)];
        if (studies.Length == 0) return rows;

        double[] values = [.. studies.Select(row => scale.Onto(row.Estimate.Estimate!.Value))];
        double usualSpan = values.Max() - values.Min() + Length(studies[(studies.Length - 1) / 2]);
        bool IsOpenRatio(Plotted row) => scale == PoolingScale.Log && row.Estimate.Estimate is null or 0 && !row.IsRange;
        return Array.ConvertAll(rows, row => Length(row) <= LongestHeld * usualSpan || IsOpenRatio(row)
            ? row
            : row with { Estimate = row.Estimate with { Lower = null, Upper = null } });
    }

    private static void Explain(Sketch sketch, MetaAnalysisResult result, int drawn)
    {
        var level = result.Options.Level;
        sketch.Note($"Bars: {level} confidence intervals. Box area and percentage: a study's weight in the combination.");
        sketch.Note($"Diamond{(result.Subgroups is null ? "" : "s")}: {result.Method}.");
        string caveat = result.Options.IsClassic ? ", taking τ² as known" : "";
        if (result.Prediction is not null)
            sketch.Note($"Prediction: the {level} interval for a new study's true effect{caveat}.");
        sketch.Note($"{result.Heterogeneity.InWords(result.Effect.Scale)}.");
        if (result.Subgroups is { } subgroups) sketch.Note($"Between subgroups: {Prose.PValue(subgroups.Test.PValue)}.");

        if (drawn < result.Studies.Count) sketch.Note($"Only the {drawn} heaviest studies are drawn; all are pooled.");
        if (result.Subgroups?.Estimates.Count > MostSubgroups) sketch.Note("The subgroups are too many to draw.");
    }
}
