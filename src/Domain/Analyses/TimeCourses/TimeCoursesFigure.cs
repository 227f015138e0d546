using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

public enum TimeCoursesDisplay { Panels, Overlaid }

/// <summary>
/// A panel for each course, or one for all the cells. In panels, a 2×2 design is a table with the
/// differences in its margins and the interaction in their corner.
/// </summary>
public sealed class TimeCoursesFigure
{
    // In pixels.
    private const int Width = 380;
    private const int WidthInTable = 220;
    private const int MainHeight = 220;
    private const int Height = 130;
    private const int HeightUnderOverlay = 100;

    // The last row and column of the table.
    private const int Margin = 2;

    private readonly TimeCoursesResult result;
    private readonly string timeLabel;
    private readonly Sketch sketch;
    private readonly CourseMarks marks;

    private TimeCoursesFigure(TimeCoursesResult result, string timeLabel, Labels labels)
    {
        this.result = result;
        this.timeLabel = timeLabel;
        sketch = new(labels);
        marks = new(result);
    }

    public static Figure Of(
        TimeCoursesResult result, TimeCoursesDisplay display, string? timeLabel, Labels labels)
    {
        var figure = new TimeCoursesFigure(result, timeLabel ?? "Time", labels);
        figure.NoteMethods();
        if (display == TimeCoursesDisplay.Overlaid) figure.AddOverlaid();
        else if (result.Of(CourseKind.Interaction).Length > 0) figure.AddTable();
        else figure.AddColumn();

        string times = Prose.Count(result.Design.Time.Length, "time point");
        string courses = Wording.Some(result.Courses.Select(result.NameOf));
        return figure.sketch.Finish($"Time courses of the {result.Title} at {times}: {courses}.");
    }

    private void NoteMethods()
    {
        var courses = result.Courses.Select(course => course.Course);
        var bounded = result.Courses.Where(one => one.Course.Lower.Concat(one.Course.Upper).Any(double.IsFinite));
        sketch.Note(Wording.Intervals("Ribbons", [.. bounded.SelectMany(one => one.Methods)], result.Level, ", pointwise"));

        bool wasTested = courses.Any(course => course.Clusters is not null);
        if (wasTested && !result.Courses.SelectMany(marks.Significant).Any())
            sketch.Note("No cluster is significant.");
    }

    private void AddColumn()
    {
        int height = result.Courses.Count == 1 ? MainHeight : Height;
        foreach (var (row, panel) in PanelsOf(result.Courses, marks.WithTraces, height).Index())
        {
            var time = TimeAxis(Width, isLowest: row == result.Courses.Count - 1);
            sketch.Add(
                (row, 0), (Width, height), time, panel.Values, panel.Layers, Heading(panel.Course));
        }
    }

    private void AddTable()
    {
        foreach (var panel in PanelsOf(result.Courses, marks.WithTraces, Height))
        {
            var (row, column) = PlaceInTable(panel.Course);
            var time = TimeAxis(WidthInTable, isLowest: row == Margin);

            // The middle column has the axis of the first.
            var values = column == 1 ? panel.Values.Titled(null) : panel.Values;
            sketch.Add(
                (row, column), (WidthInTable, Height), time, values, panel.Layers, Heading(panel.Course));
        }
    }

    private void AddOverlaid()
    {
        CourseResult[] cells = [.. result.Courses.Where(course => course.Kind == CourseKind.Cell)];
        CourseResult[] differences =
            [.. result.Courses.Where(course => course.Kind != CourseKind.Cell)];

        // Every ribbon lies behind every line.
        Layer[] layers =
        [
            .. cells.SelectMany((cell, i) => marks.Overlaid(cell, Palette.Of(i, cells.Length), Heading(cell)))
                .OrderBy(layer => layer.Role == Role.Estimate),
        ];
        var values = ValueAxis(cells, layers, MainHeight);
        var time = TimeAxis(Width, isLowest: differences.Length == 0);
        sketch.Add((0, 0), (Width, MainHeight), time, values, layers, Prose.Capitalised(result.Title));

        foreach (var (index, panel) in PanelsOf(differences, marks.Plain, HeightUnderOverlay).Index())
        {
            time = TimeAxis(Width, isLowest: index == differences.Length - 1);
            var inked = panel.Layers.Select(
                layer => layer.Role == Role.Cluster ? layer with { Color = Palette.Ink } : layer);
            sketch.Add((index + 1, 0), (Width, HeightUnderOverlay), time, panel.Values, inked, Heading(panel.Course));
        }
    }

    /// <summary>Courses of one kind share their axis.</summary>
    private IEnumerable<CoursePanel> PanelsOf(
        IEnumerable<CourseResult> courses, Func<CourseResult, Layer[]> draw, int height)
    {
        foreach (var kind in courses.GroupBy(course => course.Kind))
        {
            Layer[][] layers = [.. kind.Select(draw)];
            var values = ValueAxis([.. kind], layers.SelectMany(own => own), height);
            foreach (var (course, own) in kind.Zip(layers))
                yield return new(course, values, [.. own, marks.Clusters(course, values)]);
        }
    }

    private Axis ValueAxis(CourseResult[] alike, IEnumerable<Layer> layers, int height)
    {
        var estimates = alike.SelectMany(course => course.Course.Estimate);
        var extent = Extent.Up(height);
        if (alike[0].Kind == CourseKind.Cell)
        {
            var least = alike.SelectMany(course => course.Traces).Select(trace => trace.Min());
            CallersAxes.RefuseUnlessPositive(sketch.Labels, [.. least]);
            return sketch.EstimateAxis(
                sketch.Labels.ValueTitle(), estimates, Axes.Extremes(layers), extent);
        }

        string label =
            alike[0].Kind == CourseKind.Interaction ? "Difference of differences" : "Difference";
        return sketch.EffectAxis(label, estimates, Axes.Extremes(layers), extent);
    }

    private Axis TimeAxis(int width, bool isLowest)
    {
        double[] time = result.Design.Time;
        var ends = time.Length > 1 ? (time[0], time[^1]) : Axes.Around(time);
        return Axes.Linear(isLowest ? timeLabel : null, ends, Extent.Across(width));
    }

    private (int Row, int Column) PlaceInTable(CourseResult course)
    {
        bool hasGroup = course.Kind is CourseKind.Cell or CourseKind.ConditionDifference;
        bool hasCondition = course.Kind is CourseKind.Cell or CourseKind.GroupDifference;
        int row = hasGroup ? result.Design.Groups.ToList().IndexOf(course.Course.Group) : Margin;
        int column =
            hasCondition ? result.Design.Conditions.ToList().IndexOf(course.Course.Condition) : Margin;
        return (row, column);
    }

    private string Heading(CourseResult course)
    {
        string groups = string.Join(" minus ", result.Design.Groups);
        string conditions = string.Join(" minus ", result.Design.Conditions);
        return course.Kind switch
        {
            CourseKind.Interaction => $"{groups},\n{conditions}",
            CourseKind.GroupDifference => result.NameOf(course),
            _ => Wording.SizedInline(result.NameOf(course), course.Traces.Count),
        };
    }

    private sealed record CoursePanel(CourseResult Course, Axis Values, Layer[] Layers);
}
