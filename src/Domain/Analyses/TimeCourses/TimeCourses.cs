using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

public enum Correction { None, Cluster }

/// <summary>A statistic at every time point. One draw of participants serves all time points and both conditions.</summary>
public sealed class TimeCourses
{
    private const int BootstrapTraces = 30;

    private readonly TimeCourseDesign design;
    private readonly Statistic statistic;
    private readonly Resampler ribbons;
    private readonly Resampler? clusters;

    public TimeCourses(TimeCourseDesign design, Statistic statistic, Correction correction, IntervalOptions intervals)
    {
        (this.design, this.statistic, ribbons) = (design, statistic, Resampler.For(intervals));
        statistic.Check(ribbons, paired: false);
        if (correction == Correction.None) return;

        InputException.ThrowIf(intervals.Resampling != ResamplingKind.Classic, "correction",
            "The cluster correction needs classic resampling.");
        InputException.ThrowIf(statistic.Kind >= StatisticKind.MEstimator, "correction",
            "The cluster correction serves mean, trimmedMean, winsorizedMean, median, quantile and harrellDavis.");
        clusters = new(intervals with { Kind = IntervalKind.Studentized });
    }

    public bool Resamples => Draws.Count > 0;

    public Cost Cost =>
        Cost.Sum(design.Sizes.Select(n => statistic.SetUpCost(n, ribbons) + (IsTabled(n) ? Draws.CostOf(n / 8 + 1, 2.0 * n) : default)))
        + Cost.Answering(3.0 * Points * design.Courses.Length) + Everywhere(RibbonCost)
        + (clusters is null ? default : Everywhere(ClusterCost) + clusters.CostOf((Batch + 2) * design.Courses.Length, 0));

    private Resampler Draws => clusters ?? ribbons;

    private int Points => design.Time.Length;

    // How many time points' scores are held at once.
    private int Batch => Math.Clamp(200_000 / Draws.Count, 2, 64);

    private Cost RibbonCost => StatisticCost(ribbons) + design.Courses.Length * (0.3 * ribbons.IntervalCost());

    private Cost ClusterCost => StatisticCost(clusters!) + design.Courses.Length * clusters!.CostOf(2, 6);

    public TimeCoursesResult Run(Compute compute, Warnings warnings)
    {
        CountTable?[] tables = [.. design.Sizes.Select((n, stream) => IsTabled(n) ? new CountTable(Draws.On(compute), stream, n) : null)];
        var bounds = Array.ConvertAll(design.Courses, _ => new (double Estimate, Bounds Bounds, double[] Drawn)[Points]);
        compute.ForNested(Points, RibbonCost.Seconds, (inner, t) =>
        {
            foreach (var (c, quantity) in At(t, ribbons.On(inner), ribbons.Count > 0 ? tables : null).Index())
            {
                int kept = design.Courses[c].MinusSet is null ? 0 : Math.Min(BootstrapTraces, ribbons.Count);
                var interval = new BootstrapDistribution(quantity).Interval(ribbons.Options.Kind, ribbons.Options.Level);
                bounds[c][t] = (quantity.Estimate, interval, quantity.Replicates[..kept]);
            }
        });

        Draws.WarnIfSmall(design.Sizes.Min(), warnings);
        var faults = bounds.SelectMany(course => course).Select(point => point.Bounds.Faults);
        warnings.Report(faults, $"the {statistic.Title} at some time points");
        var tests = clusters is null ? null : TestClusters(clusters, tables, compute);
        CourseResult[] courses = [.. design.Courses.Select((plan, c) => Assemble(plan, bounds[c], tests?[c]))];
        return new(design, statistic.Title, ribbons.Options.Level, courses);
    }

    private bool IsTabled(int n) => n <= CountTable.MostParticipants && Draws is { Kind: ResamplingKind.Classic, Count: > 0 };

    private Cost Everywhere(Cost each) => new(Points * each.Seconds, Cost.ThreadsAtOnce * each.Bytes);

    private Cost StatisticCost(Resampler resampler) => Cost.Sum(design.Sets.Select(set => set.Traces.Length).Select(n =>
        Cost.Nanoseconds(2000) + Cost.Sorting(n) + statistic.CostOf(n, linked: true, resampler, IsTabled(n))));

    // Every course's quantity at one time point.
    private Quantity[] At(int t, Resampler resampler, CountTable?[]? tables)
    {
        Column ColumnOf(TraceSet set) =>
            new(new Sample(Array.ConvertAll(set.Traces, trace => trace[t])), set.Stream, Linked: true) { Table = tables?[set.Stream] };

        Quantity[] own = [.. design.Sets.Select(set => statistic.Of(ColumnOf(set), resampler))];
        return Array.ConvertAll(design.Courses, course =>
            course.MinusSet is { } other ? own[course.Set].Minus(own[other]) : own[course.Set]);
    }

    private ClusterTest[] TestClusters(Resampler resampler, CountTable?[] tables, Compute compute)
    {
        double Df(int? set) => set is { } index ? design.Sets[index].Traces.Length - 1 : 0;
        var tests = Array.ConvertAll(design.Courses, course =>
            new ClusterTest(resampler.Options.Level.T(Df(course.Set) + Df(course.MinusSet)), resampler.Count));
        for (int first = 0; first < Points; first += Batch)
        {
            var scores = new (double, double[])[Math.Min(Batch, Points - first)][];
            compute.ForNested(scores.Length, ClusterCost.Seconds, (inner, t) =>
                scores[t] = Array.ConvertAll(At(first + t, resampler.On(inner), tables), ClusterTest.Scores));
            compute.For(tests.Length, 2e-9 * scores.Length * resampler.Count, c =>
            {
                for (int t = 0; t < scores.Length; t++) tests[c].Add(design.Time[first + t], scores[t][c]);
            });
        }
        return tests;
    }

    private CourseResult Assemble(CoursePlan plan, (double Estimate, Bounds Bounds, double[] Drawn)[] points, ClusterTest? test) => new(
        plan.Kind,
        new Course
        {
            Group = plan.Group,
            Condition = plan.Condition,
            Estimate = Array.ConvertAll(points, point => point.Estimate),
            Lower = Array.ConvertAll(points, point => point.Bounds.Lower),
            Upper = Array.ConvertAll(points, point => point.Bounds.Upper),
            Interval = Names.Of(
                points.Any(point => point.Bounds.Kind == ribbons.Options.Kind) ? ribbons.Options.Kind : IntervalKind.Percentile),
            Clusters = test?.Clusters(),
        },
        plan.MinusSet is null ? design.Sets[plan.Set].Traces : [],
        [.. points[0].Drawn.Select((_, r) => Array.ConvertAll(points, point => point.Drawn[r]))]);
}
