using System.Text.Json;
using System.Text.Json.Nodes;
using EstimationApi.Tests.Support;

namespace EstimationApi.Tests.Analyses;

/// <summary>One way to ask about two samples of equal length, so that a law can be tried on every analysis.</summary>
/// <param name="Place">Where the answer has the estimate that the laws are about.</param>
/// <param name="Power">The estimate scales as the data to this power.</param>
/// <param name="Moves">Whether it moves with the data, as a mean does and a difference does not.</param>
internal sealed record Question(string Route, string Options, string Place, int Power, bool Moves = false)
{
    public static IReadOnlyDictionary<string, Question> All { get; } =
        Ask().ToDictionary(question => $"{question.Route} {question.Options}");

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>Without the ratios, which depend on where 0 is.</summary>
    public static TheoryData<string> NamesOfShiftable => [.. All.Keys.Where(name => !All[name].IsRatio)];

    public bool IsRatio { get; init; }

    public string Path => "/v1/" + Route;

    public JsonObject Request(IReadOnlyList<double?> x, IReadOnlyList<double?> y)
    {
        object data = Route switch
        {
            "quantiles" => new { x },
            "contrasts" when Options.Contains("factorial", StringComparison.Ordinal) => new
            {
                factors = new[] { "arm", "time" },
                groups = new[] { y, x, x, y }.Select((values, i) => new { levels = new[] { i % 2 == 0 ? "sham" : "drug", i < 2 ? "early" : "late" }, values }),
            },
            "group-means" or "contrasts" or "distributions" =>
                new { groups = new[] { new { name = "zeta", values = y }, new { name = "alpha", values = x } } },
            "nested" or "nested/shift-function" => new { groups = new[] { y, x }.Select(ClustersOf) },
            "adjusted" => new { x, y, covariates = new[] { new { x = CovariateOf(x), y = CovariateOf(y) } } },
            "outcomes" => new { outcomes = new[] { new { name = "a", x, y }, new { name = "b", x = y, y = x } } },
            "time-courses" => new
            {
                time = new[] { 0, 1 },
                cells = new[] { x, y }.Select((values, g) =>
                    new { group = $"g{g}", traces = values.Select(value => new[] { value, value }) }),
            },
            _ => new { x, y },
        };
        var request = JsonSerializer.SerializeToNode(data)!.AsObject();
        request["resamples"] = 300;
        foreach (string[] option in Options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(option => option.Split('=')))
            request[option[0]] = option switch { [_] => true, ["effects", var effect] => new JsonArray(effect), _ => ValueOf(option) };
        return request;
    }

    /// <summary>The estimate and its bounds.</summary>
    public double?[] Read(JsonNode answer) => [.. new[] { "estimate", "lower", "upper" }.Select(field => (double?)answer.At(Route switch
    {
        "time-courses" => $"{Place}.{field}.1",
        "group-means" => field == "estimate" ? $"{Place}.mean" : $"{Place}.differenceAdjusted.{field}",
        "distributions" => $"{Place}.{field switch { "estimate" => "deciles.4", "lower" => "quartiles.0", _ => "quartiles.2" }}",
        _ => $"{Place}.{field}".TrimStart('.'),
    }))];

    private static JsonNode? ValueOf(string[] option) => option[1].StartsWith('[') ? JsonNode.Parse(option[1]) : option[1];

    private static IEnumerable<Question> OfShiftsRatiosAndDecisions(string design)
    {
        static Question Of(string effect, string options, int power) =>
            new("effect-sizes", $"effects={effect} {options}", $"effects.{effect}", power);

        foreach (string interval in new[] { "auto", "bca", "robust" })
        {
            foreach (string effect in new[] { "meanRatio", "percentChange", "geometricMeanRatio", "medianRatio" })
                yield return Of(effect, $"interval={interval} {design}", power: 0) with { IsRatio = true };
            yield return Of("hodgesLehmann", $"interval={interval} {design}", power: 1);
            if (design == "paired") yield return Of("medianChange", $"interval={interval} {design}", power: 1);
        }
        yield return Of("hedgesG", $"margin=[-0.5,0.5] permutationTest {design}", power: 0);
        yield return Of("medianDifference", $"margin=[0,null] permutationTest {design}", power: 1);
        foreach (string interval in new[] { "auto", "bca" })
        {
            string options = $$"""comparisons=[{"weights":[-2,2]}] effect=hedgesG interval={{interval}} {{design}}""";
            yield return new("contrasts", options, "comparisons.0", Power: 0);
        }
    }
    // Each value fills a cluster of its own, so that a gap drops the cluster.
    private static object ClustersOf(IReadOnlyList<double?> values) =>
        new { clusters = values.Select((value, i) => new { name = $"c{i}", values = new[] { value, value } }) };

