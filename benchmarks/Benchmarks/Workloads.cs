using MathNet.Numerics.Distributions;

namespace EstimationApi.Benchmarks;

/// <summary>Requests that cover every kernel, small and large, with the plot on.</summary>
internal static class Workloads
{
    private static readonly Random Random = new(1);

    public static double[] Values(int n) => [.. LogNormal.Samples(Random, 0, 1).Take(n)];

    public static IEnumerable<(string Name, string Route, Func<object> Request)> All()
    {
        foreach (var (n, resamples) in new[] { (30, 50_000), (1000, 5000), (100_000, 500) })
        {
            foreach (string design in new[] { "", " paired" })
            {
                foreach (string effect in new[]
                {
                    "meanDifference", "medianDifference", "hedgesG", "robustCohensD", "cliffsDelta", "kolmogorovSmirnov",
                })
                {
                    yield return Of("effect-sizes", n, $"effects={effect} interval=bca resamples={resamples}{design}");
                }
                foreach (string effect in new[] { "meanRatio", "geometricMeanRatio", "medianRatio" })
                    yield return Of("effect-sizes", n, $"effects={effect} interval=bca resamples={resamples}{design}");
                foreach (string effect in new[] { "meanDifference", "medianDifference" })
                    yield return Of("effect-sizes", n, $"effects={effect} permutationTest interval=none resamples={resamples}{design}");
                yield return Of("effect-sizes", n, $"effects=hodgesLehmann interval=percentile resamples={resamples / 10}{design}");
                yield return Of("shift-function", n, $"resamples={resamples}{design}");
            }
            foreach (string options in new[]
            {
                "statistic=trimmedMean", "statistic=mEstimator interval=bca", "statistic=mad",
                "statistic=iqr", "statistic=variance interval=studentized",
                "statistic=winsorizedMean interval=studentized paired", "statistic=harrellDavis interval=studentized", "resampling=wild",
                "resampling=bayesian interval=hdi", "resampling=bayesian statistic=harrellDavis",
            })
            {
                yield return Of("bootstrap", n, $"{options} resamples={resamples}");
            }
            foreach (string effect in new[] { "cliffsDelta", "kolmogorovSmirnov" })
                yield return Of("effect-sizes", n, $"effects={effect} permutationTest resamples={resamples}");
            foreach (string measure in new[] { "spearman", "pearson", "winsorized" })
                yield return Of("correlations", n, $"measure={measure} interval=bca resamples={resamples}");
            yield return Of("quantiles", n, $"resamples={resamples}");
            yield return Of("differences", n, $"paired resamples={resamples}");
            yield return Of("contrasts", n, $"allPairs effect=hedgesG interval=bca resamples={resamples}");
            yield return Of("contrasts", n, $"combine=weightedMean resamples={resamples}");
            yield return Of("distributions", n, $"display=errorBars resamples={resamples}");
        }
        foreach (string options in new[]
        {
            "statistic=mean interval=bca", "statistic=median interval=bca", "statistic=trimmedMean interval=bca",
            "statistic=harrellDavis", "statistic=mEstimator", "statistic=variance interval=robust paired", "resampling=bayesian",
        })
        {
            yield return Counted("bootstrap", rows: 2000, $"{options} resamples=1000");
        }
        foreach (string effect in new[] { "hedgesG", "robustCohensD", "cliffsDelta" })
            yield return Counted("effect-sizes", rows: 2000, $"effects={effect} interval=bca resamples=1000");
        foreach (string options in new[] { "effects=hedgesG", "effects=cliffsDelta", "effects=meanDifference paired" })
            yield return Of("effect-sizes", 1_000_000, options);
        foreach (string design in new[] { "", " paired" })
            yield return Of("effect-sizes", 200_000, $"effects=hodgesLehmann{design}");
        foreach (string options in new[] { "", "paired" }) yield return Of("group-means", 500_000, options);
        yield return Of("distributions", 200_000, "display=violin");
        foreach (string measure in new[] { "skipped", "theilSenSlope" })
            yield return Of("correlations", 1000, $"measure={measure} resamples=500");
        yield return Of("differences", 100, "");
        yield return Of("differences", 1000, "resamples=500");
        yield return Of("differences", 300, "interval=bca resamples=1000");
        yield return Of("differences", 30_000, "interval=none");
        foreach (int n in new[] { 500, 10_000 })
            foreach (string method in new[] { "doksum", "doksumWeighted" }) yield return Of("shift-function", n, $"method={method}");
        foreach (var (n, resamples) in new[] { (30, 5000), (400, 200) })
        {
            foreach (string options in new[]
            {
                "measure=skipped", "measure=theilSenSlope interval=bca", "measure=theilSenSlope resampling=wild",
            })
            {
                yield return Of("correlations", n, $"{options} resamples={resamples}");
            }
        }
        foreach (string options in new[]
        {
            "", "statistic=mean", "correction=cluster", "statistic=trimmedMean correction=cluster", "interval=bca", "resampling=bayesian",
        })
        {
            yield return Of("time-courses", 24, $"{options} resamples=2000");
        }
        foreach (int clusters in new[] { 10, 1000, 30_000 })
        {
            foreach (string options in new[] { "", "statistic=median", "weighting=value", "weighting=value interval=bca" })
                yield return Of("nested", clusters, options);
            yield return Of("nested/shift-function", clusters, "paired");
        }
        foreach (int clusters in new[] { 10, 1000 })
            yield return Of("nested/shift-function", clusters, "paired interval=percentile resamples=300");
        foreach (int rows in new[] { 20_000, 500_000 })
            foreach (string options in new[] { "", "method=lin effects=percentChange" }) yield return Of("adjusted", rows, options);
        yield return Of("time-courses", 300, "resamples=500");
        foreach (int n in new[] { 20, 10_000 })
            foreach (string options in new[] { "", "method=fixed display=funnel" }) yield return Of("meta-analysis", n, options);
        foreach (string options in new[]
        {
            "", "expected=0.5 assurance=0.9", "effect=cohensD expected=0.5", "effect=cohensD expected=0.5 assurance=0.9",
            "effect=pearsonR expected=0.3 assurance=0.9",
        })
        {
            yield return Of("planning", 100, options);
        }
        foreach (string options in new[]
        {
            "", "effect=hedgesG", "effect=cliffsDelta", "interval=percentile", "interval=percentile linked",
            "effect=hedgesG interval=bca linked", "linked simultaneous", "linked simultaneous paired",
        })
        {
            yield return Of("outcomes", 6, $"{options} resamples=1000");
            yield return Of("outcomes", 100, $"{options} resamples=1000");
        }
        foreach (string options in new[] { "", "allPairs effect=riskRatio", "paired", "paired effect=oddsRatio" })
            yield return Of("proportions", 20_000, options);
        foreach (var (n, options) in new[] { (500, ""), (5000, ""), (30_000, ""), (2000, "resolution=0.0001") })
            yield return Of("two-by-two", n, options);
        foreach (string options in new[]
        {
            "intervals=bca", "statistic=mad", "intervals=exact", "statistic=harrellDavis intervals=studentized",
        })
        {
            yield return Of("simulations/coverage", 50, $"{options} resamples=1000");
        }
    }

