using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Inputs;
using EstimationApi.Input;
using EstimationApi.Input.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>Gathers a table's values into one trace for each participant and condition, and sets the request's time and cells.</summary>
internal sealed class Traces(TableRequest request, Column? id, Column? group, Column? condition)
{
    private readonly Table table = request.Table;

    // Ids may start again in each group.
    private readonly OrderedDictionary<(int Group, int Id), double[]?[]> participants = [];

    // No cell reads as infinity, so it marks a point that no row has given yet.
    private const double Unset = double.PositiveInfinity;

    private int Conditions => condition?.Factor.Levels.Count ?? 1;

    public void ReadLong(Column time, Column value)
    {
        double[] values = request.Numbers.Read(value), times = request.Numbers.Read(time);
        double[] moments = [.. times.Where(double.IsFinite).Distinct().Order()];
        foreach (int row in LabelledRows(row => !double.IsNaN(values[row])))
        {
            if (!double.IsNaN(times[row])) Put(row, moments, Array.BinarySearch(moments, times[row]), values[row]);
            else if (!double.IsNaN(values[row])) throw new InputException(time.Place(row), "This row has a value but no time. Fill it in.");
        }
        Finish(moments);
    }

    public void ReadWide(Column[] columns)
    {
        table.Settings.CheckValues((long)columns.Length * table.Rows);
        double[][] values = [.. columns.Select(column => request.Numbers.Read(column))];
        char mark = table.Delimiter is not null
            && (request.Numbers.FoundDecimalCommas || columns.Any(column => column.Name.Contains(','))) ? ',' : '.';
        double[] moments = [.. columns.Select(column =>
            (Numerals.TryParse(column.Name, mark, out double time) || Numerals.TryParse(column.Name, '.', out time))
                && Math.Abs(time) <= Limits.LargestNumber
                ? time
                : throw new InputException($"row {table.HeaderRow}", $"{Quote(column.Name)} is not a time. Write it as a plain number."))];
        foreach (int row in LabelledRows(_ => true))
            for (int point = 0; point < moments.Length; point++) Put(row, moments, point, values[point][row]);
        Finish(moments);
    }

    private IEnumerable<int> LabelledRows(Func<int, bool> hasValue)
    {
        foreach (var (parameter, column) in new[] { ("group", group), ("condition", condition) })
        {
            if (column is { Factor.Levels.Count: 0 or > 2 })
                throw new InputException(parameter,
                    $"Time courses take one or two levels, but {Quote(column.Name)} has {column.Factor.Levels.Count}.");
        }
        Factor[] factors = [.. new[] { id, group, condition }.OfType<Column>().Select(column => column.Factor)];
        foreach (var factor in factors) factor.RequireLabels(hasValue);
        return Enumerable.Range(0, table.Rows).Where(row => Array.TrueForAll(factors, factor => factor.Codes[row] != Factor.Missing));
    }

    private void Put(int row, double[] moments, int point, double value)
    {
        var key = (group?.Factor.Codes[row] ?? 0, id?.Factor.Codes[row] ?? row);
        if (!participants.TryGetValue(key, out var own))
        {
            request.Count((long)Conditions * moments.Length);
            own = participants[key] = new double[Conditions][];
        }
        double[] trace = own[condition?.Factor.Codes[row] ?? 0] ??= [.. Enumerable.Repeat(Unset, moments.Length)];
        if (trace[point] != Unset)
        {
            throw new InputException(id!.Place(row),
                FormattableString.Invariant($"The id {Quote(id.Factor[row]!)} already has a value at time {moments[point]}. ") +
                "Average repeated trials first, or name the column that tells the rows apart with condition or group.");
        }
        trace[point] = value;
    }

    private void Finish(double[] moments)
    {
        var complete = participants.ToLookup(participant => participant.Value.All(trace => trace is not null && !trace.Contains(Unset)));
        string[] dropped = [.. complete[false].Select(participant => id!.Factor.Levels[participant.Key.Id])];
        InputException.ThrowIf(!complete[true].Any(), "time",
            "No participant has a row for every time and condition. All must share the same times.");
        if (dropped.Length > 0)
            table.Warnings.Add(WarningCode.MissingValues,
                $"Dropped {Prose.Count(dropped.Length, "participant")} without a row for every time and condition: {Some(dropped)}.");

        CellInput[] cells = [.. Enumerable.Range(0, (group?.Factor.Levels.Count ?? 1) * Conditions).Select(cell => new CellInput
        {
            Group = group?.Factor.Levels[cell / Conditions],
            Condition = condition?.Factor.Levels[cell % Conditions],
            Traces = [.. complete[true].Where(one => one.Key.Group == cell / Conditions).Select(one => one.Value[cell % Conditions]!)],
        })];
        request.Set("time", moments);
        request.Set("cells", cells);
    }
}
