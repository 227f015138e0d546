using EstimationApi.Input;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>
/// Long: a row a participant, condition and time. Wide: a row a participant and condition, under a
/// header of times. Or a row a time, with a column for each participant.
/// </summary>
internal sealed class TimeCoursesTable : TableInput<TimeCoursesRequest>
{
    private static readonly ColumnRole Time = new("time", "the times") { ByName = [column => column.Is(Roles.Time())] };

    private static readonly ColumnRole Condition = new("condition", "the conditions")
    {
        MostLabels = ColumnRole.MostLevels,
        ByName = [column => column.Is(Roles.Condition())],
    };

    // A treatment may be either groups or conditions, which only the ids can tell.
    private static readonly ColumnRole Group =
        ColumnRole.Group with { ByName = [column => column.Is(Roles.Group())], ByContent = [] };

    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        TableParameter.Value,
        new("time", TableRole.Column, "The column of times. A wide table has them as its column names instead."),
        TableParameter.Id with { Description = "The column that names the participant." },
        TableParameter.Group with
        {
            Description = "The column that gives each participant's group, if there are two.",
        },
        new("condition", TableRole.Column,
            "The column that gives each row's condition, if each participant has two."),
        TableParameter.Aggregate with
        {
            Description = "Makes one value of the trials that a participant has at one time and condition.",
        },
    ];

    protected override TimeCoursesRequest Fill(TimeCoursesRequest request, TableReading reading)
    {
        var roles = new RoleFinder(reading.Table, ColumnRole.Value, Time, ColumnRole.Id, Group, Condition);
        roles.Guess(ColumnRole.Id, Group, Condition);
        var (value, time, id, condition) = (roles[ColumnRole.Value], roles[Time], roles[ColumnRole.Id], roles[Condition]);
        var group = roles.LabelsOf(Group);

        bool mayBeWide = value is null && time is null;
        TableColumn[] moments = [.. reading.Table.Columns.Where(column =>
            mayBeWide && !column.IsUsed && !column.IsIgnored && Numerals.IsNumber(column.Name))];
        bool isWide = moments.Length > 1 && !ParticipantColumns.HasTimesFirst(reading.Table);
        if (!isWide)
        {
            time = roles.Require(Time);
            bool hasOnlyTimes = (id ?? value ?? condition) is null && group is null;
            if (hasOnlyTimes && ParticipantColumns.Read(reading, time) is { } courses) return Filled(courses);

            id = roles.Require(ColumnRole.Id);
            value = roles.Require(ColumnRole.Value);
        }

        group ??= GuessGroup(roles, id, condition);
        if (id is null && condition is not null)
            throw roles.Unknown("id", "the participants, to link their conditions");

        if (isWide) TimeHeaders.Warn(moments, id, hasGroups: group is not null);

        reading.Grouping = group;
        reading.Source = new()
        {
            Layout = isWide ? "wide" : "long",
            Value = value?.Name,
            Time = time?.Name,
            Id = id?.Name,
            Group = group?.Name,
            Condition = condition?.Name,
        };
        int[][] rows = group?.RowsOf([.. Enumerable.Range(0, group.Levels.Count)]) ?? [reading.Table.AllRows];
        reading.Took(new(rows) { Units = id?.Factor });
        var traces = new Traces(reading, id, group, condition?.Factor);
        return Filled(isWide ? traces.ReadWide(moments) : traces.ReadLong(time!, value!));

        TimeCoursesRequest Filled(Courses courses) => request with
        {
            Time = courses.Times,
            Cells = courses.Cells,
            TimeLabel = request.TimeLabel ?? (time is { IsNamed: true } ? time.Name : null),
        };
    }

    // A treatment, or else any pair of labels, gives the groups if each participant has just one of its levels.
    private static Factor? GuessGroup(RoleFinder roles, TableColumn? id, TableColumn? condition)
    {
        static bool HasTwoLabels(TableColumn column) => !column.IsNumeric && column.LabelsUpTo(2)?.Levels.Count == 2;
        static bool IsTreatment(TableColumn column) => column.Is(Roles.PossibleGroup()) && column.Profile.HasLevels;
        bool IsFixed(TableColumn column) => id?.Factor.HasOneLabelEach(column.Factor, [id.Table.AllRows]) ?? IsTreatment(column);

        var role = Group
            .Or(column => IsTreatment(column) && IsFixed(column))
            .Or(column => HasTwoLabels(column) && IsFixed(column));
        if (roles.Guess(role).LabelsOf(role) is { } group) return group;

        bool NeedsRole(TableColumn column) =>
            IsTreatment(column) || (condition is null && HasTwoLabels(column) && column.Profile.HasLevels);
        if (roles.Free(NeedsRole) is not [var other, ..]) return null;
        throw Doubts.Refusal(
            "condition",
            $"Say what {Quote(other.Name)} is: {Suggestion.Of("condition", other.Key)} if each participant has " +
            $"both its levels, {Suggestion.Of("group", other.Key)} if they are different participants, " +
            $"or {Suggestion.Ignoring(other)} if it does not matter.");
    }
}
