using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using EstimationApi.Domain.Widening;

namespace EstimationApi.Domain.Analyses.Nested.Shift;

/// <summary>
/// The hierarchical shift function (Rousselet and Wilcox 2020): each cluster's quantiles, compared by
/// their trimmed means over the clusters.
/// </summary>
public sealed class NestedShiftPlan
{
    private const string Subject = "the difference at a quantile";

    // Ties in fewer of the clusters than this are mostly trimmed away.
    private const double LeastTiedShare = 0.25;

    private static readonly IntervalMethod KeepingTies = new("widenedYuen", "Yuen's t, widened for ties");

    private readonly NestedDesign design;
    private readonly ClusteredGroup x;
    private readonly ClusteredGroup y;
    private readonly double[] probabilities;
    private readonly OrderStatistic[] quantiles;
    private readonly double trim;
    private readonly IntervalOptions intervals;
    private readonly Resampler resampler;

    public NestedShiftPlan(NestedDesign design, double[] probabilities, double trim, IntervalOptions intervals)
    {
        InputException.ThrowIf(design.Contrasts.Count != 1, "comparisons",
            "A shift function compares two groups. Give one comparison, which names them.");
        design.RefuseWeights("A shift function compares two groups.");
        this.design = design;
        x = design.GroupsOf(comparison: 0)[0];
        y = design.GroupsOf(comparison: 0)[1];
        this.probabilities = Probabilities.Checked(probabilities, "probabilities");
        quantiles = [.. probabilities.Select(p => new HarrellDavisQuantile(p))];
        this.trim = trim;
        this.intervals = intervals;
        resampler = ResamplerFor(intervals);
        foreach (var group in Both) RefuseIfTrimmedAway(group);
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost
    {
        get
        {
            int clusters = x.Clusters.Length + y.Clusters.Length;
            double scratchBytes = (double)sizeof(double) * clusters * quantiles.Length;
            var drawing = resampler.CostOf(quantiles.Length, NanosecondsOfResample, scratchBytes);
            var reading = resampler.IntervalCost() + 2 * Cost.Sorting(clusters);
            var ofClusters = Cost.Sum(Both.Select(group => ClusterQuantiles.CostOf(group, quantiles, resampler)));
            return design.Cost + ofClusters + drawing + reading.Repeated(quantiles.Length);
        }
    }

    private ClusteredGroup[] Both => [x, y];

    private double NanosecondsOfResample => Both.Sum(group => TwoStageBootstrap.Nanoseconds(group, quantiles));

    public NestedShiftResult Run(Compute compute, Warnings warnings)
    {
        var drawing = resampler.On(compute);
        var sortedX = Sort(x, compute);
        var sortedY = Sort(y, compute);
        double origin = new Sample(Array.ConvertAll(sortedY, cluster => cluster.Sample.Median)).Median;
        int[] indices = [.. Enumerable.Range(0, quantiles.Length)];
        (ClusterQuantiles X, ClusterQuantiles Y, ClusterShift[] Shifts) Compare(OrderStatistic[] estimators, int? subsetSize)
        {
            var first = new ClusterQuantiles(sortedX, estimators, origin, subsetSize, drawing);
            var second = new ClusterQuantiles(sortedY, estimators, origin, subsetSize, drawing);
            double secondsEach = Cost.Sorting(x.Clusters.Length + y.Clusters.Length).Seconds;
            return (first, second, compute.Map(indices, secondsEach, i =>
                new ClusterShift(first.ByQuantile[i], second.ByQuantile[i], origin, design.Paired, trim)));
        }

        var (ofX, ofY, shifts) = Compare(quantiles, subsetSize: null);
        int? subsetSize = !intervals.Textbook && DoubtOfSizes(shifts, subsetSize: null) is not null ? ClusterSizeCheck.SubsetSizeFor(Both) : null;
        if (subsetSize is not null) (ofX, ofY, shifts) = Compare(quantiles, subsetSize);

        SortedCluster[] clusters = [.. sortedX, .. sortedY];
        double[] tied = [.. probabilities.Where(p => IsTied(clusters, p))];
        WarnIfSmall(clusters, warnings);
        new Adviser(intervals).Raise([TieCheck.At(tied), DoubtOfSizes(shifts, subsetSize)], warnings);

        var keepingTies = new Lazy<ClusterShift[]>(() => Compare([.. probabilities.Select(p => new SampleQuantile(p))], subsetSize: null).Shifts);
        IntervalEstimate ByFormula(int i)
        {
            var difference = shifts[i].Difference;
            var family = difference.Yuen();
            if (intervals.Widens(() => SkewCheck.IsSkewed(difference.Parts))) family = Hall.Widen(family, difference.Parts, difference.Df);
            if (intervals.Widens(() => tied.Contains(probabilities[i])))
                family = family.Holding(keepingTies.Value[i].Difference.Yuen()).Testing(0) with { Method = KeepingTies };

            var estimate = family.At(intervals);
            BoundsCheck.Warn(estimate, Subject, warnings);
            return estimate;
        }

        var estimates = Resamples ? Resampled(shifts, ofX, ofY, drawing, warnings) : Array.ConvertAll(indices, ByFormula);
        double?[] adjusted = Inference.Hochberg(estimates);
        QuantileShift Labelled(int i) =>
            new(probabilities[i], shifts[i].X, shifts[i].Y, estimates[i]) { AdjustedPValue = adjusted[i] };
        return new(design, intervals.Level, trim, Array.ConvertAll(indices, Labelled)) { OfClusters = shifts, SubsetSize = subsetSize };
    }

    private static Resampler ResamplerFor(IntervalOptions intervals)
    {
        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "resampling",
            "Clusters and their values are drawn with replacement. Leave resampling out.");
        return intervals.Kind switch
        {
            IntervalKind.Auto or IntervalKind.Exact or IntervalKind.Robust or IntervalKind.None => Resampler.None,
            IntervalKind.Bootstrap or IntervalKind.Percentile or IntervalKind.Hdi => Resampler.For(intervals),
            _ => throw new InputException("interval",
                $"There is no {Names.Of(intervals.Kind)} interval here. Use auto, which is Yuen's, percentile or hdi."),
        };
    }

