using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>
/// The summary: each difference's peak and significant clusters, or those of a lone cell.
/// </summary>
internal static class TimeCoursesSentence
{
    private const int MostClustersListed = 3;

    public static string Of(TimeCoursesResult result, Correction correction, IntervalOptions intervals)
    {
        bool isOneCell = result.Courses.Count == 1;
        var shown = result.Courses.Where(one => isOneCell || one.Kind != CourseKind.Cell).ToArray();

        string points = Prose.Count(result.Design.Time.Length, "time point");
        string subject = $"{Prose.Capitalised(result.Title)} at {points}";
        string sizes = "n = " + Names.All(result.Design.Sizes.Select(n => $"{n:N0}"));
        var findings = shown.Select(one =>
            $"{result.NameOf(one)} {Peak(one.Course, result)}{Clusters(one.Course, intervals)}");
        return Sentence.Of(subject, sizes, findings, Method(shown, correction, intervals));
    }

    private static string Peak(Course course, TimeCoursesResult result)
    {
        int peak = course.Estimate.Index().MaxBy(point => Math.Abs(point.Item)).Index;
        var largest = IntervalEstimate.Of(
            course.Estimate[peak], course.Lower[peak], course.Upper[peak], Methods.None);
        string size = Prose.WithInterval(largest, result.Level);
        return $"was farthest from 0 at time {result.Design.Time[peak]} ({size})";
    }

    private static string Clusters(Course course, IntervalOptions intervals)
    {
        if (course.Clusters is null) return "";

        string[] significant =
        [
            .. course.Clusters
                .Where(cluster => cluster.PValue <= intervals.Level.Alpha)
                .Select(cluster =>
                    $"from {cluster.Start} to {cluster.End} ({Prose.PValue(cluster.PValue, intervals.Resamples)})"),
        ];
        return significant.Length switch
        {
            0 => ", with no significant cluster",
            1 => $", with a significant cluster {significant[0]}",
            <= MostClustersListed => $", with significant clusters {Names.All(significant)}",
            _ => $", with {significant.Length} significant clusters",
        };
    }

    private static string? Method(
        CourseResult[] shown, Correction correction, IntervalOptions intervals)
    {
        bool isTested = correction == Correction.Cluster;
        if (intervals.Kind == IntervalKind.None)
        {
            string resamples = Prose.Count(intervals.Resamples, "resample");
            return isTested ? $"cluster-mass test, {resamples}, seed {intervals.Seed}" : null;
        }

        string ribbons = "pointwise " + IntervalMethod.List(shown.SelectMany(one => one.Methods), Prose.Resampling(intervals));
        return isTested ? $"cluster-mass test and {ribbons}" : ribbons;
    }
}
