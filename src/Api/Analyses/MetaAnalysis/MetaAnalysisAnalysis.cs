using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.MetaAnalysis;
using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.MetaAnalysis;

internal sealed class MetaAnalysisAnalysis : Analysis<MetaAnalysisRequest, MetaAnalysisResponse>
{
    public override string Route => "meta-analysis";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Combine studies in a meta-analysis";

    public override string Description =>
        "Pools studies given a row each, as an estimate or ratio with its standard error, variance or bounds, " +
        "two groups' means or events, or r and n. " +
        "Gives their mean effect, how much they differ and where a new study should fall, with a forest or funnel plot. " +
        "The example is 13 trials of the BCG vaccine against tuberculosis (Colditz and others, 1994).";

    public override string HowToCostLess => "Send fewer studies.";

    protected override Work<MetaAnalysisResponse> Plan(MetaAnalysisRequest request, Warnings warnings)
    {
        InputException.ThrowIf(request.Interval is not (IntervalKind.Auto or IntervalKind.Exact or IntervalKind.Robust), "interval",
            "The intervals of a meta-analysis come from formulas. Leave interval out, and choose with method and hartungKnapp.");
        var labels = request.ToLabels();
        var options = PoolingOptions.From(request.Method, request.HartungKnapp, request.ToLevel(), request.Textbook);
        var plan = new MetaAnalysisPlan(request.ToStudyList().Settle(warnings), request.Effect, options);
        Func<MetaAnalysisResult, Labels, Figure> draw = request.Display == MetaDisplay.Funnel ? FunnelFigure.Of : ForestFigure.Of;

        return new(plan.Cost, Resampled: false, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new MetaAnalysisResponse
            {
                Summary = MetaAnalysisSentence.Of(result, labels),
                Effect = Names.Of(result.Effect.Name),
                K = result.K,
                Scale = result.Effect.Scale.Name,
                Studies = result.Studies,
                Combined = result.Combined,
                Fixed = result.Fixed,
                Prediction = result.Prediction,
                Heterogeneity = result.Heterogeneity,
                Subgroups = result.Subgroups?.Estimates,
                SubgroupTest = result.Subgroups?.Test,
                SubgroupDifference = result.Subgroups?.Difference,
                Notes = new()
                {
                    Approach = $"We pooled {MetaAnalysisResult.Count(result.K)} ({result.Method}). " +
                        "Heterogeneity was described by Cochran's Q, τ² and I².",
                    IsSpecified = request.HartungKnapp is not null || request.Method != MetaMethod.Reml,
                },
                Plot = request.IncludePlot ? draw(result, labels) : null,
            };
        });
    }
}
