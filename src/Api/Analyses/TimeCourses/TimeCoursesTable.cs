using EstimationApi.Input;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>
/// Long: a row a participant, condition and time. Wide: a row a participant and condition, under a
/// header of times. Or a row a time, with a column for each participant.
/// </summary>
internal sealed class TimeCoursesTable : TableInput<TimeCoursesRequest>
{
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
        var roles = new RoleFinder(reading.Table);
        var value = roles.Asked("value");
        var time = roles.Asked("time");
        var id = roles.Asked("id");
        var group = roles.AskedCrossing("group");
        var condition = roles.Asked("condition");
        id ??= roles.Called(Roles.Id()) ?? roles.Only(column => column.IsId);
        group ??= roles.Called(Roles.Group())?.Factor;
        condition ??= roles.Called(Roles.Condition());

        bool mayBeWide = value is null && time is null;
        Column[] moments = [.. reading.Table.Columns.Where(column =>
            mayBeWide && !column.IsUsed && Numerals.IsNumber(column.Name))];
        bool isWide = moments.Length > 1 && !ParticipantColumns.HasTimesFirst(reading.Table);
        if (!isWide)
        {
            time ??= roles.Called(Roles.Time()) ?? throw roles.Unknown("time", "the times");
            bool hasOnlyTimes = (id ?? value ?? condition) is null && group is null;
            if (hasOnlyTimes && ParticipantColumns.Read(reading, time) is { } courses) return Filled(courses);

            if (id is null) throw roles.Unknown("id", "the participants");
            value ??= roles.Called(Roles.Value())
                ?? roles.Only(column => column.IsMeasure && !column.IsFilter)
                ?? throw roles.Unknown("value", "the values");
        }

        group ??= GuessGroup(reading, id, condition);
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
        var traces = new Traces(reading, id, group, condition?.Factor);
        return Filled(isWide ? traces.ReadWide(moments) : traces.ReadLong(time!, value!));

        TimeCoursesRequest Filled(Courses courses) => request with
        {
            Time = courses.Times,
            Cells = courses.Cells,
            TimeLabel = request.TimeLabel ?? (time is { IsNamed: true } ? time.Name : null),
        };
    }

    // Any other pair of labels is the group if each participant has just one of them.
    private static Factor? GuessGroup(TableReading reading, Column? id, Column? condition)
    {
        static bool HasTwoLabels(Column column) => !column.IsNumeric && column.Factor.Levels.Count == 2;

        var roles = new RoleFinder(reading.Table);
        var group = id is null
            ? null
            : roles.Only(column => HasTwoLabels(column) && column.Factor.IsConstantWithin(id.Factor));
        if (group is not null) return group.Factor;

        if (condition is null && roles.Free(column => HasTwoLabels(column) && column.Profile.HasLevels) is [var other, ..])
        {
            throw Doubts.Refusal(
                "condition",
                $"Say what {Quote(other.Name)} is: {Suggestion.Of("condition", other.Key)} if each participant has " +
                $"both its levels, or {Suggestion.Of("group", other.Key)} if they are different participants.");
        }
        if (roles.Free(column => column.Is(Roles.PossibleGroup()) && column.Profile.HasLevels) is [var arms, ..])
        {
            reading.Doubts.Assume(
                $"Took all participants as one group. If {Quote(arms.Name)}, {arms.Area}, gives their " +
                $"groups, give {Suggestion.Of("group", arms.Key)}.");
        }
        return null;
    }
}
