using System.Text.Json;
using Row = System.Collections.Generic.OrderedDictionary<string, string>;

namespace EstimationApi.Output.Csv;

/// <summary>Finds the rows of an answer from its shape alone, so that no analysis has to describe them.</summary>
internal sealed class TidyRows
{
    private static readonly string[] NotNumbers = ["summary", "source", "warnings", "replicates", "weights", "time"];

    // What makes an object a result, rather than a description of the data.
    private static readonly string[] ResultFields = ["estimate", "pValue", "coverage"];

    // These come first, in this order, whichever kind of row has them first.
    private static readonly string[] NameColumns =
        ["result", "effect", "test", "name", "group", "condition", "time", "probability", "x", "y"];
    private static readonly string[] EstimateColumns = ["estimate", "lower", "upper", "interval", "standardError", "pValue"];

    // A course stays one entry until it is written, because it may stand for a great many rows.
    private readonly List<(Row Cells, JsonProperty[] Course)> entries = [];
    private readonly Row whole = [];
    private readonly JsonElement times;

    public TidyRows(JsonElement answer)
    {
        answer.TryGetProperty("time", out times);
        foreach (var field in Fields(answer))
        {
            if (!IsScalar(field.Value)) AddAll(field.Name, field.Value, []);
            else if (field.Value.ValueKind != JsonValueKind.Null || EstimateColumns.Contains(field.Name))
                whole[field.Name] = Text(field.Value);
        }

        // The answer may itself be the estimate. If not, what it says once holds for every row.
        if (IsResult(whole)) entries = [(whole, [])];
        else if (entries.Exists(entry => IsResult(entry.Cells))) entries.RemoveAll(entry => !IsResult(entry.Cells));

        string[] all = [.. entries.SelectMany(entry => entry.Cells.Keys).Concat(whole.Keys).Distinct()];
        Columns = [.. NameColumns.Concat(all.Contains("estimate") ? EstimateColumns : []).Intersect(all).Union(all)];
    }

    public string[] Columns { get; }

    public IEnumerable<IEnumerable<string>> Rows()
    {
        foreach (var (cells, course) in entries)
        {
            var series = course.ToDictionary(field => field.Name, field => field.Value.EnumerateArray().ToArray());
            if (course is not []) series["time"] = [.. times.EnumerateArray()];
            foreach (int point in Enumerable.Range(0, course is [] ? 1 : times.GetArrayLength()))
            {
                yield return Columns.Select(name => series.TryGetValue(name, out var values)
                    ? Text(values[point])
                    : cells.GetValueOrDefault(name) ?? whole.GetValueOrDefault(name, ""));
            }
        }
    }

    private void AddAll(string result, JsonElement value, Row names)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray().Where(IsObject)) Add(new(names) { ["result"] = result }, item);
        }
        else if (value.EnumerateObject().All(field => IsObject(field.Value) || field.Value.ValueKind == JsonValueKind.Null))
        {
            foreach (var field in value.EnumerateObject().Where(field => IsObject(field.Value)))
                Add(new(names) { ["result"] = result, [result.TrimEnd('s')] = field.Name }, field.Value);
        }
        else Add(new(names) { ["result"] = result }, value);
    }

    private void Add(Row row, JsonElement record)
    {
        var fields = Fields(record).ToLookup(field =>
            field.Value.ValueKind == JsonValueKind.Array && field.Value.EnumerateArray().All(IsObject));
        JsonProperty[] series = [.. fields[false].Where(field => field.Value.ValueKind == JsonValueKind.Array)];
        bool isCourse = Array.Exists(series, field => field.Name == "estimate");
        foreach (var field in fields[false])
        {
            if (isCourse && field.Value.ValueKind == JsonValueKind.Array) row[field.Name] = row["time"] = "";
            else Flatten(row, field.Name, field.Value);
        }
        entries.Add((row, isCourse ? series : []));

        // Lists of records, such as a course's clusters, keep its names.
        var names = new Row(row.Where(cell => NameColumns.Contains(cell.Key)));
        foreach (var list in fields[true]) AddAll($"{row["result"]}.{list.Name}", list.Value, names);
    }

    // conventional.lower becomes conventionalLower, and quartiles becomes quartiles1 to quartiles3.
    private static void Flatten(Row row, string name, JsonElement value)
    {
        if (IsScalar(value)) row[name] = Text(value);
        else if (IsObject(value))
            foreach (var field in value.EnumerateObject())
                Flatten(row, name + char.ToUpperInvariant(field.Name[0]) + field.Name[1..], field.Value);
        else
            foreach (var (index, item) in value.EnumerateArray().Index()) Flatten(row, $"{name}{index + 1}", item);
    }

    private static IEnumerable<JsonProperty> Fields(JsonElement record) =>
        record.EnumerateObject().Where(field => !NotNumbers.Contains(field.Name));

    private static bool IsResult(Row row) => ResultFields.Any(row.ContainsKey);

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static string Text(JsonElement value) =>
        value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() ?? "" : value.GetRawText();
}
