using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;
using static EstimationApi.Input.Excerpts;

namespace EstimationApi.Tables;

/// <summary>Samples given as cells, such as B2:D9. Nothing else on the sheet is read or judged.</summary>
internal sealed class RangeSamples : ISampleTable
{
    private readonly SampleQuery query;
    private readonly TableReading reading;
    private readonly Dictionary<string, Cells> cellsOf = [];

    public RangeSamples(SampleQuery query)
    {
        this.query = query;
        reading = query.Reading;
        reading.Query.Refuse(
            "Applies to a table's columns, not to samples that are given as cells.",
            SampleQuery.NeedingColumns);
    }

    public string[] Offered => [.. cellsOf.Keys];

    public TableSource Source
    {
        get
        {
            var areas = cellsOf.Values.Select(cells => cells.Address(0).To(cells.Address(cells.Count - 1)));
            return new() { Layout = "cells", Rows = areas.Aggregate((all, area) => all.To(area)).Height };
        }
    }

    public static bool AreAsked(SampleQuery query) =>
        query.Asked.Any(sample => RangeOf(sample.Name, query.Reading.Sheet) is not null);

    public string KeyOf(AskedSample asked)
    {
        var sheet = reading.Sheet;
        if (RangeOf(asked.Name, sheet) is not { } range)
        {
            var column = reading.Table.Named(asked.Name, asked.Parameter);
            cellsOf[column.Key] = column;
            return column.Key;
        }

        InputException.ThrowIf(range.Top > sheet.Height || range.Left > sheet.Width, asked.Parameter,
            $"{range.ToCorners()} is empty: the sheet ends at {CellRange.Of(sheet.Height, sheet.Width)}.");
        var within = range with { Bottom = Math.Min(range.Bottom, sheet.Height) };
        reading.Context.Settings.CheckCells(within.Size);
        cellsOf[range.ToCorners()] = new RangeCells(sheet, within, reading.Context.Rules);
        return range.ToCorners();
    }

    // The text beside a range is only a guess at its name, so the caller's names overrule it.
    public string? LabelOf(string key) => null;

    public string[] NamesOf(string[] keys)
    {
        string[] nearest = [.. keys.Select(key => Clean(NearestName(cellsOf[key]) ?? key))];
        if (nearest.Distinct().Count() == keys.Distinct().Count()) return nearest;

        string[] both = [.. keys.Select(key => Clean(BothNames(cellsOf[key]) ?? key))];
        if (both.Distinct().Count() == keys.Distinct().Count()) return both;
        return LabelText.Distinguished(nearest, keys);
    }

    public TableSample[] Read(string[] keys, bool linked)
    {
        Cells[] lists = [.. keys.Select(key => cellsOf[key])];
        reading.Context.Settings.CheckCells(lists.Sum(cells => (long)cells.Count));
        if (linked) RequireOneSize(keys);
        WarnOfOverlap(keys);

        double[][] numbers = reading.Numbers.ReadValues(lists);
        if (!query.AreVariables) reading.ValueLabel = reading.Numbers.CommonUnit(lists);

        // Among linked samples a blank is a missing value, unless it is blank in all.
        var places = Enumerable.Range(0, lists.Max(cells => cells.Count));
        int[]? shared = linked ? [.. places.Where(i => lists.Any(cells => IsFilled(cells, i)))] : null;
        return [.. lists.Zip(numbers, (cells, own) => SampleOf(cells, own, shared))];
    }

    // A column or a level that is really called B2:D9 wins.
    private static CellRange? RangeOf(string name, Sheet sheet) =>
        CellRange.Parse(name) is { } range && !sheet.Holds(name) ? range : null;

    private static bool IsFilled(Cells cells, int index) => index < cells.Count && !cells[index].IsEmpty;

    private static string? NearestName(Cells cells) => cells is RangeCells range ? range.Name : ((TableColumn)cells).Name;

    private static string? BothNames(Cells cells) =>
        cells is RangeCells { Above: { } above, Left: { } left }
            ? above.Text + Factor.Joint + left.Text
            : NearestName(cells);

    private string Clean(string name) => reading.Context.Label(name);

    private TableSample SampleOf(Cells cells, double[] numbers, int[]? shared)
    {
        int[] filled = [.. Enumerable.Range(0, cells.Count).Where(i => IsFilled(cells, i))];
        int[] taken = shared ?? filled;
        reading.Context.CountValues(taken.Length);
        return new([.. taken.Select(i => i < numbers.Length ? numbers[i] : double.NaN)], cells.Pieces(filled));
    }

    private void RequireOneSize(string[] keys)
    {
        long SizeOf(string key) =>
            cellsOf[key] is RangeCells && CellRange.Parse(key) is { Bottom: < CellRange.End } range
                ? range.Size
                : cellsOf[key].Count;

        if (Array.Find(keys, key => SizeOf(key) != SizeOf(keys[0])) is not { } other) return;
        throw new InputException(query.Asked[^1].Parameter,
            $"Linked samples are matched cell by cell, but {Quote(keys[0])} has " +
            $"{Prose.Count(SizeOf(keys[0]), "cell")} and {Quote(other)} has {SizeOf(other)}. " +
            "Give ranges of one size; they may hold blanks.");
    }

    private void WarnOfOverlap(string[] keys)
    {
        CellRange[] ranges = [.. keys.Distinct().Select(CellRange.Parse).OfType<CellRange>()];
        foreach (var (index, range) in ranges.Index())
        {
            int other = Array.FindIndex(ranges, index + 1, range.Overlaps);
            if (other < 0) continue;
            reading.Doubts.Assume($"{range} and {ranges[other]} share cells, which count in both samples.");
            return;
        }
    }
}
