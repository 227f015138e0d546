using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>An experiment with a row a unit and a column a metric, or with a row for each value of an outcome.</summary>
internal sealed class UnitRows(TableReading reading, OutcomesRequest request, Factor group, Factor? by, TableColumn? id)
{
    // Of the segments or outcomes whose rows are checked against the unused columns.
    private const int MostExamined = 3;

    private readonly Scorecard scorecard = Scorecard.Of(reading, request, group, by);

    /// <summary>The request for metrics whose units have been summed.</summary>
    public static OutcomesRequest Finish(TableReading reading, Scorecard scorecard, MetricSums[] sums)
    {
        string[] incomplete = [.. sums.Where(own => own.Dropped > 0).Select(own => own.Metric.Name)];
        if (incomplete.Length > 0)
            reading.Doubts.Dropped($"Dropped {Prose.Count(sums.Sum(own => own.Dropped), "missing value")} from {Names.Some(incomplete)}.");
        Metric[] metrics = Array.ConvertAll(sums, own => own.Metric);
        return scorecard.Finish(NamesOf(metrics), (metric, cell, name) => sums[metric].GroupOf(cell, name), SourceOf(metrics));
    }

    /// <summary>Has the unused columns examined, given each row's cell and values.</summary>
    public static void Examine(TableReading reading, Scorecard scorecard, int[] cells, double[][] values)
    {
        foreach (int[][] ofSegment in RowsOf(cells, scorecard.Cells).Chunk(scorecard.Arms.Length).Take(MostExamined))
            Took(reading, ofSegment, values, id: null);
    }

    public OutcomesRequest ReadMetrics()
    {
        Metric[] metrics = Metric.Asked(reading.Table);
        scorecard.CheckRows((long)metrics.Length * scorecard.Segments.Length);
        TableColumn[] columns = [.. metrics.SelectMany(metric => metric.Columns).Distinct()];
        int[] cells = Cells(row => columns.Any(column => !column[row].IsEmpty));
        reading.Context.CountValues((long)metrics.Sum(metric => metric.Columns.Count()) * cells.Length);
        var numbers = columns.Zip(reading.Numbers.ReadValues(columns, row => cells[row] >= 0)).ToDictionary();
        int[][] rows = RowsOf(cells, scorecard.Cells);
        SummaryRows.JudgeGroups(columns[0], numbers[columns[0]], rows);
        foreach (int[][] ofSegment in rows.Chunk(scorecard.Arms.Length).Take(MostExamined))
            Examine(ofSegment, [.. metrics.Select(metric => numbers[metric.Value])]);

        double[]? Of(TableColumn? column) => column is null ? null : numbers[column];
        MetricSums Summed(Metric metric)
        {
            reading.Context.Cancellation.ThrowIfCancellationRequested();
            var sums = new MetricSums(metric, scorecard.Cells);
            sums.Add(cells, numbers[metric.Value], Of(metric.Denominator), Of(metric.Covariate));
            return sums;
        }

        GroupInput Values(int metric, int cell, string name)
        {
            double[]? In(TableColumn? column) => Of(column) is { } all ? Array.ConvertAll(rows[cell], row => all[row]) : null;
            var (_, value, denominator, covariate) = metrics[metric];
            return new() { Name = name, Values = In(value)!, DenominatorValues = In(denominator), CovariateValues = In(covariate) };
        }

        return request.NeedsOnlySums
            ? Finish(reading, scorecard, Array.ConvertAll(metrics, Summed))
            : scorecard.Finish(NamesOf(metrics), Values, SourceOf(metrics));
    }

    public OutcomesRequest ReadLong(Factor outcome, TableColumn value)
    {
        reading.Query.Refuse("Covariates need a row a unit, with a column for each outcome and covariate.", "covariates");
        int[] levels = LongOutcomes.LevelsAsked(reading, outcome);
        scorecard.CheckRows((long)levels.Length * scorecard.Segments.Length);
        outcome.RequireLabels(row => reading.HasValue(value, row));
        outcome.WarnOfLookalikes();
        int[] cells = Cells(row => reading.HasValue(value, row));
        var indexOf = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        for (int row = 0; row < cells.Length; row++)
            cells[row] = cells[row] >= 0 && indexOf.TryGetValue(outcome.Codes[row], out int index) ? index * scorecard.Cells + cells[row] : -1;

        reading.Context.CountValues(cells.Length);
        double[] values = reading.Numbers.ReadValues([value], row => cells[row] >= 0)[0];
        int[][] rows = RowsOf(cells, levels.Length * scorecard.Cells);
        foreach (int[][] ofSegment in rows.Chunk(scorecard.Arms.Length).Take(MostExamined)) Examine(ofSegment, [values]);
        return scorecard.Finish(
            Array.ConvertAll(levels, level => outcome.Levels[level]),
            (index, cell, name) => new() { Name = name, Values = Array.ConvertAll(rows[index * scorecard.Cells + cell], row => values[row]) },
            new() { Layout = "long", Outcome = outcome.Name, Value = value.Name });
    }

    private static string[] NamesOf(Metric[] metrics) => Array.ConvertAll(metrics, metric => metric.Name);

    private static TableSource SourceOf(Metric[] metrics)
    {
        string[] covariates = [.. metrics.Where(metric => metric.Covariate is not null).Select(metric => $"{metric.Name}:{metric.Covariate!.Key}")];
        return new() { Outcomes = NamesOf(metrics), Covariates = covariates.Length == 0 ? null : covariates };
    }

    private static int[][] RowsOf(int[] cells, int count)
    {
        var sizes = new int[count];
        foreach (int cell in cells)
            if (cell >= 0) sizes[cell]++;
        int[][] rows = Array.ConvertAll(sizes, size => new int[size]);
        for (int row = cells.Length - 1; row >= 0; row--)
            if (cells[row] >= 0) rows[cells[row]][--sizes[cells[row]]] = row;
        return rows;
    }

    private int[] Cells(Func<int, bool> hasValue)
    {
        group.RequireLabels(hasValue);
        by?.RequireLabels(hasValue);
        return scorecard.CellsOf(group, by);
    }

    private void Examine(int[][] rowsOfArms, double[][] values)
    {
        if (id is not null)
            foreach (var (rows, name) in rowsOfArms.Zip(scorecard.Arms)) Pairing.RowsById(id, rows, name, Aggregation.Advice(id));
        Took(reading, rowsOfArms, values, id);
    }

    private static void Took(TableReading reading, int[][] rowsOfArms, double[][] values, TableColumn? id)
    {
        if (rowsOfArms.Where(rows => rows.Length > 0).ToArray() is { Length: > 1 } filled)
            reading.Took(new(filled) { Values = values, Units = id?.Factor });
    }
}
