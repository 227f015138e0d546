using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Reporting;
using EstimationApi.Tests.Output.Figures;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

public class OutcomeTests
{
    private static readonly string[] Fields = ["estimate", "lower", "upper", "standardError"];

    public static TheoryData<string> Effects => [.. Names.Offered(typeof(Effect))];

    [Theory, MemberData(nameof(Effects))]
    public async Task AnOutcome_IsWhatEffectSizesGives(string effect)
    {
        var outcomes = Draw(count: 2, n: 14);
        var (x, y) = outcomes[1];
        int compared = 0;
        foreach (var (paired, interval) in new[] { (false, "auto"), (true, "auto"), (false, "bca"), (true, "robust") })
        {
            var alone = await Service.Client.Post("/v1/effect-sizes", new { x, y, effects = effect, paired, interval, resamples = 200 });
            var among = await Service.Client.Post("/v1/outcomes", new { outcomes, effect, paired, interval, resamples = 200 });
            Assert.Equal(alone.StatusCode, among.StatusCode);
            if (!alone.IsSuccessStatusCode) continue;
            Assert.Equal(Numbers((await alone.Json()).At($"effects.{effect}")), Numbers((await among.Json()).At("outcomes.1")));
            compared++;
        }
        Assert.NotEqual(0, compared);
    }

    // Two outcomes draw their shared resamples one by one, and sixty take them from a matrix.
    [Theory]
    [InlineData("meanDifference", "percentile", false, 23), InlineData("meanDifference", "studentized", true, 70)]
    [InlineData("hedgesG", "bca", false, 3), InlineData("cohensDz", "bca", true, 9), InlineData("auc", "basic", true, 12)]
    [InlineData("percentChange", "percentile", true, 11), InlineData("geometricMeanRatio", "robust", false, 10)]
    public async Task TheMatrixOfCounts_ChangesNoInterval(string effect, string interval, bool paired, int n)
    {
        async Task<double?[]> LastOf(Outcome[] outcomes)
        {
            var request = new { outcomes, effect, interval, paired, linked = true, resamples = 203, includePlot = false };
            return Numbers((await Service.Client.Answer("/v1/outcomes", request)).At($"outcomes.{outcomes.Length - 1}"));
        }

        var many = Draw(count: 61, n);
        double?[] expected = await LastOf(many[^2..]);
        Assert.NotNull(expected[1]);
        Assert.Equal(expected, await LastOf(many), (a, b) => a == b || Math.Abs((a - b) ?? 1) < 1e-9);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task TheMaxStatistic_KnowsNoUnits_AndCountsCopiesOnce(bool paired)
    {
        var few = Draw(count: 3, n: 30);
        var copies = Enumerable.Range(0, 60).Select(i => few[i % 3].Scaled(Math.ScaleB(1, 20 * i - 600)));

        double level = await LevelOf(few, paired);
        Assert.InRange(level, 0.96, 1 - 0.05 / 3);
        Assert.InRange(await LevelOf([.. copies], paired), level - 1e-9, level + 0.005);
    }

    [Fact]
    public async Task OutcomesWithGaps_AreNotTakenForCopies()
    {
        var one = Draw(count: 1, n: 60)[0];
        var gapped = one with { X = [null, .. one.X[1..]] };
        Assert.InRange(await LevelOf([.. Enumerable.Repeat(gapped, 10)], paired: false), 0.992, 0.995);
    }

    [Fact]
    public async Task AForestOfMany_KeepsTheLeastPValuesInOrder()
    {
        var outcomes = Draw(count: 100, n: 5);
        var answer = await Service.Client.Answer("/v1/outcomes", new { outcomes });
        var figure = await FigureRules.Plot("outcomes", new { outcomes });

        var least = answer.Numbers("outcomes.*.pValue").Index().OrderBy(p => p.Item).Take(60).Select(p => p.Index + 1);
        Assert.Equal(least.OrderDescending().Select(number => $"outcome {number}"), figure.Panels[0].YAxis.TickLabels);
        Assert.Contains("only the 60 with the least p-values", figure.Caption, StringComparison.Ordinal);
        Assert.Contains("share one axis", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public async Task ThousandsOfBadOutcomes_GetEachWarningOnce()
    {
        var outcomes = Enumerable.Range(0, 3000).Select(i => (i % 3) switch
        {
            0 => new Outcome([.. new double?[i % 7 + 1]], [1, 2]),
            1 => new Outcome([i, i], [i, i]),
            _ => new Outcome([i + 0.3, Math.BitIncrement(i + 0.3), i + 1], [i, i + 2]),
        });
        var answer = await Service.Client.Answer("/v1/outcomes", new { outcomes, includePlot = false });

        Assert.Equal(["missingValues", "undefined", "rounding", "undefined"], answer.WarningCodes());
        Assert.Contains("outcome 3, outcome 6, outcome 9 and 997 more", JsonSerializer.Serialize(answer["warnings"]), StringComparison.Ordinal);
    }

    private static async Task<double> LevelOf(Outcome[] outcomes, bool paired)
    {
        var request = new { outcomes, paired, linked = true, simultaneous = true, includePlot = false };
        return (await Service.Client.Answer("/v1/outcomes", request)).Number("comparisonLevel");
    }

    private static double?[] Numbers(JsonNode? estimate) => [.. Fields.Select(field => (double?)estimate![field])];

    private static Outcome[] Draw(int count, int n)
    {
        var random = new Random(n);
        double?[] Sample() => [.. Enumerable.Range(0, n).Select(_ => (double?)(1 + random.NextDouble()))];
        return [.. Enumerable.Range(0, count).Select(_ => new Outcome(Sample(), Sample()))];
    }

    private sealed record Outcome(double?[] X, double?[] Y)
    {
        public Outcome Scaled(double unit) => new([.. X.Select(value => value * unit)], [.. Y.Select(value => value * unit)]);
    }
}
