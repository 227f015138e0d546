using System.Collections;
using System.Text.Json.Serialization.Metadata;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Contract;

/// <summary>
/// An answer's rows under one set of columns. A cell is text, a number, a boolean or null. Rows are made as they are
/// read, because a time course can have millions.
/// </summary>
internal sealed class RowTable
{
    // These come first, in this order, whichever row has them first.
    private static readonly string[] NameColumns =
        ["result", "effect", "test", "kind", "name", "segment", "subgroup", "group", "condition", "time", "probability", "x", "y"];
    private static readonly string[] EstimateColumns =
        ["estimate", "lower", "upper", "interval", "standardError", "pValue"];

    private readonly OrderedDictionary<string, object?> shared = [];
    private readonly Dictionary<Type, Field[]> fieldsOf = [];
    private readonly Dictionary<string, int> indexOf;
    private readonly object?[] blank;
    private readonly string[] codes;
    private readonly HashSet<(string? Place, string Code)> raised;

    /// <param name="ofAnswer">Records whose fields hold for every row. A row's own cell takes precedence.</param>
    public RowTable(IEnumerable<Row> rows, object?[] ofAnswer, IReadOnlyList<Warning> warnings)
    {
        Rows = rows;
        foreach (object? record in ofAnswer) VisitFields(record, prefix: null, Share);
        codes = [.. warnings.Select(warning => warning.Code).Distinct()];
        raised = [.. warnings.SelectMany(PlacesOf)];

        var found = new OrderedDictionary<string, bool>();
        Action<string, object?> note = (column, _) => found.TryAdd(column, true);
        foreach (var row in rows) FindColumns(row, note);
        string[] all = [.. found.Keys.Except(shared.Keys), .. shared.Keys, "warnings"];
        string[] leading = all.Contains("estimate") ? [.. NameColumns, .. EstimateColumns] : NameColumns;
        Columns = [.. leading.Intersect(all).Union(all)];
        indexOf = Columns.Index().ToDictionary(column => column.Item, column => column.Index);
        blank = Array.ConvertAll(Columns, column => shared.GetValueOrDefault(column));
        foreach (var field in fieldsOf.Values.SelectMany(fields => fields).Where(field => field.IsCell))
            field.Index = indexOf[field.Info.Name];

        void Share(string column, object? value)
        {
            if (value is not null) shared[column] = value;
        }

        static IEnumerable<(string?, string)> PlacesOf(Warning warning) =>
            warning.Concerns?.Select(place => ((string?)place, warning.Code)) ?? [(null, warning.Code)];
    }

    public string[] Columns { get; }

    public IEnumerable<Row> Rows { get; }

    /// <summary>A row's cells, in the order of <see cref="Columns"/>. Several threads may ask at once.</summary>
    public object?[] CellsOf(Row row)
    {
        object?[] cells = [.. blank];
        if (row.Result is not null) cells[0] = row.Result;
        if (row.Effect is not null) cells[indexOf["effect"]] = row.Effect;
        foreach (object? part in row.Parts)
        {
            if (part is null) continue;
            foreach (var field in fieldsOf[part.GetType()])
            {
                if (!Has(part, field.Info, out object? value)) continue;
                if (field.IsCell) cells[field.Index] = AsCell(value);
                else Spread(field.Info.Name, value, cells);
            }
        }
        cells[^1] = codes.Length == 0 ? "" : WarningsOf(row);
        return cells;
    }

    public IEnumerable<IReadOnlyDictionary<string, object?>> Records() =>
        Rows.Select(row => new OrderedDictionary<string, object?>(Columns.Zip(CellsOf(row), KeyValuePair.Create)));

    private string WarningsOf(Row row) => string.Join(" ", codes.Where(code =>
        raised.Contains((null, code)) || row.Places.Prepend(row.Result).Any(place => raised.Contains((place, code)))));

    private void Spread(string column, object? value, object?[] cells) =>
        VisitValue(column, value, (inner, cell) => cells[indexOf[inner]] = cell);

    private void FindColumns(Row row, Action<string, object?> note)
    {
        if (row.Result is not null) note("result", row.Result);
        if (row.Effect is not null) note("effect", row.Effect);
        foreach (object? part in row.Parts)
        {
            if (part is null) continue;
            if (!fieldsOf.TryGetValue(part.GetType(), out var fields))
                fieldsOf[part.GetType()] = fields =
                    [.. Wire.Options.GetTypeInfo(part.GetType()).Properties.Select(info => new Field(info))];
            foreach (var field in fields)
            {
                if (field.IsCell || !Has(part, field.Info, out object? value)) continue;
                VisitValue(field.Info.Name, value, note);
                field.IsCell = (Nullable.GetUnderlyingType(field.Info.PropertyType) ?? field.Info.PropertyType)
                    .IsAssignableTo(typeof(IConvertible));
            }
        }
    }

    // conventional.lower becomes conventionalLower.
    private static void VisitFields(object? record, string? prefix, Action<string, object?> visit)
    {
        if (record is null) return;
        foreach (var field in Wire.Options.GetTypeInfo(record.GetType()).Properties)
            if (Has(record, field, out object? value))
                VisitValue(prefix is null ? field.Name : prefix + Prose.Capitalised(field.Name), value, visit);
    }

    // A null number or text is an empty cell, but a null record or list has no cells.
    private static bool Has(object record, JsonPropertyInfo field, out object? value)
    {
        value = field.Get?.Invoke(record);
        if (field.Get is null || field.ShouldSerialize?.Invoke(record, value) == false) return false;
        return value is not null || field.PropertyType.IsValueType || field.PropertyType == typeof(string);
    }

    // quartiles becomes quartiles1 to quartiles3.
    private static void VisitValue(string column, object? value, Action<string, object?> visit)
    {
        if (value is null or IConvertible) visit(column, AsCell(value));
        else if (value is not IEnumerable items) VisitFields(value, column, visit);
        else
        {
            foreach (var (index, item) in items.Cast<object?>().Index()) VisitValue($"{column}{index + 1}", item, visit);
        }
    }

    private static object? AsCell(object? value) => value switch
    {
        double number => double.IsFinite(number) ? value : null,
        Enum choice => Names.Of(choice),
        _ => value,
    };

    /// <summary>A field of a row's record.</summary>
    private sealed class Field(JsonPropertyInfo info)
    {
        public JsonPropertyInfo Info => info;

        /// <summary>Whether it holds one cell and some row has it, so that it has a column of its own at <see cref="Index"/>.</summary>
        public bool IsCell { get; set; }

        public int Index { get; set; }
    }
}
