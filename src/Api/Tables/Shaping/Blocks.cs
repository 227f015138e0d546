namespace EstimationApi.Tables;

/// <summary>Finds the rectangles of filled cells that empty rows and columns part.</summary>
internal static class Blocks
{
    private const int MostBlocks = 100;

    // A block is cut again, since its neighbour may have hidden a gap in it.
    private const int MostCuts = 3;

    public static CellRange[] Of(Sheet sheet)
    {
        if (sheet.Rows == 0) return [];
        IEnumerable<CellRange> blocks = [new(1, 1, sheet.Height, sheet.Width)];
        for (int cut = 0; cut < MostCuts; cut++)
        {
            blocks = blocks
                .SelectMany(block => BandsOf(sheet, block))
                .SelectMany(band => StripsOf(sheet, band));
        }
        return [.. blocks.Take(MostBlocks).OrderBy(block => block.Top).ThenBy(block => block.Left)];
    }

    private static IEnumerable<CellRange> BandsOf(Sheet sheet, CellRange block)
    {
        var columns = Enumerable.Range(block.Left - 1, block.Width);
        var filled = sheet.RowsIn(block).Where(row => columns.Any(column => !sheet[row, column].IsEmpty));
        return Runs(filled.Select(sheet.NumberOf))
            .Select(run => block with { Top = run.First, Bottom = run.Last });
    }

    private static IEnumerable<CellRange> StripsOf(Sheet sheet, CellRange band)
    {
        var filled = Enumerable.Range(band.Left, band.Width)
            .Where(number => sheet.RowsIn(band).Any(row => !sheet[row, number - 1].IsEmpty));
        return Runs(filled).Select(run => band with { Left = run.First, Right = run.Last });
    }

    private static IEnumerable<(int First, int Last)> Runs(IEnumerable<int> ascending)
    {
        int? first = null;
        int last = 0;
        foreach (int number in ascending)
        {
            if (first is { } start && number > last + 1)
            {
                yield return (start, last);
                first = null;
            }
            first ??= number;
            last = number;
        }
        if (first is { } open) yield return (open, last);
    }
}
