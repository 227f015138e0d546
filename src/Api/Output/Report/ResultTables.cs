using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Output.Report;

/// <summary>An answer's rows as tables that fit a page: one for each kind of result, rounded as in the summary.</summary>
internal sealed class ResultTables(AnalysisResponse response)
{
    private const int MostRows = 1000;

    // Besides the columns that name a row. Any more go in a further table.
    private const int MostColumns = 6;

    private static readonly string[] Naming =
        ["effect", "test", "kind", "name", "segment", "subgroup", "group", "condition", "time", "probability"];

    // The rest of the report says these, or they are details that only the CSV needs.
    private static readonly string[] Omitted =
        ["result", "resamples", "seed", "warnings", "scale", "equivalenceInterval", "equivalencePLower", "equivalencePUpper"];

    // These cells hold a name from the API, and not a caller's label.
    private static readonly string[] Named = ["effect", "test", "kind", "interval", "verdict"];

    private readonly RowTable table = response.ToTable();

    public static string Of(AnalysisResponse response) => new ResultTables(response).Write();

    private string Write()
    {
        var kinds = new OrderedDictionary<string, (List<object?[]> Shown, int Count)>();
        foreach (var row in table.Rows)
        {
            var (shown, count) = kinds.GetValueOrDefault(row.Result ?? "", ([], 0));
            if (count < MostRows) shown.Add(table.CellsOf(row));
            kinds[row.Result ?? ""] = (shown, count + 1);
        }
        return string.Concat(kinds.Select(kind => TablesOf(kind.Key, kind.Value.Shown, kind.Value.Count)));
    }

    private string TablesOf(string result, List<object?[]> rows, int count)
    {
        bool Tells(string name, object? cell) => cell is not null && name switch
        {
            "confidenceLevel" => !cell.Equals(response.ConfidenceLevel),
            "k" => result == "subgroups",
            _ => true,
        };
        string[] filled = [.. table.Columns.Except(Omitted).Where(name => rows.Any(row => Tells(name, Cell(row, name))))];
        bool NamesRows(string name) => Naming.Contains(name) || (name is "x" or "y" && Cell(rows[0], name) is string);
        Column[] names = [.. filled.Where(NamesRows).Select(name => Plain(name, rows))];

        string[] values = [.. filled.Where(name => !NamesRows(name))];
        bool hasBounds = values.Contains("lower") || values.Contains("upper");
        Column[] others = values.Contains("estimate") && hasBounds
            ? [.. EstimateColumns(rows[0]), .. values.Except(["estimate", "lower", "upper"]).Select(name => Plain(name, rows))]
            : [.. values.Select(name => Plain(name, rows))];

        string TableOf(Column[] columns) => Html.Table(
            columns.Select(column => column.Heading),
            rows.Select(row => columns.Select(column => column.Text(row))),
            index => columns[index].IsNumeric);
        var tables = others.GroupBy(column => column.Heading.StartsWith("Equivalence", StringComparison.Ordinal))
            .SelectMany(related => related.Chunk(MostColumns))
            .Select(some => TableOf([.. names, .. some]));

        // A result such as heterogeneity.iSquared belongs under the heading before it, and its row names it.
        string heading = result == "" || result == $"{result.Split('.')[0]}.{Cell(rows[0], "effect")}"
            ? "<br>\n"
            : Html.Element("h3", Prose.Capitalised(Titles.Of(result)));
        string cut = count > MostRows
            ? Html.Element("p", Invariant($"These are the first {MostRows:N0} of {count:N0} rows. The CSV has them all."))
            : "";
        return heading + cut + string.Join("<br>\n", tables);
    }

    private Column[] EstimateColumns(object?[] first)
    {
        IntervalEstimate EstimateIn(object?[] row) => new()
        {
            Estimate = Cell(row, "estimate") as double?,
            Lower = Cell(row, "lower") as double?,
            Upper = Cell(row, "upper") as double?,
        };
        string Bounds(object?[] row) => Prose.HasInterval(EstimateIn(row)) ? Prose.Bounds(EstimateIn(row)) : "";

        double level = (double)Cell(first, "confidenceLevel")!;
        string heading = $"{Prose.Percent(level)} CI";
        if (Cell(first, "comparisonLevel") is double stricter && stricter != level) heading += ", simultaneous";
        return [new("Estimate", row => Prose.Point(EstimateIn(row)), IsNumeric: true), new(heading, Bounds, IsNumeric: true)];
    }

    private Column Plain(string name, List<object?[]> rows) =>
        new(HeadingOf(name, rows[0]), row => TextOf(name, Cell(row, name)), rows.Any(row => Cell(row, name) is double or int or long));

    private string HeadingOf(string name, object?[] first) => name switch
    {
        "pValue" => "p",
        "interval" => "Method",
        "standardError" when Cell(first, "scale") is string scale and not "identity" => $"Standard error ({Titles.Of(scale)} scale)",
        "x" or "y" or "n" or "k" or "nx" or "ny" => name,
        _ => Prose.Capitalised(Titles.Words(name)).Replace(" p value", " p"),
    };

    private string TextOf(string name, object? cell) => cell switch
    {
        null => "",
        string text => Named.Any(end => name.EndsWith(end, StringComparison.OrdinalIgnoreCase)) ? Titles.Of(text) : text,
        bool flag => flag ? "yes" : "no",
        double p when name.EndsWith("pValue", StringComparison.OrdinalIgnoreCase) => PValue(p),
        double level when name.EndsWith("Level", StringComparison.Ordinal) => Prose.Percent(Math.Round(level, 6)),
        double given when name is "time" or "probability" or "start" or "end" => Prose.AsGiven(given),
        double number => Number(number),
        _ => Invariant($"{cell:N0}"),
    };

    // Resamples can show only that p is below one in their number.
    private string PValue(double p)
    {
        string words = p == 0 && response.Resamples is { } resamples ? Prose.PValue(p, resamples) : Prose.PValue(p);
        return words.Replace("p = ", "").Replace("p ", "");
    }

    /// <summary>Four significant digits, and every digit before the point.</summary>
    private static string Number(double number) =>
        double.IsInteger(number) && Math.Abs(number) < 1e15
            ? Invariant($"{number:0}").Replace('-', '−')
            : Prose.Number(number, resolution: Math.Min(10, Math.Abs(number) / 100));

    private object? Cell(object?[] row, string name) => Array.IndexOf(table.Columns, name) is >= 0 and var i ? row[i] : null;

    private sealed record Column(string Heading, Func<object?[], string> Text, bool IsNumeric);
}
