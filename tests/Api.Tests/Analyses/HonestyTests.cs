using System.Net;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>Laws that keep an answer from misleading, tried on <see cref="ExtremeInputs"/>.</summary>
public class HonestyTests
{
    private const double DefaultTrim = 0.2;

    // These can stand in an answer that draws resamples for something else.
    private static readonly string[] Formulas = ["exact", "hall", "orderStatistic", "kurtosisAdjusted"];

    [Theory, MemberData(nameof(ExtremeInputs.Names), MemberType = typeof(ExtremeInputs))]
    public async Task AnAnswer_DoesNotMislead(string name)
    {
        foreach (var (path, request) in ExtremeInputs.For(name))
        {
            var response = await Service.Client.Post(path, request);
            if (ExtremeInputs.RefusalOf(request) is { } place)
            {
                Assert.NotNull((await response.Json(HttpStatusCode.BadRequest))["errors"]![place]);
                continue;
            }

            var answer = await response.Json();
            string[] faults = [.. MisprintsIn(answer, request), .. SilentFaultsIn(answer), .. TooSmallPValuesIn(answer)];
            Assert.True(faults is [], $"{string.Join("; ", faults)} in {answer["summary"]} for {request.ToJsonString()}");
        }
    }

    private static IEnumerable<string> MisprintsIn(JsonNode answer, JsonObject request)
    {
        var settings = request.Where(field => field.Value is JsonValue || field.Key is "margin" or "proportions").Select(field => field.Value);
        double[] counts = [.. SizesIn(request), .. TotalsOf(request["table"]), .. SizesIn(answer["comparisons"])];
        double[] known = [.. Printed.NumbersIn(answer), .. settings.SelectMany(Printed.NumbersIn), .. counts, .. TallyIn(answer), DefaultTrim];

        // Beside bounds on both sides of 0, what rounding left of a 0 is printed as 0.
        bool hasNoise = Estimates(answer).Any(one =>
            Math.Abs(Value(one, "estimate")) < 1e-12 * Math.Min(-Value(one, "lower"), Value(one, "upper")));
        return Printed.Strangers((string)answer["summary"]!, hasNoise ? [.. known, 0] : known).Select(number => $"{number} is no result");
    }

    private static IEnumerable<string> SilentFaultsIn(JsonNode answer)
    {
        bool Says(params string[] words) =>
            words.Any(word => answer["warnings"]!.ToJsonString().Contains(word, StringComparison.Ordinal));

        foreach (var one in Estimates(answer).Where(one => (bool?)one["throughInfinity"] != true))
        {
            bool missesEstimate = Value(one, "estimate") < Value(one, "lower") || Value(one, "estimate") > Value(one, "upper");
            if (Value(one, "lower") == Value(one, "upper") && !Says("no width")) yield return $"no word on the width of {one.ToJsonString()}";
            if (missesEstimate && !Says("leaves out its own estimate")) yield return $"no word on the estimate of {one.ToJsonString()}";
        }
    }

    private static IEnumerable<string> TooSmallPValuesIn(JsonNode answer) => Estimates(answer)
        .Where(one => !Formulas.Contains((string?)one["interval"]) && Value(one, "pValue") < 1 / (Value(answer, "resamples") + 1))
        .Select(one => $"resamples cannot show p = {one["pValue"]}");

    // α, how many outcomes have an adjusted p-value, and how many of those are at most α.
    private static double[] TallyIn(JsonNode answer)
    {
        if (answer["outcomes"] is not JsonArray outcomes) return [];
        double alpha = 1 - Value(answer, "confidenceLevel");
        double[] adjusted = [.. outcomes.Select(outcome => Value(outcome!, "adjustedPValue")).Where(double.IsFinite)];
        return [alpha, adjusted.Length, adjusted.Count(p => p <= alpha)];
    }

    private static IEnumerable<double> TotalsOf(JsonNode? table) =>
        table is null ? [] : table.Numbers("0").Zip(table.Numbers("1"), (events, others) => events + others);

    private static IEnumerable<double> SizesIn(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => SizesIn(field.Value)),
        JsonArray items => items.SelectMany(SizesIn).Append(items.Count),
        _ => [],
    };

    private static IEnumerable<JsonObject> Estimates(JsonNode? node) => node switch
    {
        JsonObject fields when fields["lower"] is JsonValue => [fields],
        JsonObject fields => fields.Where(field => field.Key != "plot").SelectMany(field => Estimates(field.Value)),
        JsonArray items => items.SelectMany(Estimates),
        _ => [],
    };

    private static double Value(JsonNode node, string field) => node[field] is JsonValue value ? (double)value : double.NaN;
}
