using EstimationApi.Domain.Reporting;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Domain.Analyses.MetaAnalysis;

/// <summary>What to know about the studies themselves.</summary>
internal static class StudyWarnings
{
    private const int FewestForBias = 4;
    private const double RiskRatiosPerCount = 2;
    private const double OddsRatiosPerCount = 10;

    public static void Add(Study[] studies, MetaAnalysisResult result, Warnings warnings)
    {
        WarnOfRepeatedNames(studies, warnings);
        if (studies[0].Input.X?.Events is not null) WarnOfCounts(studies, result, warnings);
        if (result.Options.IsClassic && HasBias(studies, result))
        {
            warnings.Add(WarningCode.SmallSample,
                "The studies are many but small, so their weights depend on their results. That can pull the combined " +
                $"{result.Effect.Title} toward no effect, by more than its interval allows for.");
        }
    }

    // The bias stays as studies are added, while the interval shrinks. The limits are from docs/coverage.md.
    private static bool HasBias(Study[] studies, MetaAnalysisResult result)
    {
        var used = studies.Where(study => study.Finding is not null).Select(study => study.Input);
        if (result.Effect.Scale == PoolingScale.Log && studies[0].Input.X is not null)
        {
            double typicalCount = used.Select(study => new StudyCounts(study).SmallestCell).Median();
            bool isOfOdds = result.Effect == StudyEffect.Named(MetaEffect.OddsRatio);
            double studiesPerCount = isOfOdds ? OddsRatiosPerCount : RiskRatiosPerCount;
            return result.K > Math.Max(FewestForBias, studiesPerCount * typicalCount);
        }
        if (result.Effect != StudyEffect.Named(MetaEffect.HedgesG)) return false;

        double g = result.Combined.Estimate ?? 0;
        double typicalSize = used.Select(study => (double)study.X!.N!.Value + study.Y!.N!.Value).Median();
        return result.K > Math.Max(FewestForBias, typicalSize / (g * g));
    }

    private static void WarnOfRepeatedNames(Study[] studies, Warnings warnings)
    {
        Study[] repeated = [.. studies.GroupBy(study => study.Name).Where(alike => alike.Count() > 1).Select(Enumerable.First)];
        if (repeated.Length == 0) return;
        warnings.Add(WarningCode.AmbiguousName,
            $"More than one study has the name {Study.List(repeated)}. All were pooled as independent. " +
            "If some share participants, the intervals are too narrow: give one result for each sample.");
    }

    private static void WarnOfCounts(Study[] studies, MetaAnalysisResult result, Warnings warnings)
    {
        Study[] leftOut = Array.FindAll(studies, study => study.Finding is null);
        if (leftOut.Length > 0)
        {
            warnings.Add(WarningCode.Undefined,
                $"Left out {Study.List(leftOut)}: with no events, or only events, a study has no {result.Effect.Title}.");
        }

        Study[] corrected = [.. studies.Except(leftOut).Where(study => new StudyCounts(study.Input).SmallestCell == 0)];
        if (corrected.Length > 0 && result.Options.IsClassic)
        {
            warnings.Add(WarningCode.Substituted,
                $"Added 0.5 to all four counts of {Study.List(corrected)}, since one of them is 0.");
        }
    }
}
