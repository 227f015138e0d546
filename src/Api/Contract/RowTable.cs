using System.Collections;
using EstimationApi.Domain.Inputs;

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

    private readonly IEnumerable<Row> rows;
    private readonly OrderedDictionary<string, object?> shared = [];
    private readonly string[] codes;
    private readonly HashSet<(string? Place, string Code)> raised;

    /// <param name="ofAnswer">Records whose fields hold for every row. A row's own cell takes precedence.</param>
    public RowTable(IEnumerable<Row> rows, object?[] ofAnswer, IReadOnlyList<Warning> warnings)
    {
        this.rows = rows;
        foreach (object? record in ofAnswer) VisitFields(record, prefix: null, Share);
        codes = [.. warnings.Select(warning => warning.Code).Distinct()];
        raised = [.. warnings.SelectMany(PlacesOf)];

        var found = new OrderedDictionary<string, bool>();
        foreach (var row in rows) VisitCells(row, (column, _) => found.TryAdd(column, true));
        string[] all = [.. found.Keys.Except(shared.Keys), .. shared.Keys, "warnings"];
        string[] leading = all.Contains("estimate") ? [.. NameColumns, .. EstimateColumns] : NameColumns;
        Columns = [.. leading.Intersect(all).Union(all)];

        void Share(string column, object? value)
        {
            if (value is not null) shared[column] = value;
        }

        static IEnumerable<(string?, string)> PlacesOf(Warning warning) =>
            warning.Concerns?.Select(place => ((string?)place, warning.Code)) ?? [(null, warning.Code)];
    }

    public string[] Columns { get; }

    /// <summary>Each row's cells, in the order of <see cref="Columns"/>.</summary>
    public IEnumerable<object?[]> Cells()
    {
        var indexOf = Columns.Index().ToDictionary(column => column.Item, column => column.Index);
        object?[] blank = Array.ConvertAll(Columns, column => shared.GetValueOrDefault(column));
        foreach (var row in rows)
        {
            object?[] cells = [.. blank];
            VisitCells(row, (column, value) => cells[indexOf[column]] = value);
            cells[^1] = WarningsOf(row);
            yield return cells;
        }
    }

    public IEnumerable<IReadOnlyDictionary<string, object?>> Records() =>
        Cells().Select(cells => new OrderedDictionary<string, object?>(Columns.Zip(cells, KeyValuePair.Create)));

    private string WarningsOf(Row row) => string.Join(" ", codes.Where(code =>
        raised.Contains((null, code)) || row.Places.Prepend(row.Result).Any(place => raised.Contains((place, code)))));

    private static void VisitCells(Row row, Action<string, object?> visit)
    {
        if (row.Result is not null) visit("result", row.Result);
        if (row.Effect is not null) visit("effect", row.Effect);
        foreach (object? part in row.Parts) VisitFields(part, prefix: null, visit);
    }

    // conventional.lower becomes conventionalLower.
    private static void VisitFields(object? record, string? prefix, Action<string, object?> visit)
    {
        if (record is null) return;
        foreach (var field in Wire.Options.GetTypeInfo(record.GetType()).Properties)
        {
            object? value = field.Get?.Invoke(record);
            if (field.Get is null || field.ShouldSerialize?.Invoke(record, value) == false) continue;

            bool isAbsentRecord = value is null && !field.PropertyType.IsValueType && field.PropertyType != typeof(string);
            if (!isAbsentRecord) VisitValue(prefix is null ? field.Name : prefix + Prose.Capitalised(field.Name), value, visit);
        }
    }

    // quartiles becomes quartiles1 to quartiles3.
    private static void VisitValue(string column, object? value, Action<string, object?> visit)
    {
        if (value is double number && !double.IsFinite(number)) visit(column, null);
        else if (value is Enum choice) visit(column, Names.Of(choice));
        else if (value is null or IConvertible) visit(column, value);
        else if (value is not IEnumerable items) VisitFields(value, column, visit);
        else
        {
            foreach (var (index, item) in items.Cast<object?>().Index()) VisitValue($"{column}{index + 1}", item, visit);
        }
    }
}
