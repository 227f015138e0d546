using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

internal sealed class ListedPopulation(Sample values) : Population
{
    public override string Title => $"a population of {Prose.Count(values.Count, "given value")}";

    internal override double Draw(ref RandomStream random) => values.Values[random.Below(values.Count)];

    internal override Cost Check(Statistic statistic) =>
        Cost.Sorting(values.Count) + statistic.CostOf(values.Count, linked: false, Resampler.None);

    // Harrell and Davis estimate the quantile itself.
    internal override double TrueValue(Statistic statistic) =>
        statistic.Probability is { } p
            ? RankWeights.Quantile(values.Count, p).Of(values.Sorted)
            : statistic.Of(new Column(values), Resampler.None).Estimate;
}
