using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>Compares groups whose values lie in clusters. The clusters are the independent units.</summary>
public sealed class NestedPlan
{
    private readonly NestedDesign design;
    private readonly Weighting weighting;
    private readonly Statistic statistic;
    private readonly NestedOptions options;
    private readonly ClusterSummaries summaries;
    private readonly PooledMean[] pooled;

    // Other summaries take a sort, so they wait for the run. Until then the means stand in for them.
    private readonly ComparisonsPlan ofMeans;

    public NestedPlan(
        NestedDesign design, Weighting weighting, Statistic statistic, NestedOptions options, Warnings warnings)
    {
        if (weighting == Weighting.Value) RefuseWhatNeedsSummaries(design, statistic, options);
        this.design = design;
        this.weighting = weighting;
        this.statistic = statistic;
        this.options = options;
        summaries = new(statistic);
        pooled = [.. design.Groups.Select(group => new PooledMean(group))];
        ofMeans = Compare(design.Summarised(ClusterSummaries.MeansOf, warnings), warnings);
    }

    /// <summary>What the two groups of every comparison are to each other.</summary>
    public Design EachDesign => ofMeans.EachDesign;

    public bool Resamples => ofMeans.Resamples;

    public int Tests => ofMeans.Tests;

    public Cost Cost => design.Cost + Cost.Sum(design.Groups.Select(summaries.CostOf)) + ofMeans.CostWith();

    /// <summary>What a figure adds: it sorts all the values.</summary>
    public Cost FigureCost => Cost.Sum(design.Groups.Select(group => 2 * Cost.Sorting(group.ValueCount)));

    public NestedResult Run(Compute compute, Warnings warnings)
    {
        ComparisonsPlan PlanOf(ClusterSummaries chosen) =>
            Compare(design.Summarised(group => chosen.Of(group, compute), warnings), warnings);

        var plan = statistic.IsPlainMean ? ofMeans : PlanOf(summaries);
        bool evensOutBias = !options.OfEffect.Textbook && statistic.OrderStatistic is not null && DoubtOfSizes(plan, subsetSize: null) is not null;
        int? subsetSize = evensOutBias ? ClusterSizeCheck.SubsetSizeFor(design.Groups) : null;
        if (subsetSize is not null) plan = PlanOf(new(statistic) { SubsetSize = subsetSize });

        var raised = new Warnings();
        var comparisons = plan.Run(compute, raised);
        if (weighting == Weighting.Cluster) WarnOfSummaries(plan, comparisons, raised, warnings);
        else warnings.Add(raised, remark: null);
        new Adviser(options.Asked.Intervals).Raise([DoubtOfSizes(plan, subsetSize)], warnings);

        NestedGroupSummary[] groups = [.. comparisons.Design.Groups.Select(Describe)];
        WarnOfUndefined(groups, warnings);
        return new(design, weighting, statistic, groups, comparisons, subsetSize);
    }

    private static void RefuseWhatNeedsSummaries(NestedDesign design, Statistic statistic, NestedOptions options)
    {
        design.RefuseWeights("With weighting value, two groups are compared at a time.");
        InputException.ThrowIf(statistic.Kind != StatisticKind.Mean, "statistic",
            "With weighting value, the groups' means are compared. Leave statistic out, or set weighting to cluster.");
        InputException.ThrowIf(options.Asked.PermutationTest, "permutationTest",
            "A permutation test deals out the clusters' summaries. Set weighting to cluster.");
    }

    private static void WarnOfUndefined(NestedGroupSummary[] groups, Warnings warnings)
    {
        string[] names = [.. groups.Where(group => group.Icc is null).Select(group => group.Name)];
        if (names.Length == 0) return;
        warnings.Add(WarningCode.Undefined,
            $"The intraclass correlation and design effect of {Names.Some(names)} are undefined: " +
            "no cluster has two values, or nothing varies.");
    }

    private ComparisonsPlan Compare(ContrastDesign summarised, Warnings warnings)
    {
        PooledMean MeanOf(Column column) => pooled[Array.IndexOf(summarised.Columns, column)];
        EffectPlan OfValues(EffectSize effect, IntervalOptions intervals) => new ValueWeightedPlan(effect, intervals, MeanOf);

        return new(
            summarised, options.Effect, options.OfEffect, options.Asked, warnings, weighting == Weighting.Value ? OfValues : null);
    }

    /// <param name="raised">Has the warnings that any values would have got.</param>
    private void WarnOfSummaries(ComparisonsPlan plan, ComparisonsResult result, Warnings raised, Warnings warnings)
    {
        var basis = plan.Each.Effect.Basis;
        var adviser = new Adviser(options.OfEffect.IntervalsFor(basis, plan.EachDesign, options.Asked.Intervals));
        bool pools = !plan.Each.Resamples && basis.PoolsVariances && options.OfEffect.AssumesEqualVariances;
        if (pools && !raised.Has(WarningCode.UnequalVariances))
        {
            var ofEach = Array.ConvertAll(plan.Comparisons, _ => new Warnings());
            foreach (var (comparison, own) in plan.Comparisons.Zip(ofEach))
                adviser.Raise([SummaryChecks.OfPooling(comparison)], own);
            raised.Gather(ofEach, result.NameOf);
        }
        warnings.Add(raised, $"The values here are the clusters' {statistic.Title}s.");
    }

    private IntervalDoubt? DoubtOfSizes(ComparisonsPlan plan, int? subsetSize) => plan.Comparisons
        .Select((comparison, i) => SummaryChecks.OfSizes(design.GroupsOf(i)[0], design.GroupsOf(i)[^1], statistic, comparison, subsetSize))
        .FirstOrDefault(doubt => doubt is not null);

    private NestedGroupSummary Describe(Group summarised, int index)
    {
        var group = design.Groups[index];
        var correlation = IntraclassCorrelation.Of(group, pooled[index]);
        double mean = weighting == Weighting.Value ? pooled[index].Mean : summarised.Sample.Moments.Mean;
        return new(
            group.Name, group.Clusters.Length, group.ValueCount, mean + 0.0,
            IntervalEstimate.Defined(correlation.Value), IntervalEstimate.Defined(correlation.DesignEffect));
    }
}
