using System.Numerics;
using System.Runtime.InteropServices;
using EstimationApi.Input;
using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>Sums the metrics of a Parquet or Arrow file as its rows go by, a part to each worker.</summary>
/// <param name="labels">The columns whose labels make the strata.</param>
/// <param name="sample">The rows, in ascending order from 0, whose numbers are also kept.</param>
internal sealed class FileScan(ColumnarCells cells, TableColumn[] labels, Metric[] metrics, int[] sample, TableContext context)
{
    private const double SecondsPerCell = 5e-9;

    private readonly TableColumn[] columns = [.. metrics.SelectMany(metric => metric.Columns).Distinct()];

    /// <summary>For each metric, its value in each row of the sample.</summary>
    public double[][] Sampled { get; } = Array.ConvertAll(metrics, _ => new double[sample.Length]);

    /// <summary>Parts are merged in the file's order, so the digits are the same on any number of workers.</summary>
    /// <param name="rows">How many rows are data.</param>
    public PartSums Run(int rows)
    {
        cells.CheckScan(labels.Length + columns.Length);
        var parts = cells.File.Parts;
        int[] starts = cells.File.PartStarts();

        var total = new PartSums(metrics, cells.Room);
        var waiting = new Dictionary<int, PartSums>();
        int merged = 0;
        context.Compute.For(parts.Count, SecondsPerCell * (labels.Length + columns.Length) * rows / parts.Count, part =>
        {
            var sums = Sum(part, starts[part], Math.Min(rows, starts[part] + parts[part]));
            lock (waiting)
            {
                waiting[part] = sums;
                for (; waiting.Remove(merged, out var next); merged++) total.Merge(next);
            }
        });
        return total;
    }

    /// <summary>Whether none is too large. NaN is only a missing value.</summary>
    private static bool AreOrdinary(ReadOnlySpan<double> numbers)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        var (limit, beyond) = (Vector.Create(Limits.LargestNumber), Vector<long>.Zero);
        foreach (var vector in vectors) beyond |= Vector.GreaterThan(Vector.Abs(vector), limit);
        foreach (double number in numbers[(vectors.Length * Vector<double>.Count)..])
            if (Math.Abs(number) > Limits.LargestNumber) return false;
        return beyond == Vector<long>.Zero;
    }

    private PartSums Sum(int part, int start, int end)
    {
        LabelCursor[] labelled = Array.ConvertAll(labels, column => new LabelCursor(cells, column.Index, part));
        var numbers = columns.ToDictionary(column => column, column => new NumberCursor(cells, column.Index, part));
        ColumnCursor[] all = [.. labelled, .. numbers.Values];
        using var combinations = new Combinations(labelled, cells.Room);
        var sums = new PartSums(metrics, cells.Room);
        var strata = new int[ColumnCursor.LongestStep];
        try
        {
            for (int row = start, count; row < end; row += count)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                count = Math.Min(end - row, all.Min(cursor => cursor.Ready()));
                var step = strata.AsSpan(0, count);
                combinations.Advance(step);
                for (int next = sums.Strata.Count; next < combinations.Count; next++)
                    sums.Add(new(combinations.KeyOf(next), row + step.IndexOf(next)));
                foreach (var cursor in numbers.Values) Advance(cursor, sums, row, step);
                AddStep(sums, row, step, numbers);
            }
            return sums;
        }
        finally
        {
            foreach (var cursor in all) cursor.Dispose();
        }
    }

    private void Advance(NumberCursor cursor, PartSums sums, int row, ReadOnlySpan<int> strata)
    {
        cursor.Advance(strata.Length);
        if (!context.Rules.MarksNumbers && AreOrdinary(cursor.Numbers)) return;

        var numbers = cursor.Editable();
        for (int i = 0; i < numbers.Length; i++)
        {
            bool isTooLarge = Math.Abs(numbers[i]) > Limits.LargestNumber;
            bool isMarked = isTooLarge ? context.Rules.IsMarked(Cell.Of(numbers[i]).Text) : context.Rules.IsMarked(numbers[i]);
            if (isMarked) numbers[i] = double.NaN;
            else if (isTooLarge) sums.Strata[strata[i]].BadRow ??= row + i;
        }
    }

    private void AddStep(PartSums sums, int row, ReadOnlySpan<int> strata, Dictionary<TableColumn, NumberCursor> numbers)
    {
        ReadOnlySpan<double> Of(TableColumn? column) => column is null ? [] : numbers[column].Numbers;

        int found = Array.BinarySearch(sample, row);
        foreach (var (index, metric) in metrics.Index())
        {
            var values = Of(metric.Value);
            sums.Sums[index].Add(strata, values, Of(metric.Denominator), Of(metric.Covariate));
            for (int next = found < 0 ? ~found : found; next < sample.Length && sample[next] < row + strata.Length; next++)
                Sampled[index][next] = values[sample[next] - row];
        }
    }
}
