using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Distributions;

public enum DistributionDisplay { Strip, Violin, Density, Box, PairedLines, PairedScatter, ErrorBars }

/// <summary>Student's and the bootstrap's interval for one group's mean. A group of one has no bounds.</summary>
public sealed record MeanIntervals(IntervalEstimate Student, IntervalEstimate Bootstrap);

/// <param name="MeanIntervals">One for each group with the display errorBars; otherwise none.</param>
public sealed record DistributionsResult(
    IReadOnlyList<Group> Groups, bool Paired, ConfidenceLevel Level,
    IReadOnlyList<DistributionSummary> Summaries, IReadOnlyList<MeanIntervals> MeanIntervals);

/// <summary>Describes each of several groups.</summary>
public sealed class DistributionsPlan
{
    private const double NanosecondsPerValue = 8;
    private const double SecondsPerSummary = 1e-4;

    private readonly Group[] groups;
    private readonly bool paired;
    private readonly QuantileSet deciles = new(QuantileEstimator.HarrellDavis, Probabilities.Deciles);
    private readonly Statistic mean = Statistic.From(StatisticKind.Mean);
    private readonly Resampler? errorBars;
    private readonly IntervalOptions intervals;

    public DistributionsPlan(Group[] groups, bool paired, DistributionDisplay display, IntervalOptions intervals)
    {
        CheckDisplay(display, paired, groups.Length);
        this.groups = groups;
        this.paired = paired;
        this.intervals = intervals;
        if (display != DistributionDisplay.ErrorBars) return;

        // Student's interval is always given, so exact only leaves the bootstrap's out.
        errorBars = intervals.Kind == IntervalKind.Exact ? Resampler.None : mean.ResamplerFor(intervals, paired: false);
    }

    public bool Resamples => errorBars?.Count > 0 && groups.Any(group => group.Sample.N > 1);

    public Cost Cost
    {
        get
        {
            var samples = Array.ConvertAll(groups, group => group.Sample);
            var summaries = Cost.Sum(samples.Select(sample =>
                sample.SortingCost(withOrder: false) + Cost.Nanoseconds(NanosecondsPerValue * sample.RowCount)));
            var sizes = samples.Where(sample => !sample.IsCounted).Select(sample => sample.Count).Distinct();
            var weights = Cost.Sum(sizes.Select(n => deciles.WeightsCost(n, Resampler.None)));
            var bars = errorBars is null ? default : Cost.InTurn(samples.Select(sample => IntervalsCost(sample, errorBars)));
            return summaries + weights + bars;
        }
    }

    public DistributionsResult Run(Compute compute, Warnings warnings)
    {
        Sample.Sort(compute, [.. groups.Select(group => group.Sample)]);
        var summaries = compute.Map(groups, SecondsPerSummary, group => DistributionSummary.Of(group, deciles));
        if (summaries.Any(summary => summary.N == 1))
            warnings.Add(WarningCode.Undefined, "A group of one value has no spread, skewness or bandwidth.");
        if (summaries.Any(summary => summary.N > 1 && summary.Skewness is null))
            warnings.Add(WarningCode.Undefined, "A group whose values are all the same has no skewness.");
        if (errorBars is null) return new(groups, paired, intervals.Level, summaries, MeanIntervals: []);

        var drawing = errorBars.On(compute);
        var columns = groups.Select((group, stream) => new Column(group.Sample, stream));
        var raised = Array.ConvertAll(groups, _ => new Warnings());
        MeanIntervals[] bars = [.. columns.Zip(raised, (column, own) => IntervalsOf(column, drawing, own))];
        warnings.Gather(raised, j => groups[j].Name, "groups");
        return new(groups, paired, intervals.Level, [.. summaries.Zip(bars, WithIntervals)], bars);
    }

    private static DistributionSummary WithIntervals(DistributionSummary summary, MeanIntervals intervals) =>
        summary with { Student = MeanBounds.Of(intervals.Student), Bootstrap = MeanBounds.Of(intervals.Bootstrap) };

    private static void CheckDisplay(DistributionDisplay display, bool paired, int groups)
    {
        bool canDrawLines = paired && groups > 1;
        bool canDrawScatter = paired && groups == 2;
        InputException.ThrowIf(display == DistributionDisplay.PairedLines && !canDrawLines, "display",
            "pairedLines needs paired to be true, and at least two groups.");
        InputException.ThrowIf(display == DistributionDisplay.PairedScatter && !canDrawScatter, "display",
            "pairedScatter needs paired to be true, and exactly two groups.");
    }

    private Cost IntervalsCost(Sample sample, Resampler resampler) =>
        mean.CostOf(sample, linked: false, resampler) + resampler.IntervalCost();

    private MeanIntervals IntervalsOf(Column column, Resampler resampler, Warnings warnings)
    {
        if (column.Sample.N == 1)
        {
            var alone = IntervalEstimate.Point(column.Sample.Median);
            return new(alone, alone);
        }

        WeightedSample[] parts = [new(column.Sample)];
        var sum = new SumOfMeans(column.Sample.Moments.Mean, parts);
        var student = (intervals.Widens(() => SkewCheck.IsSkewed(parts)) ? sum.AllowingForSkew() : sum.Unpooled()).At(intervals.Level);
        BoundsCheck.Warn(student, "a group's mean", warnings);
        new Adviser(intervals).Raise(mean.Doubts(Column.SamplesOf(column, y: null), resampler, among: groups.Length), warnings);
        resampler.WarnIfSmall(column.Sample.N, warnings);

        var resampled = mean.Widened(mean.Of(column, resampler), column, y: null, resampler);
        return new(student, resampler.Read(resampled, "a group's mean", nullValue: null, warnings).Estimate);
    }
}
