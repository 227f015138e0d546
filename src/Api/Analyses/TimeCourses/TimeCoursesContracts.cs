using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>
/// Participants' traces over time, for one or two groups in one or two conditions.
/// </summary>
[Omits(OptionSets.Margin | OptionSets.ManyComparisons | OptionSets.EffectSizes)]
internal sealed record TimeCoursesRequest : ComparisonRequest
{
    /// <summary>The time points, strictly increasing.</summary>
    [Data]
    public required double[] Time { get; init; }

    /// <summary>
    /// One for each group in each condition. Every difference is the first named minus the second.
    /// </summary>
    public required CellInput[] Cells { get; init; }

    /// <summary>What to estimate at each time point.</summary>
    public StatisticKind Statistic { get; init; } = StatisticKind.HarrellDavis;

    /// <summary>
    /// cluster adds a test of each course against 0 that allows for the many time points. The
    /// intervals stay pointwise.
    /// </summary>
    public Correction Correction { get; init; } = Correction.None;

    /// <summary>
    /// The kind of interval. bootstrap is percentile, which auto widens where the data put it in doubt.
    /// </summary>
    [TakesAllBut(IntervalKind.Exact)]
    public override IntervalKind Interval { get; init; } = IntervalKind.Auto;

    /// <summary>How the figure shows the cells: in panels of their own, or overlaid in one.</summary>
    public TimeCoursesDisplay Display { get; init; } = TimeCoursesDisplay.Panels;

    /// <summary>The label of the time axis.</summary>
    public string? TimeLabel { get; init; }
}

/// <summary>The design's time courses.</summary>
internal sealed record TimeCoursesResponse : PlottedResponse
{
    /// <summary>The time points that every course's lists refer to.</summary>
    public required double[] Time { get; init; }

    /// <summary>The statistic of each cell, in the order given.</summary>
    public required IReadOnlyList<Course> Cells { get; init; }

    /// <summary>Group 1 minus group 2, for each condition; empty with one group.</summary>
    public required IReadOnlyList<Course> GroupDifferences { get; init; }

    /// <summary>
    /// The statistic of the participants' own condition 1 minus condition 2, for each group; empty
    /// with one condition.
    /// </summary>
    public required IReadOnlyList<Course> ConditionDifferences { get; init; }

    /// <summary>
    /// Group 1's condition difference minus group 2's; null unless there are two of each.
    /// </summary>
    public Course? Interaction { get; init; }

    protected override IEnumerable<Row> ListRows() =>
        Cells.SelectMany(course => RowsOf("cells", Effect, course))
            .Concat(GroupDifferences.SelectMany(course => RowsOf("groupDifferences", DifferenceInEffect, course)))
            .Concat(ConditionDifferences.SelectMany(course => RowsOf("conditionDifferences", DifferenceInEffect, course)))
            .Concat(Interaction is null ? [] : RowsOf("interaction", DifferenceInEffect, Interaction));

    private IEnumerable<Row> RowsOf(string result, string? effect, Course course)
    {
        object?[] names =
        [
            course.Group is null ? null : new { course.Group },
            course.Condition is null ? null : new { course.Condition },
        ];
        var points = Time.Select((time, i) =>
            new { time, Estimate = course.Estimate[i], Lower = course.Lower[i], Upper = course.Upper[i], course.Interval });
        var clusters = (course.Clusters ?? []).Select(cluster => new Row($"{result}.clusters", effect, [.. names, cluster]));
        return points.Select(point => new Row(result, effect, [.. names, point])).Concat(clusters);
    }
}
