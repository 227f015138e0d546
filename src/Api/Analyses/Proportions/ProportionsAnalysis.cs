using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Proportions;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Proportions;

internal sealed class ProportionsAnalysis : Analysis<ProportionsRequest, ProportionsResponse>
{
    public override string Route => "proportions";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Event rates in one or more groups";

    public override string Description =>
        "How common is an event in each group, and how far apart are the groups? Gives each rate, and the risk " +
        "difference, risk ratio, odds ratio, Cohen's h or percent change with the number needed to treat, for " +
        "independent or paired groups. The example counts deaths in a trial of two treatments after surgery for " +
        "colon cancer (Moertel and others 1995; colon in R's survival package).";

    public override string HowToCostLess => "Ask for fewer comparisons, or leave margin out.";

    protected override Work<ProportionsResponse> Plan(ProportionsRequest request, Warnings warnings)
    {
        var design = new ProportionsDesign(request.Groups, request.ToChoice(), request.Paired, warnings, request.NewRepetition());
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var plan = new ProportionsPlan(design, request.Effect, request.Combine, request.ToCompareOptions(), warnings);

        return new(plan.Cost, Resampled: false, compute =>
        {
            var result = plan.Run(compute, warnings);
            if (result.Disagree) warnings.About("combined").Add(WarningCode.Heterogeneous, Combining.Disagreement);
            return new ProportionsResponse
            {
                Summary = new ProportionsSentence(result, intervals).ToString(),
                Effect = Names.Of(request.Effect),
                Groups = result.Groups,
                Comparisons = result.Comparisons,
                ComparisonLevel = request.Simultaneous ? result.ComparisonLevel.Value : null,
                Combined = result.Combined,
                Plot = request.IncludePlot ? ProportionsFigure.Of(result, labels) : null,
            };
        });
    }
}
