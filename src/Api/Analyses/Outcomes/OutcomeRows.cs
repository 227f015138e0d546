using System.Text.RegularExpressions;
using EstimationApi.Domain.Analyses.Outcomes;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>A row an outcome and a column a participant, as tables of genes have it: gene, WT1, WT2, KO1, KO2.</summary>
internal sealed partial class OutcomeRows(TableReading reading, TableColumn? names, TableColumn[] x, TableColumn[] y)
{
    private const int FewestColumns = 2;

    /// <summary>Null unless x and y name columns, or the columns' names fall into runs that they can name.</summary>
    public static OutcomeRows? Find(TableReading reading, TableColumn? asked)
    {
        var table = reading.Table;
        if (table.Unused.Any(column => column.Is(Roles.Group()))) return null;
        TableColumn[] labels = [.. table.Unused.Where(column => !column.IsNumeric && !column.IsFilter)];
        var names = asked ?? Array.Find(labels, column => !column.Profile.HasLevels);

        var byStem = table.Unused.Where(column => column.IsMeasure).ToLookup(StemOf, StringComparer.OrdinalIgnoreCase);
        TableColumn[][] runs = [.. byStem.Select(run => run.ToArray()).Where(run => run.Length >= FewestColumns)];
        var x = ColumnsOf("x", reading, byStem);
        var y = ColumnsOf("y", reading, byStem);
        if (x is not null && y is not null) return new(reading, names, x, y);

        bool namesLevel = (x is null && reading.Query["x"] is not null) || (y is null && reading.Query["y"] is not null);
        bool hasGroups = labels.Any(column => column.Profile.HasLevels);
        if (namesLevel || hasGroups || names is null || runs.Length < 2) return null;
        if (runs.Length > 2)
        {
            var choice = Suggestion.Of("x", StemOf(runs[1][0])).And("y", StemOf(runs[0][0]));
            throw Doubts.Refusal(
                "x", $"The columns offer {Some(runs.Select(run => StemOf(run[0])))}. Choose with x and y, such as {choice}.");
        }

        if (asked is null && (x ?? y) is null) DoubtGuess(names, runs);
        x ??= runs.FirstOrDefault(run => y?.Intersect(run).Any() != true, runs[0]);
        y ??= runs.LastOrDefault(run => !x.Intersect(run).Any(), runs[1]);
        return new(reading, names, x, y);
    }

    public OutcomeInput[] Read()
    {
        reading.Query.Refuse("With a row an outcome, pairs are matched by the order of their columns.", "id");
        InputException.ThrowIf(x.Intersect(y).Any(), "y", "x and y share a column. Name different ones.");
        bool keepsAll = reading.Query.Values("outcomes").Length == 0;
        InputException.ThrowIf(keepsAll && reading.Table.Rows > OutcomesDesign.MostOutcomes, "outcomes",
            $"The table has {reading.Table.Rows:N0} rows, but the limit is " +
            $"{OutcomesDesign.MostOutcomes:N0} outcomes. Send fewer rows.");
        reading.Context.CountValues((long)reading.Table.Rows * (x.Length + y.Length));
        double[][] values = reading.Numbers.ReadValues([.. x, .. y]);
        var labels = names?.Use().Factor;
        labels?.RequireLabels(row => values.Any(column => !double.IsNaN(column[row])));

        reading.XName = NameOf(x);
        reading.YName = NameOf(y);
        reading.Source = new()
        {
            Layout = "rows",
            Outcome = names?.Name,
            X = string.Join(',', x.Select(column => column.Key)),
            Y = string.Join(',', y.Select(column => column.Key)),
        };

        OutcomeInput Outcome(int row, string name)
        {
            double[] all = Array.ConvertAll(values, column => column[row]);
            return new() { Name = name, X = all[..x.Length], Y = all[x.Length..] };
        }

        if (labels is not null) return [.. RowsNamed(labels).Select(named => Outcome(named.Row, named.Name))];
        return [.. Enumerable.Range(0, reading.Table.Rows).Select(row => Outcome(row, reading.Table.NameOf(row)))];
    }

    /// <summary>Those that a parameter lists, or whose names it starts; null if it names no columns.</summary>
    private static TableColumn[]? ColumnsOf(string slot, TableReading reading, ILookup<string, TableColumn> byStem)
    {
        string[] asked = reading.Query.List(slot, reading.Context.Settings, byStem.Contains);
        if (asked is [var stem] && byStem[stem].Count() >= FewestColumns) return [.. byStem[stem]];
        bool areColumns = asked.Length >= FewestColumns && asked.All(name => reading.Table.Find(name) is not null);
        return areColumns ? reading.Table.AskedList(slot) : null;
    }

    // A row a participant with anx1, anx2, dep1 and dep2 has the same shape.
    private static void DoubtGuess(TableColumn names, TableColumn[][] runs)
    {
        if (names.Is(Roles.OutcomeNames())) return;
        names.Table.Doubts.Assume(
            $"Took each row of {names.Area} for an outcome, and the columns {Some(runs.Select(run => StemOf(run[0])))} " +
            $"for two groups of participants. If that is right, give {Suggestion.Of("outcome", names.Key)}; " +
            $"if the rows are participants, name the column of their groups with group.");
    }

    private static string StemOf(TableColumn column) => Numbering().Replace(column.Name, "");

    private static string? NameOf(TableColumn[] columns) =>
        columns.Select(StemOf).Distinct().ToArray() is [{ Length: > 0 } stem] ? stem : null;

    [GeneratedRegex("[ _.#-]*(rep(licate)?)?[ _.#-]*[0-9]+$", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex Numbering();

    private IEnumerable<(int Row, string Name)> RowsNamed(Factor labels)
    {
        int[][] byName = labels.RowsOf(LongOutcomes.LevelsAsked(reading, labels));
        int[] repeats = [.. byName.Where(rows => rows.Length > 1).SelectMany(rows => rows)];
        if (repeats.Length > 0)
        {
            reading.Doubts.Assume(
                $"Kept rows with one name apart, as outcomes of their own: {repeats.Select(names!.Address)}.");
        }

        string NameOf(int row, bool isRepeat) =>
            isRepeat ? LabelText.Qualified(labels[row]!, reading.Table.NameOf(row)) : labels[row]!;

        return byName.SelectMany(rows => rows.Select(row => (row, NameOf(row, isRepeat: rows.Length > 1))));
    }
}
