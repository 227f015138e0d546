using EstimationApi.Tables;

namespace EstimationApi.Analyses.Outcomes;

/// <summary>
/// A long Parquet or Arrow file with a row a unit, which is summed as it goes by and never held. The rules for tables
/// judge an excerpt: its two ends, the first row of each stratum, rows spread over the rest, and all rows of some ids.
/// </summary>
internal sealed class LongFile
{
    // A shorter file is read whole, exactly as its CSV is.
    private const int FewestRows = 100_000;

    private const int SpreadRows = 20_000, MostIdColumns = 3;
    private const double GoldenRatio = 1.618033988749895;

    // These need every row at hand.
    private static readonly string[] OfWholeTables = ["value", "outcome", "id", "range", "transpose", "headerRow", "levels"];

    private readonly TableReading reading;
    private readonly ColumnarCells cells;
    private readonly int rows;

    private LongFile(TableReading reading, ColumnarCells cells)
    {
        (this.reading, this.cells) = (reading, cells);
        rows = reading.Shaper.RowsBeforeFooter();
        Ends = reading.Shaper.Excerpt([.. cells.Ends.Where(row => row < rows)]);
        foreach (var column in RowFilter.ColumnsIn(Ends)) column.IsIgnored |= column.IsNumeric;
    }

    /// <summary>The file's first and last rows, unfiltered, from which the columns get their roles.</summary>
    public Table Ends { get; }

    /// <summary>Null unless the file is long, and sums are enough for the request.</summary>
    public static LongFile? Find(TableReading reading, OutcomesRequest request) =>
        reading.Sheet.Columnar is { } cells
        && (cells.Rows >= FewestRows || (long)cells.Rows * cells.Width > reading.Context.Settings.MaxValues)
        && request.NeedsOnlySums
        && !OfWholeTables.Any(name => reading.Query.Values(name).Length > 0)
            ? new(reading, cells)
            : null;

    /// <summary>Whether its values, in this many columns, are too many to hold.</summary>
    public bool Exceeds(int columns) => (long)rows * columns > reading.Context.Settings.MaxValues;

    /// <summary>False if a metric is stored as text, whose notation only a whole table can settle.</summary>
    public bool CanSum(Metric[] metrics) =>
        metrics.SelectMany(metric => metric.Columns).All(column => NumberCursor.CanRead(cells.File.Columns[column.Index].Type));

    /// <summary>The columns are those of <see cref="Ends"/>.</summary>
    public OutcomesRequest Read(OutcomesRequest request, TableColumn[] groupColumns, TableColumn[] byColumns, Metric[] metrics)
    {
        TableColumn[] labels = [.. groupColumns.Concat(byColumns).Concat(RowFilter.ColumnsIn(Ends)).Distinct()];
        int[] sample = [.. cells.Ends.Union(Spread([.. Ends.Unused.Except(labels)])).Where(row => row < rows).Order()];
        var scan = new FileScan(cells, labels, metrics, sample, reading.Context);
        var total = scan.Run(rows);

        var notable = total.Strata.SelectMany(stratum => new[] { stratum.FirstRow, stratum.BadRow ?? stratum.FirstRow });
        var table = reading.Table = RowFilter.Apply(reading.Shaper.Excerpt([.. sample.Union(notable).Order()]));
        TableColumn Again(TableColumn column) => table.Columns[column.Index];
        foreach (var column in Ends.Columns.Where(column => column.IsUsed)) Again(column).Use();
        foreach (var column in table.AskedList(TableParameter.Ignore.Name)) column.IsIgnored = true;

        var group = Factor.Crossing(Array.ConvertAll(groupColumns, Again))!;
        var by = Factor.Crossing(Array.ConvertAll(byColumns, Again));
        var scorecard = Scorecard.Of(reading, request, group, by);
        scorecard.CheckRows((long)metrics.Length * scorecard.Segments.Length);
        int[] cellOfRow = scorecard.CellsOf(group, by);

        // A stratum goes where its first row does. One that the filter left out has no row.
        int[] fileRows = Array.ConvertAll(table.AllRows, row => table.GridRow(row) - 1);
        var kept = total.Strata.Index()
            .Select(one => (one.Index, one.Item.BadRow, Row: Array.BinarySearch(fileRows, one.Item.FirstRow)))
            .Where(one => one.Row >= 0)
            .ToArray();
        reading.RowsSummed = (int)kept.Sum(one => total.Sums[0].RowsIn(one.Index));
        foreach (var factor in new[] { group, by }.OfType<Factor>())
            factor.WarnOfUnlabelled(kept.Where(one => factor[one.Row] is null).Sum(one => total.Sums[0].RowsIn(one.Index)));

        var taken = Array.FindAll(kept, one => cellOfRow[one.Row] >= 0);
        var badRows = taken.Select(one => one.BadRow).OfType<int>().ToHashSet();
        if (badRows.Count > 0)
        {
            // The usual reader refuses them, each at its cell.
            TableColumn[] columns = [.. metrics.SelectMany(metric => metric.Columns).Distinct().Select(Again)];
            reading.Numbers.ReadValues(columns, row => badRows.Contains(fileRows[row]));
        }

        var sums = Array.ConvertAll(metrics, metric => new MetricSums(metric, scorecard.Cells));
        foreach (var (stratum, _, row) in taken)
            foreach (var (own, all) in sums.Zip(total.Sums)) own.Merge(cellOfRow[row], all, stratum);

        int[] places = Array.ConvertAll(fileRows, row => Array.BinarySearch(sample, row));
        double[] InExcerpt(double[] sampled) => Array.ConvertAll(places, place => place < 0 ? double.NaN : sampled[place]);
        if (table.Unused.Any()) UnitRows.Examine(reading, scorecard, cellOfRow, Array.ConvertAll(scan.Sampled, InExcerpt));
        return UnitRows.Finish(reading, scorecard, sums);
    }

    /// <summary>Rows from all over the file, on which to judge these unused columns.</summary>
    private IEnumerable<int> Spread(TableColumn[] unused)
    {
        if (unused.Length == 0) return [];

        // Multiples of the golden ratio spread evenly, but would seldom meet one user twice.
        var even = Enumerable.Range(0, SpreadRows).Select(step => (int)(step * GoldenRatio % 1 * rows));
        var ids = unused.Where(column => column.IsId || RepeatedUnits.IsNamedAsUnit(column)).Take(MostIdColumns);
        return even.Concat(ids.SelectMany(column => cells.RowsOfSomeValues(column.Index, SpreadRows)));
    }
}
