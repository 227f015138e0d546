using System.Text.Json;
using Row = System.Collections.Generic.OrderedDictionary<string, string>;

namespace EstimationApi.Output.Csv;

/// <summary>Finds the rows of an answer from its shape alone, so that no analysis has to describe them.</summary>
internal sealed class TidyRows
{
    private static readonly string[] NotNumbers = ["summary", "source", "warnings", "replicates", "weights", "time"];

    // What makes an object a result, rather than a description of the data.
    private static readonly string[] ResultFields = ["estimate", "pValue", "coverage"];

    private static readonly string[] EstimateColumns = ["estimate", "lower", "upper", "interval", "standardError", "pValue"];

    private readonly List<Row> rows = [];
    private readonly string[] times;

    private TidyRows(JsonElement answer) => times = answer.TryGetProperty("time", out var time) ? [.. time.EnumerateArray().Select(Text)] : [];

    public static (string[] Columns, IReadOnlyList<Row> Rows) Of(JsonElement answer)
    {
        var tidy = new TidyRows(answer);
        var whole = new Row();
        foreach (var field in Fields(answer))
        {
            if (IsScalar(field.Value)) whole[field.Name] = Text(field.Value);
            else tidy.AddAll(field.Name, field.Value, []);
        }

        // The answer may itself be the estimate. If not, what it says once holds for every row.
        var rows = IsResult(whole) ? [whole] : tidy.rows.Any(IsResult) ? tidy.rows.FindAll(IsResult) : tidy.rows;
        string[] own = [.. rows.SelectMany(row => row.Keys).Distinct()];
        string[] shared = [.. whole.Keys.Except(own).Where(name => whole[name] != "")];
        foreach (var row in rows)
            foreach (string name in shared) row[name] = whole[name];

        // Whatever names a row comes before its numbers, whichever kind of row it first appeared in.
        var naming = rows.Where(row => row.ContainsKey("estimate")).SelectMany(row => row.Keys.TakeWhile(name => !EstimateColumns.Contains(name)));
        return ([.. naming.Concat(EstimateColumns.Where(name => own.Contains("estimate") && own.Contains(name))).Concat(own).Concat(shared).Distinct()], rows);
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

    private void Add(Row names, JsonElement record)
    {
        var row = new Row(names);
        JsonProperty[] fields = [.. Fields(record).OrderBy(field => EstimateColumns.Contains(field.Name))];
        JsonProperty[] lists = Array.FindAll(fields, field => field.Value.ValueKind == JsonValueKind.Array);
        JsonProperty[] series = Array.FindAll(lists, field => field.Value.EnumerateArray().All(IsScalar) && field.Value.GetArrayLength() > 0);
        bool isCourse = series.Any(field => field.Name == "estimate");
        foreach (var field in fields.Where(field => IsScalar(field.Value) || IsObject(field.Value) || (!isCourse && series.Any(one => one.Name == field.Name))))
            Flatten(row, field.Name, field.Value);

        if (isCourse) AddCourse(row, series);
        else rows.Add(row);

        // Such as a course's clusters, which keep its names.
        var parent = new Row(row.Where(cell => !EstimateColumns.Contains(cell.Key)));
        foreach (var list in lists) AddAll($"{row["result"]}.{list.Name}", list.Value, parent);
    }

    private void AddCourse(Row names, JsonProperty[] series)
    {
        string[][] values = [.. series.Select(field => field.Value.EnumerateArray().Select(Text).ToArray())];
        for (int point = 0; point < times.Length; point++)
        {
            var row = new Row(names.Where(cell => cell.Value != "" && !EstimateColumns.Contains(cell.Key))) { ["time"] = times[point] };
            foreach (var (field, course) in series.Zip(values)) row[field.Name] = course[point];
            foreach (var (name, text) in names) row.TryAdd(name, text);
            rows.Add(row);
        }
    }

    // conventional.lower becomes conventionalLower, and quartiles becomes quartiles1 to quartiles3.
    private static void Flatten(Row row, string name, JsonElement value)
    {
        if (IsScalar(value)) row[name] = Text(value);
        else if (IsObject(value))
            foreach (var field in value.EnumerateObject()) Flatten(row, name + char.ToUpperInvariant(field.Name[0]) + field.Name[1..], field.Value);
        else
            foreach (var (index, item) in value.EnumerateArray().Index()) Flatten(row, $"{name}{index + 1}", item);
    }

    private static IEnumerable<JsonProperty> Fields(JsonElement record) => record.EnumerateObject().Where(field => !NotNumbers.Contains(field.Name));

    private static bool IsResult(Row row) => ResultFields.Any(row.ContainsKey);

    private static bool IsObject(JsonElement value) => value.ValueKind == JsonValueKind.Object;

    private static bool IsScalar(JsonElement value) => value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static string Text(JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Null ? value.GetString() ?? "" : value.GetRawText();
}
