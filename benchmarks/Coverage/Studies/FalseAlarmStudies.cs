using EstimationApi.Domain.Analyses.Differences;
using EstimationApi.Domain.Analyses.ShiftFunction;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Coverage.Studies;

/// <summary>Tests between samples that do not differ.</summary>
internal static class FalseAlarmStudies
{
    private static readonly double[] AsymmetryProbabilities = [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4];

    public static IEnumerable<Study> All =>
    [
        Study.Rejecting("Welch's t", trial => Tests(trial, paired: false).T.PValue),
        Study.Rejecting("Mann-Whitney", trial => Tests(trial, paired: false).MannWhitney!.PValue),
        Study.Rejecting("Kolmogorov-Smirnov", trial => Tests(trial, paired: false).KolmogorovSmirnov!.PValue),
        Study.Rejecting("paired t", trial => Tests(trial, paired: true).T.PValue),
        Study.Rejecting("Wilcoxon", trial => Tests(trial, paired: true).Wilcoxon!.PValue),
        .. from statistic in new[] { StatisticKind.Mean, StatisticKind.TrimmedMean, StatisticKind.Median }
           select Study.Rejecting($"bootstrap, {Names.Of(statistic)}", trial =>
               DistributionStudies.Bootstrap(trial, Alike(trial), statistic).PValue),
        Study.Rejecting("shift function, any decile", SmallestShiftP),
        Study.Rejecting("asymmetry, any point", SmallestAsymmetryP, slow: true),
        .. from measure in new[] { Measure.Spearman, Measure.Pearson }
           select Study.Rejecting($"{Names.Of(measure)}, overlapping difference", trial => OverlappingP(trial, measure)),
        .. from statistic in new[] { StatisticKind.HarrellDavis, StatisticKind.Mean }
           select Study.Rejecting($"any cluster, {Names.Of(statistic)}", trial => SmallestClusterP(trial, statistic), slow: true),
    ];

    private static TwoSamples Alike(Trial trial, bool paired = false) => trial.Samples(paired, shift: 0);

    private static IntervalOptions WithoutIntervals(Trial trial) => trial.Options with { Kind = IntervalKind.None };

    private static ClassicTests Tests(Trial trial, bool paired)
    {
        var plan = new DifferencesPlan(Alike(trial, paired), [0.5], asymmetryProbabilities: [0.4], WithoutIntervals(trial));
        return plan.Run(trial.Compute, trial.Warnings).Tests;
    }

    private static double? SmallestShiftP(Trial trial)
    {
        var shifts = DistributionStudies.Shifts(trial, Alike(trial), Probabilities.Deciles, ShiftMethod.Percentile);
        return shifts.Min(shift => shift.AdjustedPValue);
    }

    private static double? SmallestAsymmetryP(Trial trial)
    {
        var plan = new DifferencesPlan(Alike(trial), [0.5], AsymmetryProbabilities, trial.Options);
        return plan.Run(trial.Compute, trial.Warnings).Asymmetry.Min(sum => sum.AdjustedPValue);
    }

    private static double? OverlappingP(Trial trial, Measure measure)
    {
        var result = CorrelationStudies.Correlate(trial, measure, SecondPair.Overlapping, CorrelationStudies.FirstLoading);
        return result.Difference!.PValue;
    }

    private static double? SmallestClusterP(Trial trial, StatisticKind statistic)
    {
        double[] times = [.. Enumerable.Range(0, Trial.TimePoints).Select(t => (double)t)];
        CellInput[] cells = [new() { Group = "a", Traces = trial.Traces() }, new() { Group = "b", Traces = trial.Traces() }];
        var design = new TimeCourseDesign(times, cells, trial.Warnings);
        var plan = new TimeCoursesPlan(design, Statistic.From(statistic), Correction.Cluster, WithoutIntervals(trial));
        var difference = plan.Run(trial.Compute, trial.Warnings).Of(CourseKind.GroupDifference)[0];
        return difference.Clusters!.Min(cluster => (double?)cluster.PValue);
    }
}
