using System.Text;
using System.Text.Json;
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
        var numbers = response is PlottedResponse plotted ? plotted with { Plot = null } : response;
        using var answer = JsonDocument.Parse(Wire.Bytes(numbers));
        var table = new TidyRows(answer.RootElement);
        var codes = response.Warnings.Select(warning => warning.Code).Distinct();
        string warnings = string.Join(" ", codes);

        var bytes = new MemoryStream();
        using (var csv = CsvWriter.Create(bytes))
        {
            WriteRow(csv, table.Columns.Append("warnings"));
            foreach (var row in table.Rows()) WriteRow(csv, row.Append(warnings));
        }

        // Excel needs the mark for letters beyond ASCII. Some scripts trip over it, so it is there
        // only then.
        byte[] text = bytes.ToArray();
        return Ascii.IsValid(text) ? text : [.. Encoding.UTF8.Preamble, .. text];
    }

    private static void WriteRow(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (string cell in cells)
        {
            bool holdsOtherDelimiter = cell.AsSpan().ContainsAny(';', '\t');
            var quoting = holdsOtherDelimiter ? CsvQuoting.Always : CsvQuoting.WhenNeeded;
            csv.WriteField(Formulas.Defuse(cell), quoting);
        }
        csv.EndRecord();
    }
}
