using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>
/// A p-value, a margin's verdict and their interval agree, and bounds stay in the effect's range. Every request must be
/// answered, and no warning excuses a fault.
/// </summary>
public class AgreementTests
{
    private const int Requests = 10;

    private static readonly string[] RoutesWithMargins = ["effect-sizes", "contrasts", "nested"];

    // Each question is also asked with its interval left out.
    public static TheoryData<string, bool> Questions
    {
        get
        {
            var questions = new TheoryData<string, bool>();
            foreach (var (name, question) in Question.All)
            {
                questions.Add(name, false);
                bool hasDefaultTwin = question.Route == "effect-sizes" || name.Contains("resampling=", StringComparison.Ordinal);
                if (name.Contains("interval=", StringComparison.Ordinal) && !hasDefaultTwin) questions.Add(name, true);
            }
            return questions;
        }
    }

    [Theory, MemberData(nameof(Questions))]
    public async Task APValueAndAVerdict_AgreeWithTheirInterval(string name, bool byDefault)
    {
        var question = Question.All[name];
        var (noEffect, lowest, highest) = ScaleOf(name);
        var random = new Random(name.Sum(letter => letter));
        for (int i = 0; i < Requests; i++)
        {
            var request = Ask(question, random);
            if (byDefault) request.Remove("interval");
            bool takesMargin = RoutesWithMargins.Contains(question.Route) && !name.Contains("kolmogorov", StringComparison.Ordinal);
            if (takesMargin) request["margin"] = new JsonArray(noEffect - 0.45 * random.NextDouble(), noEffect + 0.45);

            var answer = await (await Service.Client.Post(question.Path, request)).Json();

            double alpha = 1 - (double?)answer["comparisonLevel"] ?? (double)request["alpha"]!;
            var main = question.Place == "" ? answer : answer.At(question.Place)!;
            string[] faults =
            [
                .. FaultsOfRange(main, lowest, highest),
                .. FaultsOfP(main, noEffect, alpha),
                .. Tested(answer, question.Route).SelectMany(one => FaultsOfP(one, noEffect: 0, alpha)),
                .. takesMargin ? FaultsOfVerdict(main["equivalence"] ?? answer["equivalence"]!, main, request["margin"]!, alpha) : [],
            ];
            Assert.True(faults is [], $"{string.Join("; ", faults)} for {request.ToJsonString()}");
        }
    }

    [Theory]
    [InlineData("meanDifference"), InlineData("meanRatio"), InlineData("geometricMeanRatio"), InlineData("hedgesG")]
    [InlineData("cliffsDelta"), InlineData("hodgesLehmann")]
    public async Task AFormulasPValue_IsTheLevelAtWhichItsIntervalMeetsNoEffect(string effect)
    {
        var (noEffect, _, _) = ScaleOf(effect);
        var random = new Random(effect.Length);
        int tried = 0;
        for (int i = 0; i < 3 * Requests; i++)
        {
            var samples = Ask(Question.All["effect-sizes variance=unequal"], random);
            async Task<JsonNode> At(double alpha)
            {
                var outcome = new JsonObject { ["x"] = samples["x"]!.DeepClone(), ["y"] = samples["y"]!.DeepClone() };
                var request = new JsonObject { ["outcomes"] = new JsonArray(outcome), ["effect"] = effect, ["alpha"] = alpha };
                return (await (await Service.Client.Post("/v1/outcomes", request)).Json()).At("outcomes.0")!;
            }

            if ((double?)(await At(0.05))["pValue"] is not ({ } p and > 1e-6 and < 0.9)) continue;
            Assert.True(Excludes(await At(p * 1.0001), noEffect), samples.ToJsonString());
            Assert.False(Excludes(await At(p / 1.0001), noEffect), samples.ToJsonString());
            tried++;
        }
        Assert.InRange(tried, Requests, int.MaxValue);
    }

