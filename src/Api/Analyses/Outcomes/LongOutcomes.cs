using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row a value, with its outcome and its group. With ids, a row that is absent is a missing value.</summary>
internal sealed class LongOutcomes(TableReading reading, TwoGroups groups, Factor outcome, TableColumn value)
{
    private const int MostExamined = 10;

    private double[] values = [];

    /// <summary>The outcomes that the query names, or else all.</summary>
    public static int[] LevelsAsked(TableReading reading, Factor outcome)
    {
        string[] asked = reading.Query.List("outcomes", reading.Context.Settings, outcome.Has);
        if (asked.Length == 0) return [.. Enumerable.Range(0, outcome.Levels.Count)];
        return [.. asked.Select(name => outcome.Named(name, "outcomes")).Distinct()];
    }

    public OutcomeInput[] Read(bool linked)
    {
        int[] levels = LevelsAsked(reading, outcome);
        var isAsked = levels.ToHashSet();
        bool HasValue(int row) => reading.HasValue(value, row);
        bool IsTaken(int row) => groups.Takes(row) && isAsked.Contains(outcome.Codes[row]);

        outcome.RequireLabels(HasValue);
        groups.Factor.RequireLabels(HasValue);
        outcome.WarnOfLookalikes();
        reading.Context.CountValues(reading.Table.Rows);
        values = reading.Numbers.ReadValues([value], IsTaken)[0];

        var byOutcome = Array.ConvertAll(groups.Rows, rows => rows.ToLookup(row => outcome.Codes[row]));
        int[][] RowsOf(int level) => Array.ConvertAll(byOutcome, rows => rows[level].ToArray());

        if (linked || groups.Paired) RequireIds(row => IsTaken(row) && HasValue(row));
        foreach (int level in levels.Take(MostExamined)) reading.Took(groups.Taken(RowsOf(level), [values]));
        reading.Source = groups.SourceAs("long") with { Outcome = outcome.Name, Value = value.Name };

        var everyone = linked ? Participants([.. groups.Rows.Select(rows => Array.FindAll(rows, IsTaken))]) : null;
        return [.. levels.Select(level => OutcomeOf(level, RowsOf(level), everyone))];
    }

    private void RequireIds(Func<int, bool> isUsed)
    {
        groups.Id ??= new RoleFinder(reading.Table).Require(ColumnRole.Id);
        var ids = groups.Id.Factor;
        ids.RequireLabels(isUsed);

        var shared = groups.Rows[0].Select(row => ids[row]).Intersect(groups.Rows[1].Select(row => ids[row]));
        InputException.ThrowIf(groups.Paired && !shared.Any(), "id",
            $"No id in {Quote(ids.Name)} occurs in both {Some(groups.Names)}, so there are no pairs.");
    }

    /// <summary>The codes of the ids in x and in y. Pairs have the same in both.</summary>
    private int[][] Participants(int[][] rows)
    {
        int[] codes = groups.Id!.Factor.Codes;
        int[] IdsIn(IEnumerable<int> own) => [.. own.Select(row => codes[row]).Where(code => code != Factor.Missing).Distinct()];

        if (!groups.Paired) return Array.ConvertAll(rows, IdsIn);
        int[] both = IdsIn(rows[0].Concat(rows[1]));
        return [both, both];
    }

    private OutcomeInput OutcomeOf(int level, int[][] rows, int[][]? everyone)
    {
        string name = outcome.Levels[level];
        int[][]? participants = everyone ?? (groups.Paired ? Participants(rows) : null);
        double[] Sample(int side) => participants is null
            ? Array.ConvertAll(rows[side], row => values[row])
            : InOrderOf(participants[side], rows[side], $"{name}{Factor.Joint}{groups.Names[side]}");

        return new() { Name = name, X = Sample(0), Y = Sample(1) };
    }

    private double[] InOrderOf(int[] participants, int[] rows, string sample)
    {
        reading.Context.CountValues(Math.Max(0, participants.Length - rows.Length));
        var rowOf = Pairing.RowsById(groups.Id!, rows, sample, groups.AdviceOnRepeats);
        return Array.ConvertAll(participants, id => rowOf.TryGetValue(id, out int row) ? values[row] : double.NaN);
    }
}
