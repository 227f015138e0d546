using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Describes a file without judging it.</summary>
internal static class Previewer
{
    private const int MostRows = 200;
    private const int MostCellsInRow = 100;
    private const int MostColumns = 1000;
    private const int MostCounted = 1000;
    private const int MostLevels = 50;

    public static TablePreview Of(Upload upload, Settings settings, Compute compute)
    {
        string[] known = [.. TableParameter.Reading.Select(parameter => parameter.Name)];
        QueryOptions.RefuseUnknown(upload.Query.Names, known);
        InputException.ThrowIf(upload.Bytes.Count == 0, "body", "The body is empty. Send a table.");

        var context = new TableContext(upload.Query, settings, compute);
        var file = TableFile.Open(upload, mayBeOneColumn: false, context);
        var sheet = file.Sheet;

        // A preview reads every column, also of Parquet and Arrow.
        settings.CheckCells((long)sheet.Rows * sheet.Width);
        var table = sheet.Rows == 0 ? null : new Shaper(file, context).ShapeAnyhow();
        return new()
        {
            Sheets = file.Sheets,
            Sheet = file.SheetName,
            Delimiter = file.DelimiterName,
            Encoding = file.Encoding,
            RowCount = sheet.Height,
            ColumnCount = sheet.Width,
            Cells = CornerOf(sheet, settings.MaxLabelLength),
            Blocks = [.. Blocks.Of(sheet).Select(block => block.ToCorners())],
            HeaderRow = table?.HeaderRow ?? 0,
            Columns = [.. table?.Columns.Take(MostColumns).Select(Describe) ?? []],
        };
    }

    private static string[][] CornerOf(Sheet sheet, int longest)
    {
        var rows = Enumerable.Range(1, Math.Min(sheet.Height, MostRows));
        var columns = Enumerable.Range(1, Math.Min(sheet.Width, MostCellsInRow));
        string[] Row(int row) =>
            [.. columns.Select(column => Excerpts.Clip(sheet.At(row, column).Text, longest))];

        return [.. rows.Select(Row)];
    }

    private static ColumnPreview Describe(TableColumn column)
    {
        var context = column.Table.Context;
        bool isNumeric = column.IsNumeric;
        var spellings = new Dictionary<Cell, bool>();
        var levels = new List<string>();
        int count = 0;
        for (int row = 0; row < column.Length; row++)
        {
            var cell = column[row];
            if (!spellings.TryGetValue(cell, out bool isValue))
            {
                string text = cell.Text;
                isValue = isNumeric ? !context.Rules.IsMissing(text) : IsLabel(text, context.Rules);
                if (levels.Count < MostCounted) spellings[cell] = isValue;
                if (levels.Count < MostCounted && isValue) levels.Add(context.Label(text));
            }
            if (isValue) count++;
        }

        string[] distinct = [.. levels.Distinct()];
        return new()
        {
            Name = column.Name,
            Position = column.Position,
            Kind = KindOf(column),
            Count = count,
            LevelCount = distinct.Length,
            Levels = [.. distinct.Take(MostLevels)],
        };
    }

    private static bool IsLabel(string text, CellRules rules) =>
        !Numerals.IsMissingLabel(text) && !rules.IsMarked(text);

    private static string KindOf(TableColumn column)
    {
        if (!column.HasValues) return "empty";
        if (column.IsId || column.IsIndex) return "id";
        return column.IsNumeric ? "number" : "label";
    }
}