    // Options are words such as "paired" and "interval=bca".
    private static (string, string, Func<object>) Of(string route, int n, string options) => ($"{route} n={n} {options}", route, () =>
    {
        var request = DataFor(route, n);
        foreach (string[] option in options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(option => option.Split('=')))
            request[option[0]] = option switch { [_] => true, ["effects" or "intervals", var only] => new[] { only }, _ => option[1] };
        return request;
    }
    );

    private static (string, string, Func<object>) Counted(string route, int rows, string options)
    {
        var (name, _, uncounted) = Of(route, rows, options);
        object WithCounts()
        {
            var request = (Dictionary<string, object>)uncounted();
            double[] counts = [.. Values(rows).Select(share => Math.Ceiling(1e5 * share))];
            request["xCounts"] = counts;
            request["yCounts"] = counts;
            return request;
        }
        return ($"{name} counted", route, WithCounts);
    }

    // About 200,000 values, in clusters of unequal size.
    private static object Clusters(int count) => new
    {
        clusters = Enumerable.Range(0, count).Select(i => new { name = $"c{i}", values = Values(200_000 / count - i % 5) }),
    };

    private static Dictionary<string, object> DataFor(string route, int n) => route switch
    {
        "quantiles" => new() { ["x"] = Values(n) },
        "group-means" or "contrasts" or "distributions" =>
            new() { ["groups"] = Enumerable.Range(0, 4).Select(_ => new { values = Values(n) }) },
        "nested" or "nested/shift-function" => new() { ["groups"] = new[] { Clusters(n), Clusters(n) } },
        "adjusted" => new()
        {
            ["x"] = Values(n),
            ["y"] = Values(n),
            ["covariates"] = Enumerable.Range(0, 1_000_000 / n).Select(_ => new { x = Values(n), y = Values(n) }),
        },
        "two-by-two" => new()
        {
            ["table"] = new[] { new[] { n * 0.54, n * 0.46 }, [n * 0.46, n * 0.54] }.Select(row => row.Select(count => Math.Round(count))),
        },
        "meta-analysis" => new()
        {
            ["studies"] = Values(n).Zip(Values(n), (estimate, standardError) => new { estimate, standardError }),
        },
        "planning" => new() { ["marginOfError"] = 2 / Math.Sqrt(n) },
        "outcomes" => new() { ["outcomes"] = Enumerable.Range(0, 500).Select(_ => new { x = Values(n), y = Values(n) }) },
        "proportions" => new()
        {
            ["groups"] = Enumerable.Range(0, 8).Select(_ => new { values = Values(n).Select(value => value > 1) }),
        },
        "simulations/coverage" => new() { ["population"] = new { distribution = "logNormal" }, ["n"] = n },
        "time-courses" => new()
        {
            ["time"] = Enumerable.Range(0, 100),
            ["cells"] = from g in "ab"
                        from c in "cd"
                        select new { @group = $"{g}", condition = $"{c}", traces = Enumerable.Range(0, n).Select(_ => Values(100)) },
        },
        _ => new() { ["x"] = Values(n), ["y"] = Values(n) },
    };
}
