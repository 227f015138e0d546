using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Analyses.TimeCourses;

internal sealed class TimeCoursesAnalysis : Analysis<TimeCoursesRequest, TimeCoursesResponse>
{
    public override string Route => "time-courses";

    public override Topic Topic => Topic.Designs;

    public override string Title => "Groups and conditions over time";

    public override string Description =>
        "When do two groups or conditions differ? For up to a 2×2 mixed design, gives each cell, " +
        "difference and the interaction at every time point, with pointwise intervals and an " +
        "optional cluster test. The example is chicks' growth on two diets.";

    protected override Work<TimeCoursesResponse> Plan(TimeCoursesRequest request, Warnings warnings)
    {
        var design = new TimeCourseDesign(request.Time, request.Cells, warnings);
        if (request.Reference is { } reference) design = new(request.Time, WithReferenceLast(request.Cells, design, reference), warnings);
        var labels = request.ToLabels();
        var intervals = request.ToIntervals();
        var statistic = request.ToStatistic(request.Statistic, warnings);
        var plan = new TimeCoursesPlan(design, statistic, request.Correction, intervals);

        return new(plan.Cost, plan.Resamples, compute =>
        {
            var result = plan.Run(compute, warnings);
            return new TimeCoursesResponse
            {
                Summary = TimeCoursesSentence.Of(result, request.Correction, intervals),
                Effect = Names.Of(request.Statistic),
                Time = design.Time,
                Cells = result.Of(CourseKind.Cell),
                GroupDifferences = result.Of(CourseKind.GroupDifference),
                ConditionDifferences = result.Of(CourseKind.ConditionDifference),
                Interaction = result.Of(CourseKind.Interaction).SingleOrDefault(),
                Plot = request.IncludePlot
                    ? TimeCoursesFigure.Of(result, request.Display, request.TimeLabel, labels)
                    : null,
            };
        })
        {
            CostOfRows = plan.PointCount * Row.CostOf(request.Cells.Max(cell => $"{cell.Group}{cell.Condition}".Length)),
        };
    }

    // Every difference is the first group or condition minus the second.
    private static CellInput[] WithReferenceLast(CellInput[] cells, TimeCourseDesign design, string reference)
    {
        string[] names = [.. design.Groups.Concat(design.Conditions).OfType<string>()];
        string name = names[ComparisonChoice.ReferenceAmong(names, reference)];
        return [.. cells.OrderBy(cell => cell.Group == name || cell.Condition == name)];
    }
}
