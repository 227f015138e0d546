using System.Text.Json.Serialization;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>An estimate at each time point, with pointwise intervals.</summary>
public sealed record Course
{
    /// <summary>Its group, where it belongs to one that has a name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Group { get; init; }

    /// <summary>Its condition, where it belongs to one that has a name.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Condition { get; init; }

    /// <summary>The estimate at each time point.</summary>
    [AllowsMissing]
    public required double[] Estimate { get; init; }

    /// <summary>The lower bound at each time point.</summary>
    [AllowsMissing]
    public required double[] Lower { get; init; }

    /// <summary>The upper bound at each time point.</summary>
    [AllowsMissing]
    public required double[] Upper { get; init; }

    /// <summary>The method of the intervals at most time points. The summary names every method that was used.</summary>
    public required string Interval { get; init; }

    /// <summary>
    /// Every cluster, significant or not, in time order; absent unless correction is cluster.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Cluster>? Clusters { get; init; }
}

/// <param name="Traces">
/// The participants' traces behind a cell or a condition difference; none for the other kinds.
/// </param>
/// <param name="BootstrapTraces">
/// The first few resamples' courses, for a group difference or the interaction.
/// </param>
/// <param name="Methods">Those that made its intervals, the most used first.</param>
public sealed record CourseResult(
    CourseKind Kind,
    Course Course,
    IReadOnlyList<double[]> Traces,
    IReadOnlyList<double[]> BootstrapTraces,
    IReadOnlyList<IntervalMethod> Methods);

/// <param name="Title">The statistic's name inside a sentence.</param>
/// <param name="Courses">
/// The cells, then the group differences, the condition differences and the interaction.
/// </param>
public sealed record TimeCoursesResult(
    TimeCourseDesign Design, string Title, ConfidenceLevel Level, IReadOnlyList<CourseResult> Courses)
{
    public Course[] Of(CourseKind kind) =>
        [.. Courses.Where(course => course.Kind == kind).Select(course => course.Course)];

    /// <summary>"young minus older, faces".</summary>
    public string NameOf(CourseResult result)
    {
        string groups = string.Join(" minus ", Design.Groups);
        string conditions = string.Join(" minus ", Design.Conditions);
        string?[] parts = result.Kind switch
        {
            CourseKind.Cell => [result.Course.Group, result.Course.Condition],
            CourseKind.GroupDifference => [groups, result.Course.Condition],
            CourseKind.ConditionDifference => [result.Course.Group, conditions],
            _ => [groups, conditions],
        };
        string[] named = [.. parts.OfType<string>()];
        return named.Length > 0 ? string.Join(", ", named) : "all participants";
    }
}
