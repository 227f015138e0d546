using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>Long: a row a participant, condition and time. Wide: a row a participant and condition, under a header of times.</summary>
internal sealed class TimeCourseLayout : Layout<TimeCoursesRequest>
{
    public override IEnumerable<TableParameter> Parameters { get; } =
    [
        new("value", "In a long table, the column of values."),
        new("time", "In a long table, the column of times. A wide one has the times as its column names."),
        new("id", "The column that names the participant."),
        new("group", "The column that gives each participant's group, if there are two."),
        new("condition", "The column that gives each row's condition, if each participant has two."),
    ];

    public override TableSource Fill(TableRequest request)
    {
        var (table, query) = (request.Table, request.Query);
        Column? Asked(string parameter) => table.Asked(query, parameter) is not { } column ? null
            : !column.IsUsed ? column.Use() : throw new InputException(parameter,
                $"{Quote(column.Name)} already has another role. Name a different column.");
        Column[] Free(Func<Column, bool> fits) =>
            [.. table.Columns.Where(column => !column.IsUsed && !column.IsIndex && column.HasValues && fits(column))];
        Column? Only(Func<Column, bool> fits) => Free(fits) is [var only] ? only.Use() : null;
        Column? Called(Regex role) =>
            table.Columns.Where(column => !column.IsUsed && column.Is(role)).ToArray() is [var one] ? one.Use() : null;
        InputException Unknown(string parameter, string what) =>
            new(parameter, $"Say which column holds {what}, with {parameter}. The columns are {Column.List(table.Columns)}.");

        var (value, time, id, group, condition) = (Asked("value"), Asked("time"), Asked("id"), Asked("group"), Asked("condition"));
        id ??= Called(Roles.Id()) ?? Only(column => column.IsId);
        group ??= Called(Roles.Group());
        condition ??= Called(Roles.Condition());
        Column[] moments =
            value is null && time is null ? [.. table.Columns.Where(column => !column.IsUsed && Numerals.IsNumber(column.Name))] : [];
        bool isWide = moments.Length > 1;
        if (!isWide)
        {
            time ??= Called(Roles.Time()) ?? throw Unknown("time", "the times");
            _ = id ?? throw Unknown("id", "the participants");
            value ??= Called(Roles.Value()) ?? Only(column => column.IsMeasure) ?? throw Unknown("value", "the values");
        }

        // Any other pair of labels is the group if each participant has just one of them. If not, it may be either.
        group ??= id is null ? null : Only(column => !column.IsNumeric && column.Factor.Levels.Count == 2 && IsConstantWithin(column, id));
        if (Free(column => !column.IsNumeric && column.HasLevels && column.Factor.Levels.Count == 2) is [var other, ..]
            && (group ?? condition) is null)
        {
            throw new InputException("condition",
                $"Say what {Quote(other.Name)} is: condition={Clip(other.Name)} if each participant has both its levels, " +
                $"or group={Clip(other.Name)} if they are different participants.");
        }
        if (id is null && condition is not null) throw Unknown("id", "the participants, to link their conditions");

        if (Free(column => column.Is(Roles.PossibleGroup()) && column.HasLevels) is [var arms, ..] && group is null)
            table.Warnings.Assume($"Took all participants as one group. If {Quote(arms.Name)} gives their groups, name it with group.");

        var traces = new Traces(request, id, group, condition);
        if (isWide) traces.ReadWide(moments);
        else traces.ReadLong(time!, value!);
        request.Label("valueLabel", value);
        request.Label("timeLabel", time);
        return new()
        {
            Layout = isWide ? "wide" : "long",
            Value = value?.Name,
            Time = time?.Name,
            Id = id?.Name,
            Group = group?.Name,
            Condition = condition?.Name,
        };
    }

    private static bool IsConstantWithin(Column column, Column id) =>
        id.Factor.Codes.Zip(column.Factor.Codes).Distinct().Count() == id.Factor.Codes.Distinct().Count();
}
