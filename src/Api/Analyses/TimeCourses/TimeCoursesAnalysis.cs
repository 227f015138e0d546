using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.TimeCourses;

internal sealed class TimeCoursesAnalysis : Analysis<TimeCoursesRequest, TimeCoursesResponse>
{
    public override string Route => "time-courses";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Groups and conditions over time";

    public override string Description =>
        "When do two groups or conditions differ? For up to a 2×2 mixed design, gives each cell, difference and the interaction at every " +
        "time point, with pointwise intervals and an optional cluster test. The example is chicks' growth on two diets.";

    protected override Work<TimeCoursesResponse> Plan(TimeCoursesRequest request, Warnings warnings)
    {
        var design = new TimeCourseDesign(request.Time, request.Cells, warnings);
        var (labels, intervals) = (request.ToLabels(), request.ToOptions(request.Interval));
        var analysis = new Domain.Analyses.TimeCourses.TimeCourses(
            design, request.ToStatistic(request.Statistic, warnings), request.Correction, intervals);

        return new(analysis.Cost, analysis.Resamples, compute =>
        {
            var result = analysis.Run(compute, warnings);
            return new TimeCoursesResponse
            {
                Summary = Summarise(result, request.Correction, intervals),
                Time = design.Time,
                Cells = result.Of(CourseKind.Cell),
                GroupDifferences = result.Of(CourseKind.GroupDifference),
                ConditionDifferences = result.Of(CourseKind.ConditionDifference),
                Interaction = result.Of(CourseKind.Interaction).SingleOrDefault(),
                Plot = request.IncludePlot ? TimeCoursesFigure.Of(result, request.TimeLabel, labels) : null,
            };
        });
    }

    private static string Summarise(TimeCoursesResult result, Correction correction, IntervalOptions intervals)
    {
        var shown = result.Courses.Where(course => course.Kind != CourseKind.Cell || result.Courses.Count == 1).ToArray();
        string? ribbons = intervals.Kind == IntervalKind.None
            ? null
            : "pointwise " + Prose.Bootstrap(shown.Select(course => course.Course.Interval), intervals);
        string draws = $"{Prose.Count(intervals.Resamples, "resample")}, seed {intervals.Seed}";
        string tested = ribbons is null ? $"cluster-mass test, {draws}" : $"cluster-mass test and {ribbons}";
        return Sentence.Of(
            $"{Prose.Capitalised(result.Title)} at {Prose.Count(result.Design.Time.Length, "time point")}",
            "n = " + Names.All(result.Design.Sizes.Select(n => $"{n:N0}")),
            shown.Select(course => $"{result.NameOf(course)} {Findings(course.Course, result)}"),
            correction == Correction.None ? ribbons : tested);
    }

    private static string Findings(Course course, TimeCoursesResult result)
    {
        int peak = course.Estimate.Index().MaxBy(point => Math.Abs(point.Item)).Index;
        var largest = IntervalEstimate.Of(course.Estimate[peak], course.Lower[peak], course.Upper[peak], course.Interval);
        string[]? clusters = course.Clusters?.Where(cluster => cluster.PValue <= result.Level.Alpha)
            .Select(cluster => $"from {cluster.Start} to {cluster.End} ({Prose.PValue(cluster.PValue)})").ToArray();
        return $"was farthest from 0 at time {result.Design.Time[peak]} ({Prose.WithInterval(largest, result.Level)})" + clusters switch
        {
            null => "",
            [] => ", with no significant cluster",
            { Length: > 3 } => $", with {clusters.Length} significant clusters",
            _ => $", with {(clusters.Length == 1 ? "a significant cluster" : "significant clusters")} {Names.All(clusters)}",
        };
    }
}
