using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.MetaAnalysis;

internal static class MetaAnalysisSentence
{
    public static string Of(MetaAnalysisResult result, Labels labels) => Sentence.Of(
        $"Combined {result.Effect.TitleFor(labels.X, labels.Y)}", MetaAnalysisResult.Count(result.K), Findings(result));

    private static IEnumerable<string> Findings(MetaAnalysisResult result)
    {
        var level = result.Options.Level;
        var combined = result.Combined;
        yield return $"{Prose.WithInterval(combined, level)} ({result.Method}, {Prose.PValue(combined.PValue)})";

        if (result.Prediction is { } prediction)
            yield return $"{level} prediction interval {Prose.Bounds(new() { Lower = prediction.Lower, Upper = prediction.Upper })}";
        yield return result.Heterogeneity.InWords(result.Effect.Scale);

        if (result.Subgroups is not { } subgroups) yield break;
        yield return Comparison(subgroups, result);
        foreach (var subgroup in subgroups.Estimates)
            yield return $"{subgroup.Name} ({MetaAnalysisResult.Count(subgroup.K)}) {Prose.WithInterval(subgroup, level)}";
    }

    private static string Comparison(SubgroupResult subgroups, MetaAnalysisResult result)
    {
        string p = Prose.PValue(subgroups.Test.PValue);
        if (subgroups.Difference is not { } difference) return $"between subgroups {p}";

        var scale = result.Effect.Scale;
        string link = scale == PoolingScale.Log ? "over" : "minus";
        string remark = scale == PoolingScale.FisherZ ? scale.Remark : "";
        string direction = $"{subgroups.Estimates[0].Name} {link} {subgroups.Estimates[1].Name}{remark}";
        return $"{direction} {Prose.WithInterval(difference, result.Options.Level)} ({p})";
    }
}
