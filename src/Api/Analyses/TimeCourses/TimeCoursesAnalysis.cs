using EstimationApi.Contract;
using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Designs;
using EstimationApi.Domain.Reporting;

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
        var cells = request.Reference is { } reference ? WithReferenceLast(request.Cells, design, reference) : request.Cells;
        if ((request.XName ?? request.YName) is not null) cells = Renamed(cells, request);
        if (cells != request.Cells) design = new(request.Time, cells, warnings);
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
                Notes = NotesOn(result, request.Correction),
                Plot = request.IncludePlot
                    ? TimeCoursesFigure.Of(result, request.Display, request.TimeLabel, labels)
                    : null,
            };
        })
        {
            CostOfRows = plan.PointCount * Row.CostOf(request.Cells.Max(cell => $"{cell.Group}{cell.Condition}".Length)),
        };
    }

    private static MethodNotes NotesOn(TimeCoursesResult result, Correction correction)
    {
        string TitleOf(CourseResult course) =>
            course.Kind == CourseKind.Cell ? $"{result.Title} at each time point" : "differences over time";
        return new()
        {
            Uses = result.Courses.SelectMany(
                course => course.Methods.DefaultIfEmpty(Methods.None), (course, method) => new MethodUse(TitleOf(course), method)),
            Approach = correction == Correction.Cluster
                ? $"A bootstrap-t cluster-mass test ({Citations.Pernet}) allowed for the number of time points."
                : null,
            Multiplicity = "Intervals are pointwise, and were not adjusted for the number of time points.",
        };
    }

    // x and y are the two groups, or else the two conditions.
    private static CellInput[] Renamed(CellInput[] cells, TimeCoursesRequest request)
    {
        bool hasGroups = cells.DistinctBy(cell => cell.Group).Count() == 2;
        string? LabelOf(CellInput cell) => hasGroups ? cell.Group : cell.Condition;
        if (cells.Select(LabelOf).Distinct().ToArray() is not [{ } x, { } y]) return cells;

        string[] names = request.NamesInPlaceOf(x, y);
        string NameOf(CellInput cell) => names[LabelOf(cell) == x ? 0 : 1];
        return [.. cells.Select(cell => hasGroups ? cell with { Group = NameOf(cell) } : cell with { Condition = NameOf(cell) })];
    }

    // Every difference is the first group or condition minus the second.
    private static CellInput[] WithReferenceLast(CellInput[] cells, TimeCourseDesign design, string reference)
    {
        string[] names = [.. design.Groups.Concat(design.Conditions).OfType<string>()];
        string name = names[ComparisonChoice.ReferenceAmong(names, reference)];
        return [.. cells.OrderBy(cell => cell.Group == name || cell.Condition == name)];
    }
}
