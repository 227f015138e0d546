using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>
/// A panel for each course. A 2×2 design is a table, with the differences in its margins and the interaction in their corner.
/// </summary>
public static class TimeCoursesFigure
{
    private const int MostTraces = 30, TracePointsInFigure = 24_000, CoursePointsInFigure = 2200, MostClusters = 100;

    public static Figure Of(TimeCoursesResult result, string? timeLabel, Labels labels)
    {
        var (design, courses) = (result.Design, result.Courses);
        var size = courses.Count switch { 1 => (Width: 380, Height: 220), 3 => (Width: 380, Height: 130), _ => (Width: 220, Height: 130) };
        var time = Axes.X(timeLabel ?? "Time", design.Time, size.Width, design.Time.Length > 1 ? (design.Time[0], design.Time[^1]) : null);
        Layer[][] layers = [.. courses.Select(course => Layers(result, course))];

        var sketch = new Sketch(labels);
        foreach (var (index, course) in courses.Index())
        {
            // Courses of one kind share their axis.
            var extremes = Axes.Extremes(layers.Where((_, other) => courses[other].Kind == course.Kind).SelectMany(own => own));
            var values = course.Kind == CourseKind.Cell
                ? Axes.Y(labels.ValueAxis(), extremes, size.Height, labels.ValueRange)
                : Axes.Y(course.Kind == CourseKind.Interaction ? "Difference of differences" : "Difference", extremes, size.Height);
            var place = courses.Count > 3 ? PlaceInTable(design, course) : (Row: index, Column: 0);
            bool isLowest = place.Row == Math.Min(courses.Count - 1, 2);
            sketch.Add(place, size, isLowest ? time : time with { Label = null }, values,
                [.. layers[index], Clusters(result, course, values)], Heading(result, course));
        }

        var ribbons = courses.Select(course => course.Course).Where(course => course.Lower.Any(double.IsFinite)).ToArray();
        if (ribbons.Length > 0)
        {
            string methods = Names.Either(ribbons.Select(course => Prose.Method(course.Interval)).Distinct());
            sketch.Note($"Ribbons: {result.Level} {methods} confidence intervals, pointwise.");
        }
        if (courses[0].Course.Clusters is not null && !courses.Any(course => Significant(result, course).Any()))
            sketch.Note("No cluster is significant.");
        string panels = Wording.Some(courses.Select(result.NameOf));
        return sketch.Finish($"Time courses of the {result.Title} at {Prose.Count(design.Time.Length, "time point")}. Panels: {panels}.");
    }

    private static (int Row, int Column) PlaceInTable(TimeCourseDesign design, CourseResult course) => (
        course.Kind is CourseKind.Cell or CourseKind.ConditionDifference ? design.Groups.ToList().IndexOf(course.Course.Group) : 2,
        course.Kind is CourseKind.Cell or CourseKind.GroupDifference ? design.Conditions.ToList().IndexOf(course.Course.Condition) : 2);

    private static string Heading(TimeCoursesResult result, CourseResult course) => course.Kind switch
    {
        CourseKind.Interaction => $"{string.Join(" minus ", result.Design.Groups)},\n{string.Join(" minus ", result.Design.Conditions)}",
        CourseKind.GroupDifference => result.NameOf(course),
        _ => Wording.SizedInline(result.NameOf(course), course.Traces.Count),
    };

    private static Layer[] Layers(TimeCoursesResult result, CourseResult course)
    {
        bool isCell = course.Kind == CourseKind.Cell;
        string color = isCell ? Palette.Blue : Palette.Vermilion;
        int[] kept = Thinning.Peaks(course.Course.Estimate, Math.Min(600, CoursePointsInFigure / result.Courses.Count));
        double[] time = Thinning.Pick(result.Design.Time, kept);

        var estimate = Draw.Line(Role.Estimate, time, Thinning.Pick(course.Course.Estimate, kept), 1.8, color) with
        {
            Legend = isCell ? Prose.Capitalised(result.Title) : "Difference",
            ThinnedFrom = Thinning.From(result.Design.Time.Length, kept.Length),
        };
        var ribbon = Draw.Band(
            Role.Interval, time, Thinning.Pick(course.Course.Lower, kept), Thinning.Pick(course.Course.Upper, kept), color, 0.3);
        List<Layer> layers = [.. Traces(result, course), ribbon];
        if (!isCell) layers.Add(Draw.Reference(0));
        if (isCell && result.Title != "mean")
        {
            double[] means = Array.ConvertAll(kept, t => course.Traces.Sum(trace => trace[t] / course.Traces.Count));
            layers.Add(Draw.Line(Role.Summary, time, means, 0.9) with { Legend = "Mean" });
        }
        layers.Add(estimate);

        // One time point makes no line.
        return time.Length > 1 ? [.. layers] : [.. layers.Select(layer => layer.Mark switch
        {
            Mark.Line => layer with { Mark = Mark.Points, Size = 4 * layer.Size },
            Mark.Band => layer with { Mark = Mark.Segments, X2 = layer.X, Size = 6 },
            _ => layer,
        })];
    }

    private static IEnumerable<Layer> Traces(TimeCoursesResult result, CourseResult course)
    {
        bool areOwn = course.Traces.Count > 0;
        var all = areOwn ? course.Traces : course.BootstrapTraces;
        int allowance = TracePointsInFigure / result.Courses.Count;
        int[] steps = Thinning.Indices(result.Design.Time.Length, Math.Max(100, allowance / MostTraces));
        int[] rows = Thinning.Rows(all.Count, Math.Min(MostTraces, allowance / steps.Length));
        double[] time = Thinning.Rounded(Thinning.Pick(result.Design.Time, steps));
        string role = areOwn ? Role.Sample : Role.Replicate;
        return rows.Select(row => Draw.Line(role, time, Thinning.Rounded(Thinning.Pick(all[row], steps)), 0.6) with
        {
            Color = areOwn ? Palette.Grey : Palette.Sand,
            Opacity = 0.65,
            Legend = areOwn ? "Participants" : "Bootstrap samples",
            ThinnedFrom = areOwn ? Thinning.From(all.Count, rows.Length) : null,
        });
    }

    private static IEnumerable<Cluster> Significant(TimeCoursesResult result, CourseResult course) =>
        course.Course.Clusters?.Where(cluster => cluster.PValue <= result.Level.Alpha) ?? [];

    /// <summary>Strips along the time axis. Each is a little wider than its cluster, so that one of a single point shows.</summary>
    private static Layer Clusters(TimeCoursesResult result, CourseResult course, Axis values)
    {
        Cluster[] clusters = [.. Significant(result, course).OrderByDescending(cluster => cluster.Mass).Take(MostClusters)];
        double first = result.Design.Time[0], last = result.Design.Time[^1], margin = last / 400 - first / 400;
        double[] starts = [.. clusters.Select(cluster => Math.Max(first, cluster.Start - margin))];
        double[] ends = [.. clusters.Select(cluster => Math.Min(last, cluster.End + margin))];
        double[] heights = Draw.Repeat(values.At(0.022), clusters.Length);
        return Draw.Segments(Role.Cluster, starts, heights, ends, heights, 3.5, Palette.Green) with
        {
            Legend = $"Differs from 0 (cluster p ≤ {Wording.Exactly(result.Level.Alpha)})",
            ThinnedFrom = Thinning.From(Significant(result, course).Count(), clusters.Length),
        };
    }
}
