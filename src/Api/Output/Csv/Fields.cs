using System.Text.Json;
using Row = System.Collections.Generic.OrderedDictionary<string, string>;

namespace EstimationApi.Output.Csv;

/// <summary>The fields of a JSON answer, as cells.</summary>
internal static class Fields
{
    private static readonly string[] NotNumbers =
        ["summary", "source", "warnings", "replicates", "time"];

    /// <summary>Those of an object that belong in a table.</summary>
    public static IEnumerable<JsonProperty> Of(JsonElement record) =>
        record.EnumerateObject().Where(field => !NotNumbers.Contains(field.Name) && !IsOfEachValue(field, record));

    /// <summary>conventional.lower becomes conventionalLower, and quartiles becomes quartiles1 to quartiles3.</summary>
    public static void Flatten(Row row, string name, JsonElement value)
    {
        if (value.IsObject())
        {
            foreach (var field in value.EnumerateObject())
                Flatten(row, name + char.ToUpperInvariant(field.Name[0]) + field.Name[1..], field.Value);
        }
        else if (value.IsList())
        {
            foreach (var (index, item) in value.EnumerateArray().Index())
                Flatten(row, $"{name}{index + 1}", item);
        }
        else row[name] = value.Text();
    }

    // A contrast has a weight for each group, but a quantile has one for each value.
    private static bool IsOfEachValue(JsonProperty field, JsonElement record) =>
        field.Name == "weights" && record.TryGetProperty("probability", out _);

    public static bool IsObject(this JsonElement value) => value.ValueKind == JsonValueKind.Object;

    public static bool IsList(this JsonElement value) => value.ValueKind == JsonValueKind.Array;

    public static bool IsNull(this JsonElement value) => value.ValueKind == JsonValueKind.Null;

    public static bool IsScalar(this JsonElement value) => !value.IsObject() && !value.IsList();

    public static bool IsListOfObjects(this JsonElement value) =>
        value.IsList() && value.EnumerateArray().All(IsObject);

    /// <summary>Whether it is an object that only names other objects, as <c>effects</c> does.</summary>
    public static bool IsMapOfObjects(this JsonElement value) =>
        value.IsObject() && value.EnumerateObject().All(field => field.Value.IsObject() || field.Value.IsNull());

    public static string Text(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => "",
        JsonValueKind.String => value.GetString()!,
        _ => value.GetRawText(),
    };
}
