using System.Text;
using CsvHelper;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>Reads CSV, TSV and their kin.</summary>
internal static class DelimitedText
{
    private const int HeadBytes = 1 << 16, LongestRow = 1 << 20;

    public static (Grid Grid, char Delimiter) Read(
        ArraySegment<byte> utf8, string? asked, char? mark, bool mayBeOneColumn, Settings settings)
    {
        string head = Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Count, HeadBytes)]);
        if (utf8.Count > HeadBytes && head.AsSpan().LastIndexOfAny('\r', '\n') is > 0 and var lastLine) head = head[..lastLine];
        InputException.ThrowIf(
            head.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter)) > 2 + head.Length / 20,
            "body", "This is not text or a workbook. Send JSON, or save the table as CSV or xlsx.");

        // Excel's hint, which it does not show as a row.
        string firstLine = head.Split(['\r', '\n'], 2)[0];
        bool hasHint = firstLine.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', _, ..];
        if (hasHint) utf8 = utf8[Encoding.UTF8.GetByteCount(firstLine)..];
        asked ??= hasHint ? firstLine.Trim('"')[4..5] : null;

        char delimiter = asked is null ? Delimiters.Detect(head, mark, mayBeOneColumn) : Delimiters.Parse(asked);
        return (Split(utf8, delimiter, settings), delimiter);
    }

    private static Grid Split(ArraySegment<byte> utf8, char delimiter, Settings settings)
    {
        var grid = new Grid(settings);
        int row = 1;
        using var reader = CsvReader.Create(new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count), new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = delimiter != ' ',
            MaxRecordSize = LongestRow,

            // A stray quote, as in 5" nail, is only text. One that is left open would swallow the rows below it.
            OnMalformedRecord = bad => InputException.ThrowIf(
                bad.Reason != CsvMalformedReason.StrayQuote && bad.RawRecord.AsSpan().TrimEnd().ContainsAny('\r', '\n'),
                $"row {row}", "A quote opens here and is not closed. Close or remove it."),
        });
        try
        {
            for (; reader.Read(); row++)
            {
                for (int i = 0; i < reader.FieldCount; i++)
                {
                    string cell = reader[i].ToString();
                    bool isMarkdownRule = delimiter == '|' && cell.Length >= 3 && !cell.AsSpan().ContainsAnyExcept('-', ':');
                    if (cell != "" || delimiter != ' ') grid.Add(isMarkdownRule ? "" : cell);
                }
                grid.EndRow(row);
                grid.CheckCells(row);
            }
        }
        catch (CsvFormatException)
        {
            throw new InputException($"row {row}", "This row is over 1 MB long. Put each value on its own row, and close every quote.");
        }
        return grid;
    }
}