    // It counts the values so far, so that a gap does not move it.
    private static IEnumerable<int> CovariateOf(IReadOnlyList<double?> values) =>
        values.Select((_, i) => values.Take(i).Count(value => value is not null) % 7);

    private static IEnumerable<Question> Ask()
    {
        foreach (string design in new[] { "", "paired" })
        {
            foreach (string effect in new[]
            {
                "meanDifference", "medianDifference", "hedgesG", "cohensDz", "robustCohensD", "alginaD", "cliffsDelta",
                "kolmogorovSmirnov", "commonLanguage", "auc", design == "" ? "glassDelta" : "pearsonR",
            })
            {
                foreach (string interval in new[] { "auto", "bca", "robust" })
                {
                    yield return new(
                        "effect-sizes", $"effects={effect} interval={interval} {design}", $"effects.{effect}",
                        effect.EndsWith("Difference", StringComparison.Ordinal) ? 1 : 0);
                }
            }
            foreach (string statistic in new[] { "mean", "trimmedMean", "winsorizedMean", "standardDeviation" })
                yield return new("bootstrap", $"statistic={statistic} interval=studentized {design}", "", 1);
            foreach (string statistic in new[] { "mean", "standardDeviation", "median", "harrellDavis" })
                yield return new("bootstrap", $"statistic={statistic} interval=robust {design}", "", 1);
            foreach (string statistic in new[] { "harrellDavis", "mEstimator", "mad", "iqr" })
                yield return new("bootstrap", $"statistic={statistic} interval=bca {design}", "", 1);
            foreach (string options in new[]
            {
                "resampling=wild interval=studentized", "resampling=bayesian statistic=harrellDavis interval=hdi",
            })
            {
                yield return new("bootstrap", $"{options} {design}", "", 1);
            }
            foreach (string method in new[] { "percentile", "wilcox1995" })
                yield return new("shift-function", $"method={method} {design}", "quantiles.3", 1);
            foreach (string interval in new[] { "bca", "robust", "none" })
                yield return new("differences", $"interval={interval} {design}", "typicalDifference", 1);
            yield return new("shift-function", $"interval=robust {design}", "quantiles.3", 1);
            yield return new("effect-sizes", $"effects=oddsRatio {design}", "effects.oddsRatio", 0);
            foreach (var question in OfShiftsRatiosAndDecisions(design)) yield return question;
            foreach (string options in new[] { "statistic=median", "interval=robust", "weighting=value", "weighting=value interval=bca" })
                yield return new("nested", $"{options} {design}", "comparisons.0", 1);
            foreach (string interval in new[] { "auto", "percentile" })
                yield return new("nested/shift-function", $"interval={interval} {design}", "quantiles.3", 1);
            yield return new("outcomes", $"adjustment=benjaminiHochberg {design}", "outcomes.0", 1);
            yield return new("outcomes", $"effect=hedgesG interval=bca simultaneous {design}", "outcomes.0", 0);
            yield return new("group-means", design, "groups.1", 1, Moves: true);
            yield return new("contrasts", $"effect=cohensD interval=basic {design}", "comparisons.0", 0);
        }
        yield return new("effect-sizes", "variance=unequal", "effects.meanDifference", 1);
        yield return new("contrasts", "factorial", "comparisons.4", 1);
        yield return new("contrasts", "factorial effect=meanRatio", "comparisons.4", 0) { IsRatio = true };
        yield return new("adjusted", "", "effects.meanDifference", 1);
        yield return new("adjusted", "variance=equal", "effects.meanDifference", 1);
        yield return new("group-means", "pooledError", "groups.1", 1, Moves: true);
        yield return new("quantiles", "interval=studentized", "quantiles.4", 1, Moves: true);
        yield return new("quantiles", "interval=robust", "quantiles.4", 1, Moves: true);
        yield return new("shift-function", "method=doksumWeighted", "quantiles.4", 1);
        foreach (string display in new[] { "violin", "errorBars" })
            yield return new("distributions", $"display={display}", "groups.0", 1, Moves: true);
        foreach (string statistic in new[] { "mean", "harrellDavis" })
            yield return new("time-courses", $"statistic={statistic} correction=cluster", "groupDifferences.0", 1);
        foreach (string measure in new[] { "spearman", "pearson", "winsorized", "skipped", "leastSquaresSlope", "theilSenSlope" })
            yield return new("correlations", $"measure={measure} interval=bca", "first", 0);
        foreach (string measure in new[] { "leastSquaresSlope", "theilSenSlope" })
            yield return new("correlations", $"measure={measure} resampling=wild", "first", 0);
    }
}
