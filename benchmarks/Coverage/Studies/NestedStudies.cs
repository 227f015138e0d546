using EstimationApi.Domain.Analyses.Nested;
using EstimationApi.Domain.Analyses.Nested.Shift;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;

namespace EstimationApi.Coverage.Studies;

/// <summary>Here n counts clusters. They have 30% of the scores' variance, of which pairs share half.</summary>
internal static class NestedStudies
{
    private const double Shift = 0.5;
    private const double ClusterShare = 0.3;
    private const int ClustersForTruth = 10_000;

    private static readonly Sizes Equal = new(OfX: _ => 10, OfY: _ => 10);
    private static readonly Sizes Uneven = new(OfX: UnevenSize, OfY: UnevenSize);
    private static readonly Sizes Large = new(OfX: _ => 40, OfY: _ => 40);

    // The true value is that of clusters that all have the smaller size.
    private static readonly Sizes Unbalanced = new(OfX: _ => 5, OfY: trial => trial.SeeksTruth ? 5 : 40);
    private static readonly Sizes LargeUnbalanced = new(OfX: _ => 30, OfY: trial => trial.SeeksTruth ? 30 : 100);

    public static IEnumerable<Study> All =>
    [
        Study.Covering("cluster means", trial => Compare(trial, Equal, paired: false)),
        Study.Covering("paired", trial => Compare(trial, Equal, paired: true)),
        Study.Covering("medians, 5 against 40 values", trial => Compare(trial, Unbalanced, paired: false, StatisticKind.Median)),
        Study.Covering("all values", trial => CompareValues(trial, Effect.MeanDifference, paired: false)),
        Study.Covering("paired", trial => CompareValues(trial, Effect.MeanDifference, paired: true)),
        Study.Covering("percentChange", trial => CompareValues(trial, Effect.PercentChange, paired: false)),
        Study.Covering("shift at 0.5", trial => ShiftAt(trial, 0.5, Large, paired: false)),
        Study.Covering("at 0.9, paired", trial => ShiftAt(trial, 0.9, Large, paired: true)),
        Study.Covering("at 0.9, 30 against 100 values", trial => ShiftAt(trial, 0.9, LargeUnbalanced, paired: false)),
    ];

    // From 1 up, about 8 on average, and a few far larger.
    private static int UnevenSize(Trial trial) => (int)Math.Ceiling(5 * Math.Exp(trial.Score()));

    private static ComparisonEstimate Compare(Trial trial, Sizes sizes, bool paired, StatisticKind statistic = StatisticKind.Mean) =>
        Run(trial, DesignOf(trial, sizes, paired), Weighting.Cluster, statistic, Effect.MeanDifference);

    private static ComparisonEstimate CompareValues(Trial trial, Effect effect, bool paired)
    {
        // A ratio needs a mean well above 0.
        double offset = effect == Effect.PercentChange && trial.Population.Shape(-1) < 0 ? 5 : 0;
        return Run(trial, DesignOf(trial, Uneven, paired, offset), Weighting.Value, StatisticKind.Mean, effect);
    }

    private static ComparisonEstimate Run(Trial trial, NestedDesign design, Weighting weighting, StatisticKind statistic, Effect effect)
    {
        var options = new NestedOptions(effect, trial.Effects, new(trial.Options));
        var plan = new NestedPlan(design, weighting, Statistic.From(statistic), options, trial.Warnings);
        return plan.Run(trial.Compute, trial.Warnings).Comparisons.Comparisons[0];
    }

    private static QuantileShift ShiftAt(Trial trial, double probability, Sizes sizes, bool paired)
    {
        var plan = new NestedShiftPlan(DesignOf(trial, sizes, paired), [probability], Statistic.UsualTrim, trial.Options);
        return plan.Run(trial.Compute, trial.Warnings).Quantiles[0];
    }

    private static NestedDesign DesignOf(Trial trial, Sizes sizes, bool paired, double offset = 0)
    {
        bool isUnequal = trial.Population.IsUnequal;
        int count = Math.Min(trial.N, ClustersForTruth);
        double[] shared = [.. Enumerable.Range(0, count).Select(_ => trial.Score())];

        NestedGroupInput Group(int clusters, Func<Trial, int> sizeOf, double shift, double spread)
        {
            ClusterInput Cluster(int index)
            {
                double own = paired ? (shared[index] + trial.Score()) / Math.Sqrt(2) : trial.Score();
                double Score() => Math.Sqrt(ClusterShare) * own + Math.Sqrt(1 - ClusterShare) * trial.Score();
                var values = Enumerable.Range(0, sizeOf(trial)).Select(_ => trial.Population.Shape(shift + spread * Score()));
                return new() { Name = $"{index}", Values = [.. values.Select(value => offset + value)] };
            }

            return new() { Clusters = [.. Enumerable.Range(0, clusters).Select(Cluster)] };
        }

        var y = Group(isUnequal && !paired ? 3 * count : count, sizes.OfY, shift: 0, spread: 1);
        var x = Group(count, sizes.OfX, Shift, spread: isUnequal ? 2 : 1);
        return new([y, x], new(), paired, fewestValues: 1, trial.Warnings, trial.Repetition);
    }

    /// <summary>How many values each cluster gets.</summary>
    private sealed record Sizes(Func<Trial, int> OfX, Func<Trial, int> OfY);
}
