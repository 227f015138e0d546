namespace EstimationApi.Tests.Analyses;

/// <summary>The <see cref="ExtremeInputs"/> of meta-analysis and planning.</summary>
internal static class ExtremeSummaries
{
    public static object MetaAnalysis(Random random)
    {
        double unit = Math.Pow(10, Pick(random, -150, -7, 0, 0, 9, 150));
        double scatter = Pick(random, 0, 0.01, 1, 1e6);
        double Size() => Math.Pow(10, Pick(random, -5, 0, 0, 0.5, 3));
        object Counted() => new { events = Pick(random, 0, 0, 1, 4), n = Pick(random, 4, 9, 1e11) };
        object Measured() => new { mean = unit * scatter * random.NextDouble(), standardDeviation = unit * Size(), n = random.Next(2, 30) };

        string? effect = Pick(random, null, null, "meanDifference", "hedgesG", "riskRatio", "oddsRatio", "riskDifference", "pearsonR");
        int subgroups = Pick(random, 0, 0, 2, 3);
        object Study(int index)
        {
            string? subgroup = subgroups == 0 ? null : "abc".Substring(index % subgroups, 1);
            return effect switch
            {
                null => new { subgroup, estimate = unit * (1 + scatter * random.NextDouble()), standardError = unit * Size() },
                "meanDifference" or "hedgesG" => new { subgroup, x = Measured(), y = Measured() },
                "pearsonR" => new { subgroup, r = Pick(random, -0.999999, 0, 0.3, 0.3), n = Pick(random, 4, 50, 1e9) },

                // A ratio leaves out a study with no events or only events, and enough studies must remain.
                "riskRatio" or "oddsRatio" when index < subgroups + 2 =>
                    new { subgroup, x = new { events = 1, n = Pick(random, 4, 9, 1e11) }, y = Counted() },
                _ => new { subgroup, x = Counted(), y = Counted() },
            };
        }

        return new
        {
            studies = Enumerable.Range(0, subgroups + Pick(random, 2, 3, 7)).Select(Study).ToArray(),
            effect,
            method = Pick(random, "reml", "reml", "derSimonianLaird", "fixed"),
            hartungKnapp = Pick<bool?>(random, null, null, false),
            display = Pick(random, "forest", "forest", "funnel"),
            confidenceLevel = ExtremeInputs.Level(random),
        };
    }

    public static object Planning(Random random)
    {
        string effect = Pick(random, "meanDifference", "cohensD", "riskDifference", "pearsonR");
        bool isOfMeans = effect is "meanDifference" or "cohensD";
        string design = isOfMeans ? Pick(random, "independent", "paired", "oneSample") : "independent";
        double unit = effect == "meanDifference" ? Math.Pow(10, Pick(random, -150, 0, 150)) : 1;
        double size = isOfMeans ? ExtremeInputs.Signed(random, 2) : Pick(random, -0.999, 0.001, 0.4);
        string aim = Pick(random, "marginOfError", "power", "n");
        return new
        {
            effect,
            design,
            correlation = design == "paired" ? Pick(random, -0.9, 0.5, 0.9999) : (double?)null,
            standardDeviation = effect == "meanDifference" ? unit : (double?)null,
            expected = effect == "riskDifference" ? (double?)null : unit * size,
            proportions = effect == "riskDifference" ? new[] { Pick(random, 1e-6, 0.5, 0.98), Pick(random, 0.01, 0.49) } : null,
            marginOfError = aim == "marginOfError" ? unit * Pick(random, 0.001, 0.2, 50) : (double?)null,
            power = aim == "power" ? Pick(random, 0.51, 0.8, 0.999999) : (double?)null,
            n = aim == "n" ? Pick(random, 4, 30, 1_000_000_000) : (int?)null,
            assurance = design == "paired" ? null : Pick<double?>(random, null, 0.5, 0.9999),
            alpha = Pick(random, 0.5, 0.05, 0.0001),
        };
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