    // Amounts that are near normal, skewed, mostly the same or tied, about as far apart as can just be detected.
    private static JsonObject Ask(Question question, Random random)
    {
        int n = random.GetItems([4, 5, 8, 14, 24, 45], 1)[0];
        Func<double> draw = random.Next(4) switch
        {
            0 => () => 1 + random.NextDouble() + random.NextDouble(),
            1 => () => Math.Exp(4 * Math.Pow(random.NextDouble(), 2) - 2),
            2 => () => random.Next(3) == 0 ? 1 + 5 * random.NextDouble() : 1,
            _ => () => 1 + random.Next(4),
        };
        double?[] Sample(double factor) => [.. Enumerable.Range(0, n).Select(_ => (double?)(factor * draw()))];

        var request = question.Request(Sample(factor: random.Next(3) == 0 ? 1 : 1 + 3 * random.NextDouble() / Math.Sqrt(n)), Sample(factor: 1));
        bool isFixed = question.Options.Contains("wilcox1995", StringComparison.Ordinal);
        request["alpha"] = isFixed ? 0.05 : random.GetItems([0.01, 0.05, 0.05, 0.2, 0.4], 1)[0];
        request["includePlot"] = false;
        return request;
    }

    private static (double NoEffect, double Lowest, double Highest) ScaleOf(string name)
    {
        bool Has(params string[] words) => words.Any(word => name.Contains(word, StringComparison.Ordinal));

        if (Has("Ratio")) return (1, 0, double.PositiveInfinity);
        if (Has("percentChange")) return (0, -100, double.PositiveInfinity);
        if (Has("commonLanguage", "auc", "kolmogorov")) return (0.5, 0, 1);
        if (Has("cliffsDelta", "pearson", "spearman", "measure=winsorized", "skipped")) return (0, -1, 1);
        return (0, double.NegativeInfinity, double.PositiveInfinity);
    }

    // The differences that an answer has besides the one that the question is about.
    private static IEnumerable<JsonNode> Tested(JsonNode answer, string route) => route switch
    {
        "shift-function" or "nested/shift-function" => answer["quantiles"]!.AsArray().OfType<JsonNode>(),
        "differences" => answer["quantiles"]!.AsArray().Concat(answer["asymmetry"]!.AsArray()).OfType<JsonNode>(),
        _ => [],
    };

    private static bool Excludes(JsonNode interval, double value) =>
        Number(interval["lower"]) > value || Number(interval["upper"]) < value;

    private static IEnumerable<string> FaultsOfRange(JsonNode interval, double lowest, double highest)
    {
        var (lower, upper) = (Number(interval["lower"]), Number(interval["upper"]));
        if (lower < lowest || upper > highest || lower > upper) yield return $"out of range: {interval.ToJsonString()}";
    }

    private static IEnumerable<string> FaultsOfP(JsonNode interval, double noEffect, double alpha)
    {
        if (Number(interval["pValue"]) is { } p && p < alpha != Excludes(interval, noEffect))
            yield return $"p contradicts {interval.ToJsonString()}";
    }

    private static IEnumerable<string> FaultsOfVerdict(JsonNode judged, JsonNode ordinary, JsonNode margin, double alpha)
    {
        var (low, high) = ((double)margin[0]!, (double)margin[1]!);
        bool hasWidth = Number(judged["lower"]) != Number(judged["upper"]);
        bool isInside = hasWidth && Number(judged["lower"]) > low && Number(judged["upper"]) < high;
        bool isBeyond = hasWidth && (Number(ordinary["lower"]) > high || Number(ordinary["upper"]) < low);
        string expected = isInside ? "equivalent" : isBeyond ? "different" : "inconclusive";
        if ((string)judged["verdict"]! != expected || Number(judged["pValue"]) < alpha != isInside)
            yield return $"expected {expected} of {judged.ToJsonString()} beside {ordinary.ToJsonString()}";
    }

    private static double? Number(JsonNode? node) => node is JsonValue value ? (double)value : null;
}
