using System.Net;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EstimationApi.Contract;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Reference;

/// <summary>Sends every case in cases/, whose format README.md gives.</summary>
public class ReferenceTests
{
    private static readonly string Folder = Repository.PathTo("tests/Api.Tests/Reference");
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (string file in Directory.GetFiles(Path.Combine(Folder, "cases")).Select(path => Path.GetFileNameWithoutExtension(path)))
        {
            foreach (var reference in Load("cases", file).AsArray()) cases.Add(file, (string)reference!["name"]!);
        }
        return cases;
    }

    [Theory, MemberData(nameof(Cases))]
    public async Task Answer_MatchesTheReference(string file, string name)
    {
        var reference = Load("cases", file).AsArray().Single(candidate => (string)candidate!["name"]! == name)!;

        string path = (string)reference["path"]!;
        var request = WithData(reference["request"])!;
        if (reference["default"] is null && request is JsonObject fields && TakesTextbook(path)) fields["textbook"] = true;

        var response = await Service.Client.Post(path, request);

        var answer = await response.Json((HttpStatusCode)((int?)reference["status"] ?? 200));
        Assert.All(reference["expect"]!.AsObject(), expected => Assert.True(
            Matches(answer.At(expected.Key), expected.Value, within: null),
            $"{expected.Key} is {answer.At(expected.Key)?.ToJsonString() ?? "null"}"));
    }

    private static bool TakesTextbook(string path) =>
        Analysis.All.Any(analysis => path == $"/v1/{analysis.Route}" && analysis.RequestType.IsAssignableTo(typeof(LevelRequest)));

    private static JsonNode Load(string folder, string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, folder, name + ".json")))!;

    private static JsonNode? WithData(JsonNode? node) => node switch
    {
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, WithData(field.Value)))),
        JsonArray list => new JsonArray([.. list.Select(WithData)]),
        JsonValue value when value.TryGetValue(out string? text) && text.StartsWith('@') => Load("data", text[1..]),
        _ => node?.DeepClone(),
    };

    private static bool Matches(JsonNode? actual, JsonNode? expected, JsonNode? within) => expected switch
    {
        JsonObject rule when rule["contains"] is { } text => Text(actual).Contains((string)text!, StringComparison.OrdinalIgnoreCase),
        JsonObject rule when rule["lacks"] is { } text =>
            actual is not null && !Text(actual).Contains((string)text!, StringComparison.OrdinalIgnoreCase),
        JsonObject rule when rule["matches"] is { } pattern => Regex.IsMatch(Text(actual), (string)pattern!, RegexOptions.IgnoreCase),
        JsonObject rule when rule.ContainsKey("value") => Matches(actual, rule["value"], rule["within"]),
        JsonObject rule =>
            Number(actual) >= (Number(rule["min"]) ?? double.MinValue) && Number(actual) <= (Number(rule["max"]) ?? double.MaxValue),
        JsonArray items => actual is JsonArray list && list.Count == items.Count
            && items.Index().All(item => Matches(list[item.Index], item.Item, within is JsonArray each ? each[item.Index] : within)),
        _ when Number(expected) is { } number =>
            Math.Abs((Number(actual) ?? double.NaN) - number) <= (Number(within) ?? (number == 0 ? 1e-12 : 1e-8 * Math.Abs(number))),
        _ => JsonNode.DeepEquals(actual, expected),
    };

    private static string Text(JsonNode? node) => node?.ToJsonString(Unescaped) ?? "";

    private static double? Number(JsonNode? node) => node is JsonValue value && value.TryGetValue(out double number) ? number : null;
}
