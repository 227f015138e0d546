using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>The layers that draw one time course.</summary>
internal sealed class CourseMarks(TimeCoursesResult result)
{
    private const int MostTraces = 30;
    private const int TracePointsInFigure = 22_000;
    private const int LeastTracePoints = 100;
    private const int CoursePointsInFigure = 2200;
    private const int MostCoursePoints = 600;
    private const int MostClusters = 100;

    // As shares of their axes: the height of a cluster's strip, and how far it runs past its ends.
    private const double StripHeight = 0.022;
    private const double StripMargin = 0.0025;

    private double[] Time => result.Design.Time;

    /// <summary>The estimate in its ribbon, over participants' or resamples' traces.</summary>
    public Layer[] WithTraces(CourseResult course)
    {
        bool isCell = course.Kind == CourseKind.Cell;
        var (ribbon, estimate) = Estimate(course, isCell ? Palette.Blue : Palette.Vermilion);
        List<Layer> layers = [.. Traces(course), ribbon];
        if (!isCell) layers.Add(Draw.Reference(0));
        if (isCell && result.Title != "mean") layers.Add(Mean(course));
        layers.Add(estimate with { Legend = isCell ? Prose.Capitalised(result.Title) : "Difference" });
        return [.. layers.Select(Visible)];
    }

    /// <summary>A cell among the others.</summary>
    public Layer[] Overlaid(CourseResult cell, string color, string name)
    {
        var (ribbon, estimate) = Estimate(cell, color);
        Layer[] layers = [ribbon with { Opacity = 0.2 }, estimate with { Legend = name }];
        return [.. layers.Select(layer => Visible(layer) with { Name = name })];
    }

    /// <summary>A difference, in no colour that a cell could have.</summary>
    public Layer[] Plain(CourseResult difference)
    {
        var (ribbon, estimate) = Estimate(difference, Palette.Slate);
        return [Visible(ribbon), Draw.Reference(0), Visible(estimate)];
    }

    public IEnumerable<Cluster> Significant(CourseResult course) =>
        course.Course.Clusters?.Where(cluster => cluster.PValue <= result.Level.Alpha) ?? [];

    /// <summary>
    /// Strips along the time axis, a little wider than their clusters, so that one point shows.
    /// </summary>
    public Layer Clusters(CourseResult course, Axis values)
    {
        Cluster[] clusters =
            [.. Significant(course).OrderByDescending(cluster => cluster.Mass).Take(MostClusters)];
        double margin = StripMargin * Time[^1] - StripMargin * Time[0];
        double[] starts = [.. clusters.Select(cluster => Math.Max(Time[0], cluster.Start - margin))];
        double[] ends = [.. clusters.Select(cluster => Math.Min(Time[^1], cluster.End + margin))];
        double[] heights = Draw.Repeat(values.At(StripHeight), clusters.Length);
        return Draw.Segments(Role.Cluster, starts, heights, ends, heights, size: 3.5, Palette.Green) with
        {
            Legend = $"Differs from 0 (cluster p ≤ {FigureNotation.Exactly(result.Level.Alpha)})",
            ThinnedFrom = Thinning.From(Significant(course).Count(), clusters.Length),
        };
    }

    private int[] StepsOf(CourseResult course) =>
        Thinning.Peaks(course.Course.Estimate, Math.Min(MostCoursePoints, CoursePointsInFigure / result.Courses.Count));

    private (Layer Ribbon, Layer Line) Estimate(CourseResult result, string color)
    {
        var course = result.Course;
        int[] kept = StepsOf(result);
        double[] time = Thinning.Pick(Time, kept);

        // A missing bound beside one that is there is unbounded.
        double[] Bounds(double[] own, double[] other, double unbounded) =>
            Array.ConvertAll(
                kept, t => double.IsNaN(own[t]) && !double.IsNaN(other[t]) ? unbounded : own[t]);
        double[] lower = Bounds(course.Lower, course.Upper, double.NegativeInfinity);
        double[] upper = Bounds(course.Upper, course.Lower, double.PositiveInfinity);

        var line = Draw.Line(
            Role.Estimate, time, Thinning.Pick(course.Estimate, kept), size: 1.8, color);
        var ribbon = Draw.Band(Role.Interval, time, lower, upper, color, opacity: 0.3);
        return (ribbon, line with { ThinnedFrom = Thinning.From(Time.Length, kept.Length) });
    }

    private Layer Mean(CourseResult cell)
    {
        int[] kept = StepsOf(cell);
        double[] means = Array.ConvertAll(
            kept, t => cell.Traces.Sum(trace => trace[t] / cell.Traces.Count));
        return Draw.Line(Role.Summary, Thinning.Pick(Time, kept), means, size: 0.9) with { Legend = "Mean" };
    }

    private IEnumerable<Layer> Traces(CourseResult course)
    {
        bool areOwn = course.Traces.Count > 0;
        var all = areOwn ? course.Traces : course.BootstrapTraces;
        int allowance = TracePointsInFigure / result.Courses.Count;
        int steps = Math.Min(Time.Length, Math.Max(LeastTracePoints, allowance / MostTraces));
        int inProportion = Math.Min(MostTraces, allowance / steps);
        int[] rows =
            areOwn ? ShownTraces.Of(all, inProportion) : Thinning.Rows(all.Count, inProportion);

        foreach (int row in rows)
        {
            int[] kept = Thinning.Peaks(all[row], steps);
            double[] time = Thinning.Rounded(Thinning.Pick(Time, kept));
            double[] values = Thinning.Rounded(Thinning.Pick(all[row], kept));
            yield return Draw.Line(areOwn ? Role.Sample : Role.Replicate, time, values, size: 0.6) with
            {
                Color = areOwn ? Palette.Grey : Palette.Sand,
                Opacity = 0.65,
                Legend = areOwn ? "Participants" : "Bootstrap samples",
                ThinnedFrom = areOwn ? Thinning.From(all.Count, rows.Length) : null,
            };
        }
    }

    /// <summary>One time point makes no line and no ribbon, so it gets a dot and a bar.</summary>
    private Layer Visible(Layer layer)
    {
        if (Time.Length > 1) return layer;
        if (layer.Mark == Mark.Line) return layer with { Mark = Mark.Points, Size = 4 * layer.Size };
        return layer.Mark == Mark.Band ? layer with { Mark = Mark.Segments, X2 = layer.X, Size = 6 } : layer;
    }
}
