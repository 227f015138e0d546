using System.Net.Http.Json;
using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Benchmarks;

/// <summary>A share of studies that a plan promised, and the share that came true.</summary>
internal sealed record Promise(double Promised, double Kept);

/// <param name="Assurance">Null if the plan has none.</param>
internal sealed record PlanOutcome(int N, Promise Power, Promise? Assurance);

/// <summary>Asks the service for a plan, draws studies of that size, and has the service analyse each.</summary>
/// <param name="request">With a true effect, and a standard deviation of 1.</param>
internal sealed class PlanTrial(HttpClient service, string request)
{
    private readonly JsonNode asked = JsonNode.Parse(request)!;
    private readonly Random random = new(1);

    /// <summary>Every effect and design, for power and for a margin.</summary>
    public static IReadOnlyDictionary<string, string> Plans { get; } = new Dictionary<string, string>
    {
        ["meanDifference, power"] = """{"expected":0.8,"power":0.8,"assurance":0.8}""",
        ["meanDifference, paired"] = """{"design":"paired","correlation":0.7,"expected":0.3,"marginOfError":0.3,"assurance":0.9}""",
        ["meanDifference, oneSample"] = """{"design":"oneSample","expected":1,"marginOfError":1,"assurance":0.7}""",
        ["cohensD"] = """{"effect":"cohensD","expected":0.5,"marginOfError":0.45,"assurance":0.8}""",
        ["cohensD, oneSample, power"] = """{"effect":"cohensD","design":"oneSample","expected":0.9,"power":0.9,"assurance":0.9}""",
        ["cohensD, paired, power"] = """{"effect":"cohensD","design":"paired","correlation":0.6,"expected":0.5,"power":0.8}""",
        ["riskDifference, power"] = """{"effect":"riskDifference","proportions":[0.75,0.5],"power":0.9,"assurance":0.8}""",
        ["riskDifference, rare"] = """{"effect":"riskDifference","proportions":[0.1,0.05],"marginOfError":0.05,"assurance":0.9}""",
        ["pearsonR, power"] = """{"effect":"pearsonR","expected":0.3,"power":0.8,"assurance":0.8}""",
        ["pearsonR"] = """{"effect":"pearsonR","expected":0.5,"marginOfError":0.35,"assurance":0.9}""",
    };

    private string Effect => (string?)asked["effect"] ?? "meanDifference";

    public async Task<PlanOutcome> Run(int studies)
    {
        var plan = await Ask("planning", asked);
        int n = (int)plan["n"]!;
        double? assuredMargin = (double?)plan["assuredMarginOfError"];

        double significant = 0;
        double precise = 0;
        for (int i = 0; i < studies; i++)
        {
            var (margin, isSignificant) = Effect == "riskDifference" ? await CountEvents(n) : await Measure(n);
            if (isSignificant) significant++;
            if (margin <= assuredMargin) precise++;
        }

        var assurance = (double?)asked["assurance"] is { } promised ? new Promise(promised, precise / studies) : null;
        return new(n, new Promise((double)plan["power"]!, significant / studies), assurance);
    }

    private static double MarginOf(JsonNode estimate) => ((double)estimate["upper"]! - (double)estimate["lower"]!) / 2;

    private async Task<(double Margin, bool IsSignificant)> Measure(int n)
    {
        bool isCorrelation = Effect == "pearsonR";
        double expected = (double)asked["expected"]!;
        double? rho = isCorrelation ? expected : (double?)asked["correlation"];
        double shared = rho ?? 0;
        double shift = isCorrelation ? 0 : expected;

        double[] y = [.. Normal.Samples(random, 0, 1).Take(n)];
        double[] x = [.. y.Select(other => shift + shared * other + Math.Sqrt(1 - shared * shared) * Normal.Sample(random, 0, 1))];
        string tested = isCorrelation ? Effect : "meanDifference";
        var answer = await Ask("effect-sizes", new
        {
            x,
            y = (string?)asked["design"] == "oneSample" ? null : y,
            paired = rho is not null,
            effects = new[] { Effect, tested }.Distinct(),
            interval = "exact",
            includePlot = false,
        });

        var test = answer["effects"]![tested]!;
        return (MarginOf(answer["effects"]![Effect]!), (double)test["lower"]! > 0 || (double)test["upper"]! < 0);
    }

    private async Task<(double Margin, bool IsSignificant)> CountEvents(int n)
    {
        int[] events = [.. asked["proportions"]!.AsArray().Select(rate => Binomial.Sample(random, (double)rate!, n))];
        int[][] table = [events, [.. events.Select(count => n - count)]];
        var answer = await Ask("two-by-two", new { table, resolution = 0.5, includePlot = false });
        return (MarginOf(answer["riskDifference"]!), (double)answer["riskDifference"]!["pValue"]! < 0.05);
    }

    private async Task<JsonNode> Ask(string route, object body)
    {
        using var response = await service.PostAsJsonAsync($"v1/{route}", body);
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
    }
}
