using System.Buffers;
using System.Globalization;
using System.Text;
using EstimationApi.Contract;
using EstimationApi.Domain.Execution;

namespace EstimationApi.Output.Csv;

internal sealed class CsvFormat : OutputFormat
{
    // Printing numbers takes longer than estimating them from sums, so runs of rows are written side by side.
    private const int RowsInARun = 256;
    private const int RunsAtOnce = 32;
    private const double SecondsForARun = 5e-4;
    private const int LongestNumber = 32;
    private const int UsualCell = 12;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public override string Name => "csv";

    public override string MediaType => "text/csv";

    public override Shows Shows => Shows.Numbers;

    public override AnswerWriter Writer(IReadOnlyDictionary<string, string> query) =>
        AnswerWriter.Plain("text/csv; charset=utf-8", Write);

    private static byte[] Write(AnalysisResponse response, Compute compute)
    {
        var table = response.ToTable();
        List<byte[]> pieces = [Lines([table.Columns], table.Columns.Length)];
        foreach (Row[][] runs in table.Rows.Chunk(RowsInARun).Chunk(RunsAtOnce))
            pieces.AddRange(compute.Map(runs, SecondsForARun, rows => Lines(rows.Select(table.CellsOf), rows.Length * table.Columns.Length)));

        // Excel needs the mark for letters beyond ASCII. Some scripts trip over it, so it is there only then.
        if (!pieces.TrueForAll(piece => Ascii.IsValid(piece))) pieces.Insert(0, [.. Encoding.UTF8.Preamble]);
        byte[] text = GC.AllocateUninitializedArray<byte>(pieces.Sum(piece => piece.Length));
        int written = 0;
        foreach (byte[] piece in pieces)
        {
            piece.CopyTo(text, written);
            written += piece.Length;
        }
        return text;
    }

    private static byte[] Lines(IEnumerable<object?[]> rows, int cellCount)
    {
        var text = new ArrayBufferWriter<byte>(UsualCell * cellCount);
        var labels = new Dictionary<string, byte[]>(ReferenceEqualityComparer.Instance);
        foreach (object?[] cells in rows)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                if (i > 0) text.Write(","u8);
                if (cells[i] is string label)
                    text.Write(labels.TryGetValue(label, out byte[]? known) ? known : labels[label] = Encoded(label));
                else if (cells[i] is bool flag) text.Write(flag ? "true"u8 : "false"u8);
                else if (cells[i] is IUtf8SpanFormattable number)
                {
                    number.TryFormat(text.GetSpan(LongestNumber), out int length, format: default, CultureInfo.InvariantCulture);
                    text.Advance(length);
                }
            }
            text.Write("\r\n"u8);
        }
        return text.WrittenSpan.ToArray();
    }

    // RFC 4180, with quotes also for the delimiters that other readers assume.
    private static byte[] Encoded(string label)
    {
        string cell = Formulas.Defuse(label);
        return Encoding.UTF8.GetBytes(cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell);
    }
}
