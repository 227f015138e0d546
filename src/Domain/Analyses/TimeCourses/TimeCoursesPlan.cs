using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

public enum Correction { None, Cluster }

/// <summary>
/// A statistic at every time point, with pointwise intervals and perhaps a cluster test.
/// </summary>
public sealed class TimeCoursesPlan
{
    private const int BootstrapTraces = 30;

    // An estimate and its two bounds.
    private const double NumbersPerPoint = 3;

    // A ribbon needs only the bounds, not an interval's standard error or p-value.
    private const double ShareOfIntervalCost = 0.3;

    private readonly TimeCourseDesign design;
    private readonly Statistic statistic;
    private readonly Resampler ribbons;
    private readonly CourseQuantities quantities;
    private readonly ClusterCorrection? clusters;
    private readonly Adviser adviser;

    public TimeCoursesPlan(
        TimeCourseDesign design, Statistic statistic, Correction correction, IntervalOptions intervals)
    {
        adviser = new(intervals);
        this.design = design;
        this.statistic = statistic;
        ribbons = Resampler.For(intervals);
        statistic.Check(ribbons, paired: false);
        if (correction == Correction.Cluster) clusters = new(design, statistic, intervals);
        quantities = new(design, statistic, Draws);
    }

    public bool Resamples => Draws.Count > 0;

    /// <summary>How many estimates the answer has, over all its courses.</summary>
    public double PointCount => (double)design.Time.Length * design.Courses.Length;

    public Cost Cost =>
        quantities.SetUpCost(ribbons)
        + Cost.Answering(NumbersPerPoint * PointCount)
        + quantities.AtEveryPoint(RibbonCost)
        + (clusters?.CostOf(quantities) ?? default);

    // The cluster test resamples even if the ribbons do not.
    private Resampler Draws => clusters?.Resampler ?? ribbons;

    private Cost RibbonCost =>
        quantities.CostAtOnePoint(ribbons)
        + design.Courses.Length * (ShareOfIntervalCost * ribbons.IntervalCost());

    public TimeCoursesResult Run(Compute compute, Warnings warnings)
    {
        var tables = quantities.DrawTables(compute);
        var points = EstimatePoints(tables, compute);

        adviser.Raise(DoubtsAmong(points), warnings);
        Draws.WarnIfSmall(design.Sizes.Min(), warnings);
        var faults = points.SelectMany(course => course).Select(point => point.Faults);
        warnings.Report(faults, $"the {statistic.Title} at some time points");

        var found = clusters?.Run(quantities, tables, compute, warnings);
        var courses = design.Courses.Select((plan, c) => Assemble(plan, points[c], found?[c]));
        return new(design, statistic.Title, ribbons.Options.Level, [.. courses]);
    }

    // For each course, its points in time order.
    private Point[][] EstimatePoints(CountTable?[] tables, Compute compute)
    {
        var points = Array.ConvertAll(design.Courses, _ => new Point[design.Time.Length]);
        compute.ForNested(design.Time.Length, RibbonCost.Seconds, (inner, t) =>
        {
            var columns = quantities.ColumnsAt(t, ribbons.Count > 0 ? tables : null);
            foreach (var (c, quantity) in quantities.Of(columns, ribbons.On(inner)).Index())
                points[c][t] = PointOf(design.Courses[c], quantity, columns, ribbons.On(inner));
        });
        return points;
    }

    private Point PointOf(CoursePlan plan, Quantity quantity, Column[] columns, Resampler drawing)
    {
        var widened = statistic.Widened(quantity, columns[plan.Set], plan.Subtracted(columns), drawing);
        var (family, lower, upper, faults) = new BootstrapDistribution(widened).Interval(drawing.Options);
        int kept = plan.MinusSet is null ? 0 : Math.Min(BootstrapTraces, ribbons.Count);
        return new(quantity.Estimate, lower, upper, family.Method, faults, quantity.Replicates[..kept], DoubtsOf(plan, columns));
    }

    // Values that do not vary have a warning of their own.
    private IntervalDoubt[] DoubtsOf(CoursePlan plan, Column[] columns)
    {
        var samples = new TwoSamples(columns[plan.Set].Sample, plan.Subtracted(columns)?.Sample, Paired: false);
        if (!adviser.Judges || samples.All.All(sample => sample.IsConstant)) return [];
        int among = design.Time.Length * design.Courses.Length;
        return [.. statistic.Doubts(samples, ribbons, among).OfType<IntervalDoubt>()];
    }

    // One of each kind. Only the sizes are the same at every time point.
    private IEnumerable<IntervalDoubt> DoubtsAmong(Point[][] points)
    {
        var raised =
            from t in Enumerable.Range(0, design.Time.Length)
            from course in points
            from doubt in course[t].Doubts
            select (Doubt: doubt, Time: design.Time[t]);
        foreach (var kind in raised.GroupBy(one => one.Doubt.Code))
        {
            var (doubt, time) = kind.First();
            int others = kind.DistinctBy(one => one.Time).Count() - 1;
            string besides = others == 0 ? "" : $" and {Prose.Count(others, "other time point")}";
            string where = FormattableString.Invariant($" This was seen at time {time}{besides}.");
            yield return kind.Key == WarningCode.SmallSample ? doubt : doubt with { Seen = doubt.Seen + where };
        }
    }

    private CourseResult Assemble(CoursePlan plan, Point[] points, Cluster[]? found)
    {
        IntervalMethod[] methods =
            [.. points.CountBy(point => point.Method).OrderByDescending(used => used.Value).Select(used => used.Key)];
        var course = new Course
        {
            Group = plan.Group,
            Condition = plan.Condition,
            Estimate = Array.ConvertAll(points, point => point.Estimate),
            Lower = Array.ConvertAll(points, point => IntervalEstimate.Defined(point.Lower) ?? double.NaN),
            Upper = Array.ConvertAll(points, point => IntervalEstimate.Defined(point.Upper) ?? double.NaN),
            Interval = methods[0].Name,
            Clusters = found,
        };

        double[] Resampled(int r) => Array.ConvertAll(points, point => point.FirstReplicates[r]);
        int kept = points[0].FirstReplicates.Length;
        double[][] resampled = [.. Enumerable.Range(0, kept).Select(Resampled)];
        double[][] traces = plan.MinusSet is null ? design.Sets[plan.Set].Traces : [];
        return new(plan.Kind, course, traces, resampled, methods);
    }

    private readonly record struct Point(
        double Estimate, double Lower, double Upper, IntervalMethod Method, Faults Faults, double[] FirstReplicates, IntervalDoubt[] Doubts);
}
