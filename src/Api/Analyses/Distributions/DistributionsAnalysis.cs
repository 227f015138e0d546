using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Distributions;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Distributions;

internal sealed class DistributionsAnalysis : Analysis<DistributionsRequest, DistributionsResponse>
{
    public override string Route => "distributions";

    public override Topic Topic => Topic.Distributions;

    public override string Title => "Describe and draw groups";

    public override string Description =>
        "What do the data look like? Gives each group's centre, spread and shape, and draws the groups as strips, violins, densities, " +
        "boxes, linked pairs or beside five kinds of error bar. The example is the sepal lengths of the three species in Fisher's iris " +
        "data.";

    protected override Work<DistributionsResponse> Plan(DistributionsRequest request, Warnings warnings)
    {
        var groups = Groups.From(request.Groups, request.Paired, request.NewRepetition(), warnings, minimum: 1);
        var labels = request.ToLabels();
        var intervals = request.ToOptions(request.Interval);
        var plan = new DistributionsPlan(groups, request.Paired, request.Display, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new DistributionsResponse
            {
                Summary = Sentence.Of(labels.Value ?? "Values", Prose.Count(groups.Length, "group"), result.Summaries.Select(Describe)),
                Groups = result.Summaries,
                Notes = new()
                {
                    Approach = "Each group was described by its mean, standard deviation, median and quantiles.",
                },
                Plot = request.IncludePlot ? DistributionsFigure.Of(result, request.Display, labels) : null,
            };
        });
    }

    private static string Describe(DistributionSummary group)
    {
        string Number(double? value) => Prose.Number(value, group.StandardDeviation ?? 0);
        return $"{group.Name} (n = {group.N:N0}) had mean {Number(group.Mean)} (SD {Number(group.StandardDeviation)}) " +
            $"and median {Number(group.Median)} (quartiles {Number(group.Quartiles[0])} to {Number(group.Quartiles[2])})";
    }
}
