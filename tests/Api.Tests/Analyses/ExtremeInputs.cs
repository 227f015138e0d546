using System.Text.Json;
using System.Text.Json.Nodes;

namespace EstimationApi.Tests.Analyses;

/// <summary>Seeded requests with what strains an answer: few values, ties, outliers, vast units and levels near 0 or 1.</summary>
internal static class ExtremeInputs
{
    private const int Requests = 12;

    // Routes that take no samples.
    private static readonly Dictionary<string, Func<Random, object>> Summaries = new()
    {
        ["two-by-two"] = random => new { table = new[] { Counts(random), Counts(random) }, confidenceLevel = Level(random) },
        ["meta-analysis"] = ExtremeSummaries.MetaAnalysis,
        ["planning"] = ExtremeSummaries.Planning,
        ["proportions"] = Proportions,
        ["effect-sizes/convert"] = random =>
            new { value = Signed(random, 3), from = "cohensD", to = new[] { "oddsRatio", "auc", "etaSquared" } },
        ["effect-sizes/from-summary"] = random => new
        {
            t = Signed(random, 2),
            nx = random.Next(2, 5),
            ny = random.Next(2, 500),
            effects = new[] { "hedgesG", "oddsRatio", "auc" },
            confidenceLevel = Level(random),
        },
    };

    public static TheoryData<string> Names => [.. Question.All.Keys, .. Summaries.Keys];

    public static IEnumerable<(string Path, JsonObject Request)> For(string name)
    {
        var random = new Random(name.Sum(letter => letter));
        for (int i = 0; i < Requests; i++)
        {
            yield return Question.All.TryGetValue(name, out var question)
                ? (question.Path, Ask(question, random))
                : ($"/v1/{name}", JsonSerializer.SerializeToNode(Summaries[name](random))!.AsObject());
        }
    }

    /// <summary>The field that a request must be refused for; null if it must be answered.</summary>
    public static string? RefusalOf(JsonObject request) =>
        request["margin"] is not null && (double?)request["confidenceLevel"] <= 0.5 ? "margin" : null;

    private static JsonObject Ask(Question question, Random random)
    {
        int n = random.GetItems([3, 4, 7, 21], 1)[0];
        double unit = Math.Pow(10, random.GetItems([-150, -7, 0, 0, 0, 9, 150], 1)[0]);
        double offset = random.GetItems([0, 0, 1e9], 1)[0];
        double shift = random.GetItems([0, 1, 40], 1)[0];
        Func<double> draw = random.Next(4) switch
        {
            0 => () => random.Next(3),
            1 => () => Math.Exp(12 * random.NextDouble()),
            2 => () => random.Next(4) == 0 ? random.NextDouble() : 0,
            _ => random.NextDouble,
        };
        double?[] Sample(double above) => [.. Enumerable.Range(0, n).Select(_ => (double?)(unit * (offset + above + draw())))];

        var request = question.Request(Sample(shift), Sample(0));
        if (!question.Options.Contains("wilcox1995", StringComparison.Ordinal)) request["confidenceLevel"] = Level(random);
        return request;
    }

    private static object Proportions(Random random)
    {
        bool paired = random.Next(2) == 0;
        int pairs = random.GetItems([1, 4, 60], 1)[0];
        object Group(string name)
        {
            double rate = random.GetItems([0, 1e-11, 0.3, 0.5, 1], 1)[0];
            long n = random.GetItems([1, 7, 900, 1_000_000_000_000], 1)[0];
            if (!paired) return new { name, events = (long)(rate * n), n };
            return new { name, values = Enumerable.Range(0, pairs).Select(_ => random.NextDouble() < rate).ToArray() };
        }

        string effect = random.GetItems(["riskDifference", "riskDifference", "riskRatio", "oddsRatio", "cohensH", "percentChange"], 1)[0];
        return new { groups = new[] { Group("old"), Group("new") }, paired, effect, confidenceLevel = Level(random) };
    }

    public static double Level(Random random) => random.GetItems([0.5, 0.8, 0.95, 0.95, 0.9999], 1)[0];

    public static double Signed(Random random, int decades) =>
        (random.Next(2) * 2 - 1) * Math.Pow(10, decades * (2 * random.NextDouble() - 1));

    private static int[] Counts(Random random) => [.. random.GetItems([0, 1, 2, 9, 60], 2).Select(count => count + random.Next(2))];
}
