using System.Globalization;
using System.Text;
using CsvHelper;
using EstimationApi.Contract;

namespace EstimationApi.Output.Csv;

internal sealed class CsvFormat : OutputFormat
{
    public override string Name => "csv";

    public override string MediaType => "text/csv";

    public override Shows Shows => Shows.Numbers;

    public override AnswerWriter Writer(IReadOnlyDictionary<string, string> query) =>
        AnswerWriter.Plain("text/csv; charset=utf-8", Write);

    public static byte[] Write(AnalysisResponse response)
    {
        var table = response.ToTable();
        var bytes = new MemoryStream();
        using (var csv = CsvWriter.Create(bytes))
        {
            WriteRow(csv, table.Columns);
            foreach (object?[] row in table.Cells()) WriteRow(csv, row);
        }

        // Excel needs the mark for letters beyond ASCII. Some scripts trip over it, so it is there
        // only then.
        byte[] text = bytes.ToArray();
        return Ascii.IsValid(text) ? text : [.. Encoding.UTF8.Preamble, .. text];
    }

    private static void WriteRow(CsvWriter csv, IEnumerable<object?> cells)
    {
        foreach (object? cell in cells)
        {
            string text = cell switch
            {
                string label => Formulas.Defuse(label),
                bool flag => flag ? "true" : "false",
                _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
            };
            bool holdsOtherDelimiter = text.AsSpan().ContainsAny(';', '\t');
            csv.WriteField(text, holdsOtherDelimiter ? CsvQuoting.Always : CsvQuoting.WhenNeeded);
        }
        csv.EndRecord();
    }
}
