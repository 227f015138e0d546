using EstimationApi.Domain.Analyses.EffectSizes;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Distributions;

public enum DistributionDisplay { Strip, Violin, Density, Box, PairedLines, PairedScatter, ErrorBars }

/// <summary>Student's and the bootstrap's interval for one group's mean. A group of one has no bounds.</summary>
public sealed record MeanIntervals(IntervalEstimate Student, IntervalEstimate Bootstrap);

/// <param name="MeanIntervals">One for each group when error bars are drawn; otherwise none.</param>
public sealed record DistributionsResult(
    IReadOnlyList<Group> Groups, bool Paired, ConfidenceLevel Level,
    IReadOnlyList<DistributionSummary> Summaries, IReadOnlyList<MeanIntervals> MeanIntervals);

/// <summary>Describes each of several groups.</summary>
public sealed class Distributions
{
    private readonly Group[] groups;
    private readonly bool paired;
    private readonly ConfidenceLevel level;
    private readonly QuantileSet deciles = new(QuantileEstimator.HarrellDavis, Probabilities.Deciles);
    private readonly Statistic mean = Statistic.From(StatisticKind.Mean);
    private readonly Resampler? errorBars;

    public Distributions(Group[] groups, bool paired, DistributionDisplay display, bool drawn, IntervalOptions intervals)
    {
        InputException.ThrowIf(display == DistributionDisplay.PairedLines && !(paired && groups.Length > 1), "display",
            "pairedLines needs paired to be true, and at least two groups.");
        InputException.ThrowIf(display == DistributionDisplay.PairedScatter && !(paired && groups.Length == 2), "display",
            "pairedScatter needs paired to be true, and exactly two groups.");
        (this.groups, this.paired, level) = (groups, paired, intervals.Level);
        errorBars = drawn && display == DistributionDisplay.ErrorBars ? Resampler.For(intervals) : null;
    }

    public bool Resamples => errorBars?.Count > 0 && groups.Any(group => group.Sample.Count > 1);

    public Cost Cost =>
        Cost.Sum(groups.Select(group => Cost.Sorting(group.Sample.Count) + Cost.Nanoseconds(8.0 * group.Sample.Count)))
        + Cost.Sum(groups.Select(group => group.Sample.Count).Distinct().Select(n => deciles.WeightsCost(n, Resampler.None)))
        + (errorBars is null ? default : Cost.InTurn(groups.Select(group => IntervalsCost(group.Sample.Count, errorBars))));

    public DistributionsResult Run(Compute compute, Warnings warnings)
    {
        Sample.Sort(compute, [.. groups.Select(group => group.Sample)]);
        var summaries = compute.Map(groups, 1e-4, group => DistributionSummary.Of(group, deciles));
        if (summaries.Any(summary => summary.N == 1))
            warnings.Add(WarningCode.Undefined, "A group of one value has no spread, skewness or bandwidth.");
        if (summaries.Any(summary => summary is { N: > 1, Skewness: null }))
            warnings.Add(WarningCode.Undefined, "A group whose values are all the same has no skewness.");

        MeanIntervals[] intervals = errorBars is null
            ? []
            : [.. groups.Select((group, i) => IntervalsOf(new Column(group.Sample, i), errorBars.On(compute), warnings))];
        return new(groups, paired, level, summaries, intervals);
    }

    private Cost IntervalsCost(int n, Resampler resampler) => mean.CostOf(n, linked: false, resampler) + resampler.IntervalCost();

    private MeanIntervals IntervalsOf(Column column, Resampler resampler, Warnings warnings)
    {
        if (column.Count == 1) return new(IntervalEstimate.Point(column.Sample.Median), IntervalEstimate.Point(column.Sample.Median));
        resampler.WarnIfSmall(column.Count, warnings);
        var comparison = new Comparison(column, null, 0, new());
        var student = comparison.Estimate(Effect.MeanDifference, new(IntervalKind.Exact, level), resampler: null, new Warnings());
        return new(student.Estimate, resampler.Estimate(mean.Of(column, resampler), "a group's mean", nullValue: null, warnings));
    }
}
