using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Coverage;

/// <summary>The caller's own values, drawn with replacement.</summary>
internal sealed class ListedPopulation(Sample values) : Population
{
    public override string Title => $"a population of {Prose.Count(values.Count, "given value")}";

    internal override double Draw(ref RandomStream random) =>
        values.Values[random.Below(values.Count)];

    internal override Cost Check(Statistic statistic) =>
        Cost.Sorting(values.Count) + statistic.CostOf(values.Count, linked: false, Resampler.None);

    internal override double TrueValue(Statistic statistic)
    {
        // Harrell and Davis estimate the quantile itself.
        if (statistic.Probability is { } p)
            return RankWeights.Quantile(values.Count, p).Of(values.Sorted);

        // The values are the whole population, whose variance divides by their number.
        double varianceShare = (values.Count - 1.0) / values.Count;
        double scale = statistic.Kind switch
        {
            StatisticKind.Variance => varianceShare,
            StatisticKind.StandardDeviation => Math.Sqrt(varianceShare),
            _ => 1,
        };
        return scale * statistic.Of(new Column(values), Resampler.None).Estimate;
    }
}
