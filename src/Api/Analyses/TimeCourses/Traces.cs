using EstimationApi.Domain.Analyses.TimeCourses;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.TimeCourses;

/// <summary>The data of a request for time courses.</summary>
internal sealed record Courses(double[] Times, CellInput[] Cells);

/// <summary>Gathers a table's rows into one trace for each participant and condition.</summary>
internal sealed class Traces(TableReading reading, TableColumn? id, Factor? group, Factor? condition)
{
    // No cell reads as infinity, so it marks a point that no row has given yet.
    private const double Unset = double.PositiveInfinity;

    private readonly Table table = reading.Table;
    private readonly Aggregation? aggregation = Aggregation.Asked(reading.Context);

    // Ids may start again in each group.
    private readonly OrderedDictionary<(int Group, int Id), double[]?[]> participants = [];

    // All values of each point that has more than one.
    private readonly Dictionary<(double[] Trace, int Point), List<double>> trials = [];

    private int Conditions => condition?.Levels.Count ?? 1;

    public static void RequireTime(TableColumn time, double[] times, int row)
    {
        if (double.IsNaN(times[row]))
            throw new InputException(time.Place(row), "This row has a value but no time. Fill it in.");
    }

    public Courses ReadLong(TableColumn time, TableColumn value)
    {
        double[] values = reading.ReadValues(value);
        double[] times = reading.Numbers.ReadPlain([time])[0];
        double[] moments = [.. times.Where(double.IsFinite).Distinct().Order()];
        foreach (int row in LabelledRows(row => !double.IsNaN(values[row])))
        {
            if (!double.IsNaN(values[row])) RequireTime(time, times, row);
            if (!double.IsNaN(times[row])) Put(row, moments, Array.BinarySearch(moments, times[row]), values[row]);
        }
        return Finish(moments);
    }

    public Courses ReadWide(TableColumn[] columns)
    {
        reading.Context.Settings.CheckValues((long)columns.Length * table.Rows);
        if (aggregation is not null && id is null) throw new RoleFinder(table).Unknown("id", "the participants");
        double[][] values = reading.Numbers.ReadValues(columns);
        reading.ValueLabel = reading.Numbers.CommonUnit(columns);

        bool hasCommas = reading.Numbers.FoundDecimalCommas || columns.Any(column => column.Name.Contains(','));
        double[] moments = [.. columns.Select(column => TimeOf(column, hasCommas ? ',' : '.'))];
        foreach (int row in LabelledRows(_ => true))
            for (int point = 0; point < moments.Length; point++) Put(row, moments, point, values[point][row]);
        return Finish(moments);
    }

    private static void RequireOneOrTwo(Factor? factor, string parameter)
    {
        if (factor is not { Levels.Count: 0 or > 2 }) return;
        throw new InputException(parameter,
            $"Time courses take one or two levels, but {Quote(factor.Name)} has {factor.Levels.Count}. " +
            "Keep two with where.");
    }

    private double TimeOf(TableColumn column, char likelyMark)
    {
        char mark = table.Grid[table.Header, column.Index].IsTyped ? '.' : likelyMark;
        bool isNumber = Numerals.TryParse(column.Name, mark, out double time)
            || Numerals.TryParse(column.Name, '.', out time);
        if (isNumber && Math.Abs(time) <= Limits.LargestNumber) return time;
        throw new InputException(
            table.Grid.NameOf(table.Header), $"{Quote(column.Name)} is not a time. Write it as a plain number.");
    }

    private IEnumerable<int> LabelledRows(Func<int, bool> hasValue)
    {
        RequireOneOrTwo(group, "group");
        RequireOneOrTwo(condition, "condition");
        Factor[] factors = [.. new[] { id?.Factor, group, condition }.OfType<Factor>()];
        foreach (var factor in factors) factor.RequireLabels(hasValue);
        return Enumerable.Range(0, table.Rows)
            .Where(row => Array.TrueForAll(factors, factor => factor.Codes[row] != Factor.Missing));
    }

    private void Put(int row, double[] moments, int point, double value)
    {
        reading.Context.Cancellation.ThrowIfCancellationRequested();
        var key = (group?.Codes[row] ?? 0, id?.Factor.Codes[row] ?? row);
        if (!participants.TryGetValue(key, out var own))
        {
            reading.Context.CountValues((long)Conditions * moments.Length);
            own = participants[key] = new double[Conditions][];
        }

        double[] trace = own[condition?.Codes[row] ?? 0] ??= [.. Enumerable.Repeat(Unset, moments.Length)];
        if (trace[point] == Unset) trace[point] = value;
        else if (aggregation is null) throw Repeated(row, moments[point]);
        else if (trials.TryGetValue((trace, point), out var earlier)) earlier.Add(value);
        else trials[(trace, point)] = [trace[point], value];
    }

    private Contract.DoubtException Repeated(int row, double time) => Doubts.Refusal(
        id!.Place(row),
        $"The id {Quote(id.Factor[row]!)}, in {id.Address(row)}, already has a value at time {time}. " +
        $"To average repeated trials, {Aggregation.Advice(id)}; " +
        $"or name the column that tells the rows apart with condition or group.");

    private Courses Finish(double[] moments)
    {
        foreach (var ((trace, point), values) in trials)
        {
            trace[point] = aggregation!.Of(values);
            if (values.Exists(double.IsNaN)) aggregation.WarnOfMissing();
        }

        var isComplete = participants.ToLookup(participant =>
            participant.Value.All(trace => trace is not null && !trace.Contains(Unset)));
        InputException.ThrowIf(!isComplete[true].Any(), "time",
            "No participant has a row for every time and condition. All must share the same times.");
        string[] dropped = [.. isComplete[false].Select(participant => id!.Factor.Levels[participant.Key.Id])];
        if (dropped.Length > 0)
        {
            reading.Doubts.Dropped(
                $"Dropped {Prose.Count(dropped.Length, "participant")} without a row for every time " +
                $"and condition: {Some(dropped)}.");
        }

        var byGroup = isComplete[true].ToLookup(participant => participant.Key.Group, participant => participant.Value);
        CellInput CellOf(int inGroup, int inCondition) => new()
        {
            Group = group?.Levels[inGroup],
            Condition = condition?.Levels[inCondition],
            Traces = [.. byGroup[inGroup].Select(traces => traces[inCondition]!)],
        };

        var groups = Enumerable.Range(0, group?.Levels.Count ?? 1);
        return new(moments, [.. groups.SelectMany(_ => Enumerable.Range(0, Conditions), CellOf)]);
    }
}
