using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using EstimationApi.Domain.Reporting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Reads CSV, TSV and their kin.</summary>
internal static partial class DelimitedText
{
    public const int LongestRow = 1 << 20;

    private const int HeadBytes = 1 << 16;

    // Text may hold a few stray control characters: two, and one in this many.
    private const int LettersPerControl = 20;

    public static TableFile Read(ArraySegment<byte> utf8, bool mayBeOneColumn, TableContext context)
    {
        string head = HeadOf(utf8);
        string? asked = context.Query["delimiter"];
        if (ExcelHint().Match(head) is { Success: true } hint)
        {
            utf8 = utf8[Encoding.UTF8.GetByteCount(hint.Value)..];
            asked ??= hint.Groups["delimiter"].Value;
        }

        char delimiter = asked is null
            ? Delimiters.Detect(head, context.Rules.Mark, mayBeOneColumn)
            : Delimiters.Parse(asked);
        var sheet = new Sheet(context.Settings, context.Cancellation);
        MakeRoom(sheet, utf8, delimiter);
        if (UnquotedText.Fits(utf8, delimiter)) UnquotedText.Split(utf8, delimiter, sheet);
        else Split(utf8, delimiter, sheet);
        return new(sheet) { Delimiter = delimiter };
    }

    public static InputException RowTooLong(int row) => new(
        $"row {row}",
        "This row is over 1 MB long. Put each value on its own row, and close every quote.");

    /// <summary>The first whole lines.</summary>
    private static string HeadOf(ArraySegment<byte> utf8)
    {
        string head = Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Count, HeadBytes)]);
        int lastLineEnd = head.AsSpan().LastIndexOfAny('\r', '\n');
        if (utf8.Count > HeadBytes && lastLineEnd > 0) head = head[..lastLineEnd];

        int controls = head.Count(letter => char.IsControl(letter) && !char.IsWhiteSpace(letter));
        if (controls <= 2 + head.Length / LettersPerControl) return head;
        throw OtherFormats.NotText(utf8);
    }

    private static void MakeRoom(Sheet sheet, ReadOnlySpan<byte> utf8, char delimiter)
    {
        int lineEnds = utf8.Count((byte)'\n');
        int delimiters = utf8.Count((byte)delimiter);
        int cells = lineEnds + delimiters + 1;
        sheet.Expect(lineEnds + 1, cells, utf8.Length - lineEnds - delimiters);
    }

    private static void Split(ArraySegment<byte> utf8, char delimiter, Sheet sheet)
    {
        int row = 1;
        int lastWidth = 0;
        using var reader = CsvReader.Create(utf8.AsMemory(), new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = delimiter != ' ',
            OnMalformedRecord = record => RefuseOpenQuote(record, delimiter, row),
        });
        for (; reader.Read(); row++)
        {
            if (reader.RawRecord.Length > LongestRow) throw RowTooLong(row);
            if (lastWidth > 0 && SwallowsRows(reader.RawRecord, delimiter, lastWidth)) throw DittoMarks(row);
            for (int field = 0; field < reader.FieldCount; field++)
            {
                var cell = reader.GetSpan(field);
                if (delimiter == ' ' && cell.IsEmpty) continue;

                // Ditto marks in two neighbouring cells read as one cell that holds the delimiter.
                if (cell is [var only] && only == delimiter && reader.FieldCount < lastWidth) throw DittoMarks(row);
                sheet.Add(delimiter == '|' && IsMarkdownRule(cell) ? [] : cell);
            }
            sheet.EndRow(row);
            if (sheet.Rows > 0) lastWidth = sheet.Length(sheet.Rows - 1);
        }
    }

    // A stray quote, as in 5" nail, is only text. One left open would swallow the cells after it.
    private static void RefuseOpenQuote(CsvMalformedRecord record, char delimiter, int row)
    {
        var text = record.RawRecord.AsSpan().TrimEnd();
        bool swallows = text.ContainsAny('\r', '\n')
            || (record.Reason == CsvMalformedReason.UnterminatedQuote && text[(text.LastIndexOf('"') + 1)..].Contains(delimiter));
        InputException.ThrowIf(record.Reason != CsvMalformedReason.StrayQuote && swallows,
            $"row {row}", "A quote opens here and is not closed. Close or remove it.");
    }

    /// <summary>
    /// Two lone quotes on different lines are valid CSV, but make one cell of all between them. Unlike the lines
    /// of a long note, those lines look like the table's rows.
    /// </summary>
    private static bool SwallowsRows(ReadOnlySpan<byte> record, char delimiter, int width)
    {
        if (!record.ContainsAny("\r\n"u8)) return false;
        var options = delimiter == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.TrimEntries;
        string[][] lines = [.. Encoding.UTF8.GetString(record).Split('\r', '\n').Select(line => line.Split(delimiter, options))];
        bool IsRow(string[] cells) => cells.Length == width && cells.Any(cell => Numerals.IsNumber(cell));
        return lines[0].Length == width && lines.Skip(1).Any(IsRow);
    }

    private static InputException DittoMarks(int row) => new($"row {row}",
        "A quote in this row pairs with a later one, which makes one cell of all that lies between them. " +
        "If they are ditto marks, write out what they stand for. Otherwise remove them.");

    private static bool IsMarkdownRule(ReadOnlySpan<byte> cell) =>
        cell.Length >= "---".Length && !cell.ContainsAnyExcept("-:"u8);

    /// <summary>A first line of sep=; which Excel obeys and does not show.</summary>
    [GeneratedRegex("^\"*sep=(?<delimiter>[^\r\n\"])[^\r\n]*", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelHint();
}
