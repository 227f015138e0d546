using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>What to know before quoting a pooled result. The limits are from docs/coverage.md.</summary>
internal sealed class PoolingWarnings(MetaAnalysisResult result, Warnings warnings)
{
    private const int FewestForRandomEffects = 5;
    private const double DominantShare = 0.5;
    private const double MostWidening = 2;
    private const double UnlikelyAgreement = 0.005;

    // Q has little power, so it is usually read at this level.
    private const double LevelOfQ = 0.1;

    private static readonly Remedy WithoutHartungKnapp = new() { HartungKnapp = false };

    // The studies' own rows do not depend on how they are pooled.
    private Warnings OfPooled => warnings.About(
        "combined", "fixed", "prediction", "heterogeneity.tauSquared", "heterogeneity.iSquared",
        "subgroups", "subgroupTest", "subgroupDifference");

    public void Add(Study[] used, Pooling pooling, Pooling fixedEffect)
    {
        if (result.Options.Method == MetaMethod.Fixed) WarnOfDisagreement();
        else if (pooling is ClassicPooling classic) WarnOfClassicIntervals(used, classic, (ClassicPooling)fixedEffect);

        if (result.Options.Textbook) WarnOfTauSquared();
        else if (used[0].Input.X?.Events is null) WarnOfAgreement();
        WarnOfNoWidth();
        WarnOfNullBounds();
    }

    private void WarnOfClassicIntervals(Study[] used, ClassicPooling pooling, ClassicPooling fixedEffect)
    {
        if (result.K < FewestForRandomEffects) WarnOfFewStudies();
        else
        {
            WarnOfDominance(used, fixedEffect);
            WarnOfPrediction(pooling);
        }
        if (pooling.Reach < fixedEffect.Reach) WarnOfNarrowness();
    }

    private void WarnOfDisagreement()
    {
        double p = result.Heterogeneity.PValue;
        if (p >= LevelOfQ) return;
        OfPooled.Add(WarningCode.Heterogeneous,
            $"The studies seem to differ by more than chance (Q has {Prose.PValue(p)}), so the fixed-effect " +
            "interval is for these studies alone. To go beyond them, set method to reml.",
            new Remedy { Method = Names.Of(MetaMethod.Reml) });
    }

    private void WarnOfFewStudies()
    {
        string fault = result.Options.HartungKnapp == true ? "very wide, or by luck too narrow" : "much too narrow";
        OfPooled.Add(WarningCode.SmallSample,
            $"{MetaAnalysisResult.Count(result.K)} say little of how true effects vary. " +
            $"τ² and I² are rough, and the combined and prediction intervals can be {fault}.");
    }

    private void WarnOfDominance(Study[] used, Pooling fixedEffect)
    {
        var largest = used.MinBy(study => study.Finding!.Value.Error)!;
        if (fixedEffect.Shares().Max() <= DominantShare) return;
        OfPooled.Add(WarningCode.DominantStudy,
            $"One study, {largest.Name}, is more precise than all the others together. Its weight then hangs on τ², " +
            "and the pooled intervals are often too narrow. Report the result without it too.");
    }

    private void WarnOfPrediction(ClassicPooling pooling)
    {
        if (!(pooling.PredictionAtWorst() > MostWidening)) return;
        OfPooled.Add(WarningCode.RoughPrediction,
            "The prediction interval takes τ² as known. At τ²'s upper bound it would be over twice as wide.");
    }

    private void WarnOfNarrowness() => OfPooled.Add(WarningCode.NarrowInterval,
        "The studies agree so well that Hartung and Knapp's interval is narrower than the fixed-effect one, " +
        "which may be luck. To be cautious, set hartungKnapp to false.",
        WithoutHartungKnapp);

    // Counts are not judged, because few events often agree exactly.
    private void WarnOfAgreement()
    {
        if (result.Heterogeneity.PValue < 1 - UnlikelyAgreement) return;
        warnings.Add(WarningCode.Undefined,
            "The studies agree far better than their standard errors allow. " +
            "Check for repeated studies, and for standard deviations given as standard errors.");
    }

    private void WarnOfTauSquared()
    {
        var share = result.Heterogeneity.ISquared;
        if (share.Upper == 0)
        {
            warnings.Add(WarningCode.Undefined,
                "The studies agree better than chance allows, so the intervals of τ² and I² are empty, and given as " +
                "0 to 0. Check for repeated studies, and for standard deviations given as standard errors.");
        }
        else if (share.Estimate < share.Lower || share.Estimate > share.Upper)
        {
            OfPooled.Add(WarningCode.Heterogeneous,
                "τ² lies outside its own interval, which happens when precise and imprecise studies scatter " +
                "differently. Look for outliers in the funnel plot.");
        }
    }

    private void WarnOfNoWidth()
    {
        bool isOfAll = result.Combined.StandardError == 0;
        if (!isOfAll && result.Subgroups?.Estimates[0].StandardError != 0) return;
        warnings.Add(WarningCode.Undefined,
            $"{(isOfAll ? "All the studies" : "The studies of each subgroup")} have the same estimate, so Hartung and " +
            "Knapp's interval has no width and no p-value. Set hartungKnapp to false.",
            WithoutHartungKnapp);
    }

    private void WarnOfNullBounds()
    {
        // A study's own ratio has no upper bound whenever its second arm has no events, which needs no warning.
        bool hasOpenRatios = !result.Options.IsClassic && result.Effect.Ratio is not null;
        var used = result.Studies.Where(study => study.Estimate is not null && !hasOpenRatios);
        IntervalEstimate?[] intervals =
            [.. used, result.Combined, .. result.Subgroups?.Estimates ?? [], result.Subgroups?.Difference];
        bool lacksBound = intervals.Any(one => one is { Lower: null } or { Upper: null })
            || result.Prediction is { Lower: null } or { Upper: null };
        if (hasOpenRatios && intervals.Any(one => one is { Estimate: null }))
        {
            warnings.Add(WarningCode.Undefined,
                $"The same cell is empty in all the studies of a pooled {result.Effect.Title}, so that ratio is " +
                "infinite and has no upper bound. The effect riskDifference has both bounds.");
        }
        else if (lacksBound || result.Heterogeneity.TauSquared is { Estimate: null } or { Lower: null } or { Upper: null })
            warnings.Add(WarningCode.Undefined, "A bound, or τ², is too large or too small to be a number, and is null.");
    }
}