    private static SortedCluster[] Sort(ClusteredGroup group, Compute compute)
    {
        double secondsEach = Cost.Sorting((double)group.ValueCount / group.Clusters.Length).Seconds;
        return compute.Map(group.Clusters, secondsEach, cluster => new SortedCluster(cluster.Values));
    }

    private void RefuseIfTrimmedAway(ClusteredGroup group) => InputException.ThrowIf(
        TrimmedCentre.Kept(group.Clusters.Length, trim) < 2, "trim",
        $"Trimming leaves only one of the {group.Clusters.Length} clusters of \"{group.Name}\". Lower trim.");

    private IntervalEstimate[] Resampled(
        ClusterShift[] shifts, ClusterQuantiles ofX, ClusterQuantiles ofY, Resampler drawing, Warnings warnings)
    {
        Kernel CreateKernel() => new TwoStageBootstrap(ofX, ofY, design.Paired, trim, intervals.Seed).Replicate;
        Quantity QuantityOf(ClusterShift shift, double[] replicates) =>
            Quantity.Constant(shift.Difference.Mean) with { Replicates = replicates, Tolerance = shift.Tolerance };

        double[][] replicates = drawing.Replicate(quantiles.Length, NanosecondsOfResample, CreateKernel);
        var ofClusters = new Warnings();
        drawing.WarnIfSmall(Math.Min(x.Clusters.Length, y.Clusters.Length), ofClusters);
        warnings.Add(ofClusters, remark: "Here a value is a whole cluster.");
        return drawing.Estimates([.. shifts.Zip(replicates, QuantityOf)], Subject, nullValue: 0, warnings);
    }

    private static bool IsTied(SortedCluster[] clusters, double p) =>
        clusters.Count(cluster => TieCheck.IsTied(cluster.Sample, p)) >= LeastTiedShare * clusters.Length;

    private void WarnIfSmall(SortedCluster[] clusters, Warnings warnings)
    {
        var ofSmallest = new Warnings();
        WilcoxRules.WarnIfSmall(clusters.Min(cluster => cluster.Sorted.Length), probabilities, intervals, ofSmallest);
        warnings.Add(ofSmallest, remark: "That is the size of the smallest cluster.");
    }

    private IntervalDoubt? DoubtOfSizes(ClusterShift[] shifts, int? subsetSize)
    {
        var sizes = new ClusterSizeCheck(x, y, subsetSize);
        var errors = shifts.Select(shift => shift.Difference.StandardError);
        return probabilities.Zip(errors, sizes.IsBiased).Contains(true) ? sizes.DoubtOf("quantile") : null;
    }
}
