using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;

namespace EstimationApi.Input.Tables;

/// <summary>The one place where a table and its query become an ordinary request.</summary>
internal sealed class TableRequest(object request, Table table, Query query)
{
    private long values;

    public static IReadOnlyList<TableParameter> ReadingParameters { get; } =
    [
        new("delimiter", "What parts the cells; none for a single column. Detected unless given.", Delimiters.Offered),
        new("decimal", "The decimal mark. Detected unless given.", ["point", "comma"]),
        new("encoding", "The text's encoding, such as windows-1251. Detected unless given."),
        new("headerRow", "The row of column names, counted from 1; 0 if there is none. Detected unless given."),
        new("sheet", "The workbook's sheet, by name or number. Left out, the first that holds a table."),
    ];

    public Table Table => table;

    public Query Query => query;

    public NumberReader Numbers { get; } = new(table);

    public IReadOnlyDictionary<string, RequestField> Fields { get; } = RequestField.Of(request.GetType());

    /// <param name="text">Null for a workbook.</param>
    public static Submission Read(Type requestType, Layout layout, Upload upload, Utf8Text? text, Settings settings)
    {
        var (query, warnings) = (upload.Query, new Warnings());
        object request =
            QueryOptions.Read(query, requestType, [.. layout.Parameters.Concat(ReadingParameters).Select(known => known.Name)], settings);
        char? mark = DecimalMark(query["decimal"]), delimiter = null;
        string? sheet = null;
        Grid grid;
        if (text is null)
        {
            query.Refuse("Applies to text, not to a workbook.", "delimiter", "encoding");
            (grid, sheet) = Workbook.Read(upload.Bytes, query["sheet"], settings, warnings);
        }
        else
        {
            query.Refuse("Applies to a workbook, but this table is text.", "sheet");
            (grid, delimiter) = DelimitedText.Read(text.Bytes, query["delimiter"], mark, layout.MayBeOneColumn, settings);
        }

        var reading = new TableRequest(request, new Table(grid, delimiter, mark, query["headerRow"], settings, warnings), query);
        var source = layout.Fill(reading);
        reading.Table.WarnOfSubtotals(source.Group);
        if (text is { IsGuessed: true })
        {
            warnings.Assume(
                $"The table is not UTF-8, so it was read as {text.Encoding}. " +
                "If its names look wrong, give encoding, such as windows-1251.");
        }

        source = source with
        {
            UnusedColumns = [.. reading.Table.Columns.Where(column => !column.IsUsed).Select(column => column.Name)],
            Rows = reading.Table.Rows,
            HeaderRow = reading.Table.HeaderRow,
            Sheet = sheet,
            Delimiter = delimiter is { } found ? Delimiters.NameOf(found) : null,
            Decimal = reading.Numbers.FoundDecimalCommas ? "comma" : "point",
            Encoding = text?.Encoding,
        };
        return new(request, new() { Warnings = warnings.All, Source = source });
    }

    /// <summary>Counts values towards the limit, before they take any memory.</summary>
    public void Count(long more) => table.Settings.CheckValues(values += more);

    /// <summary>For samples that share their ids, where the caller did not say whether they are paired.</summary>
    public void SuggestPairing(Column ids)
    {
        if (query.Has("paired")) return;
        table.Warnings.Assume(
            $"Took the groups as independent, though they share the ids in {Excerpts.Quote(ids.Name)}. " +
            "For paired values give paired=true.");
    }

    public object? Get(string field) => Fields.GetValueOrDefault(field)?.Get(request);

    public void Set(string field, object value) => Fields[field].Set(request, value);

    /// <summary>Sets a label that the request has, unless the caller gave it.</summary>
    public void Label(string field, object? label)
    {
        if (label is not null && Fields.ContainsKey(field) && Get(field) is null) Set(field, label);
    }

    public void Label(string field, Column? column) => Label(field, column is { IsNamed: true } ? column.Name : null);

    private static char? DecimalMark(string? given) => given?.ToUpperInvariant() switch
    {
        null => null,
        "." or "POINT" or "DOT" or "PERIOD" => '.',
        "," or "COMMA" => ',',
        _ => throw new InputException("decimal", "Unknown decimal mark. Use point or comma."),
    };
}
