using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Planning;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Planning;

internal sealed class PlanningAnalysis : Analysis<PlanningRequest, PlanningResponse>
{
    public override string Route => "planning";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Plan a study's size, for precision or for power";

    public override string Description =>
        "How many participants does a study need? Give marginOfError or power to find n, or n to find what it buys. " +
        "The example plans to repeat the sleep trial of Cushny and Peebles (1905), as printed by Student (1908): " +
        "its SDs are about 1.9 hours, and its pairs correlate at 0.8.";

    public override string HowToCostLess => "Leave assurance out.";

    protected override Work<PlanningResponse> Plan(PlanningRequest request, Warnings warnings)
    {
        var labels = request.ToLabels();
        var plan = new SizePlan(AssumptionsOf(request), TargetOf(request), request.ToLevel());
        return new(plan.Cost, Resampled: false, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new PlanningResponse
            {
                Summary = Sentence.Of($"Plan for {result.Subject}", result.Sizes, Findings(result)),
                Effect = Names.Of(request.Effect),
                N = result.Answer.N,
                Total = result.Answer.Total,
                MarginOfError = result.Answer.MarginOfError,
                AssuredMarginOfError = result.Answer.AssuredMarginOfError,
                Power = result.Answer.Power,
                Curve = result.Curve,
                Notes = new()
                {
                    Approach = $"We planned the study's size for {result.Subject}. " +
                        $"Its precision is the margin of error of a {request.ToLevel()} confidence interval.",
                },
                Plot = request.IncludePlot ? PlanningFigure.Of(result, labels) : null,
            };
        });
    }

    private static Assumptions AssumptionsOf(PlanningRequest request) => new()
    {
        Effect = request.Effect,
        Design = request.Design,
        Expected = request.Expected,
        StandardDeviation = request.StandardDeviation,
        Correlation = request.Correlation,
        Proportions = request.Proportions,
        Textbook = request.Textbook,
    };

    private static Target TargetOf(PlanningRequest request) => new()
    {
        MarginOfError = request.MarginOfError,
        Power = request.Power,
        N = request.N,
        Assurance = request.Assurance,
    };

    /// <summary>What was aimed at comes first.</summary>
    private static List<string> Findings(PlanningResult result)
    {
        var answer = result.Answer;
        string proviso = result.MayWiden ? " if the sample looks normal" : "";
        string chance = result.Target.Assurance is { } assurance
            ? $"and at most {Prose.Number(answer.AssuredMarginOfError)} with {Prose.Percent(assurance)} assurance{proviso}"
            : $"which {result.ShareExceeding} of such studies will exceed";
        List<string> findings = [$"a {result.Level} CI with a margin of error of {Prose.Number(answer.MarginOfError)}, {chance}"];
        if (answer.Power is not { } power) return findings;

        string test = $"{PlanningResult.PowerInWords(power)} power in a two-sided test at α = {Prose.AsGiven(result.Level.Alpha)}";
        findings.Insert(result.Target.Power is null ? findings.Count : 0, test);
        return findings;
    }
}
