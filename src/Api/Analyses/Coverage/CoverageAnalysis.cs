using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.Coverage;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.Coverage;

internal sealed class CoverageAnalysis : Analysis<CoverageRequest, CoverageResponse>
{
    public override string Route => "simulations/coverage";

    public override Topic Topic => Topic.Simulations;

    public override string Title => "How often does an interval really cover?";

    public override string Description =>
        "Repeats an experiment on a named population, or on your own values, and counts how often each kind of interval holds the true " +
        "value. The example shows how intervals for the mean fare with small, skewed samples.";

    public override string HowToCostLess => "Lower experiments, resamples or n.";

    protected override Work<CoverageResponse> Plan(CoverageRequest request, Warnings warnings)
    {
        var population = Population.From(request.Population, warnings);
        var labels = request.ToLabels();
        var options = request.ToOptions(IntervalKind.Percentile);
        var simulation = new CoverageSimulation(
            population, request.ToStatistic(request.Statistic, warnings), request.N, request.Experiments, request.Intervals, options);

        // The samples are random even when nothing is resampled, so the answer always repeats the seed.
        return new(simulation.Cost, Resampled: true, compute =>
        {
            var result = simulation.Run(compute, warnings);
            return new CoverageResponse
            {
                Summary = Sentence.Of(
                    $"Coverage of {options.Level} intervals for the {result.Title} of {population.Title}",
                    $"{Prose.Count(result.Experiments, "experiment")} of n = {result.N:N0}",
                    result.Intervals.Select(kind => $"{CoverageSimulation.TitleOf(kind.Key)} {100 * kind.Value.Coverage:0.0}%"),
                    simulation.Resamples ? Prose.Resampling(options) : $"seed {options.Seed}"),
                Effect = Names.Of(request.Statistic),
                TrueValue = IntervalEstimate.Defined(result.TrueValue),
                Intervals = result.Intervals,
                Notes = new()
                {
                    Approach = $"We simulated {Prose.Count(result.Experiments, "experiment")} of n = {result.N:N0} from " +
                        $"{population.Title}, and counted how often each {options.Level} interval held the true {result.Title}.",
                },
                Plot = request.IncludePlot ? CoverageFigure.Of(result, labels) : null,
            };
        });
    }
}
