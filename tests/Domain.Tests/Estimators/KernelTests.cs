using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Domain.Tests.Estimators;

/// <summary>The kernels and closed-form jackknives against plain estimators on the same rows.</summary>
public class KernelTests
{
    private static readonly Resampler Resampler = Data.Drawing(12);

    private static readonly Dictionary<StatisticKind, Func<double[], double>> Statistics = new()
    {
        [StatisticKind.Mean] = values => values.Average(),
        [StatisticKind.Median] = values => values.Median(),
        [StatisticKind.TrimmedMean] = values => Plain.Trimmed(values, values.Length / 5),
        [StatisticKind.WinsorizedMean] = values => Plain.Winsorized(values).Average(),
        [StatisticKind.HarrellDavis] = values => Plain.HarrellDavis(values, 0.3),
        [StatisticKind.Quantile] = values => Plain.Quantile(values, 0.3),
        [StatisticKind.MEstimator] = Plain.Huber,
        [StatisticKind.StandardDeviation] = Plain.Deviation,
        [StatisticKind.Variance] = values => values.Variance(),
        [StatisticKind.Mad] = Plain.Mad,
        [StatisticKind.Iqr] = values => Plain.Quantile(values, 0.75) - Plain.Quantile(values, 0.25),
    };

    public static TheoryData<StatisticKind> AllStatistics => [.. Enum.GetValues<StatisticKind>()];

    public static TheoryData<Measure> AllMeasures => [.. Enum.GetValues<Measure>()];

    [Theory, MemberData(nameof(AllStatistics))]
    public void Statistic_AgreesWithItsDefinition(StatisticKind kind) => Data.ForSeeds(40, random =>
    {
        // Linked columns are drawn as counts at any size; the larger sizes reach the vectorised draws.
        bool large = random.Next(8) == 0;
        var column = new Column(
            new Sample(random.Values(large ? random.Next(128, 200) : random.Next(2, 30))), Linked: large || random.Next(2) == 0);

        var quantity = Statistic.From(kind, probability: 0.3).Of(column, Resampler);

        Data.AssertAgrees(quantity, [column], Resampler, rows => Statistics[kind](rows[0]));
    });

    [Theory, MemberData(nameof(AllStatistics))]
    public void Statistic_FromATableOfCounts_AgreesWithItsDefinition(StatisticKind kind) => Data.ForSeeds(20, random =>
    {
        int n = random.Next(2, 40);
        var column = new Column(new Sample(random.Values(n)), Linked: true) { Table = new CountTable(Resampler, 0, n) };

        var quantity = Statistic.From(kind, probability: 0.3).Of(column, Resampler);

        Data.AssertAgrees(quantity, [column], Resampler, rows => Statistics[kind](rows[0]));
    });

    [Theory, MemberData(nameof(AllMeasures))]
    public void Measure_AgreesWithItsDefinition(Measure measure) => Data.ForSeeds(60, random =>
    {
        Column[] columns = TwoColumns(random, paired: true);

        var quantity = Association.Of(measure, 0.2, columns[0], columns[1], Resampler);

        Data.AssertAgrees(quantity, columns, Resampler, rows => measure switch
        {
            Measure.Pearson => Plain.Pearson(rows[0], rows[1]),
            Measure.Spearman => Plain.Pearson(rows[0].Ranks(), rows[1].Ranks()),
            Measure.Winsorized => Plain.Pearson(Plain.Winsorized(rows[0]), Plain.Winsorized(rows[1])),
            Measure.Skipped => Plain.Skipped(rows[0], rows[1]),
            Measure.LeastSquaresSlope => Plain.Deviation(rows[0]) == 0 ? double.NaN : rows[0].Covariance(rows[1]) / rows[0].Variance(),
            _ => Plain.TheilSen(rows[0], rows[1]),
        });
    });

    [Theory]
    [InlineData(Effect.CliffsDelta), InlineData(Effect.CommonLanguage), InlineData(Effect.KolmogorovSmirnov)]
    [InlineData(Effect.CohensD), InlineData(Effect.CohensDz), InlineData(Effect.AlginaD), InlineData(Effect.RobustCohensD)]
    public void Effect_AgreesWithItsDefinition(Effect effect) => Data.ForSeeds(150, random =>
    {
        bool paired = random.Next(2) == 0;
        Column[] columns = TwoColumns(random, paired);

        var quantity = EffectCatalogue.Named(effect).Resample(new Comparison(columns[0], columns[1], 0, new()), Resampler);

        Data.AssertAgrees(quantity, columns, Resampler, rows => PlainEffect(effect, rows[0], rows[1], paired));
    });

    [Fact]
    public void PairwiseQuantiles_AgreeWithTheWholeTable() => Data.ForSeeds(25, random =>
    {
        Column[] columns = TwoColumns(random, paired: false);

        var quantity = new PairwiseQuantiles(columns[0], columns[1], [0.2]).Of(Resampler)[0];

        Data.AssertAgrees(quantity, columns, Resampler, rows =>
            Plain.HarrellDavis([.. rows[0].SelectMany(_ => rows[1], (a, b) => a - b)], 0.2));
    });

    // At this size the guessed fences, the words of the pairs' bits and the marks among the differences all come into play.
    [Fact]
    public void TheShortcutsOfLargerSamples_ChangeNoResample() => Data.ForSeeds(8, random =>
    {
        double[] x = random.Values(203);
        double[] y = [.. x.Zip(random.Values(203), (a, b) => b - a / 2)];
        var resampler = Data.Drawing(resamples: 6);
        var (ofX, ofY) = Column.Of(new TwoSamples(new(x), new(y), Paired: true));
        var (apartX, apartY) = Column.Of(new TwoSamples(new(x), new(y), Paired: false));

        var skipped = Association.Of(Measure.Skipped, trim: 0, ofX, ofY!, resampler);
        var slope = Association.Of(Measure.TheilSenSlope, trim: 0, ofX, ofY!, resampler);
        var quantile = new PairwiseQuantiles(apartX, apartY!, [0.7]).Of(resampler)[0];

        for (int r = 0; r < resampler.Count; r++)
        {
            double[] a = ofX.Resample(resampler, r), b = ofY!.Resample(resampler, r);
            if (skipped.Replicates.Length > 0) Data.AssertClose(Plain.Skipped(a, b), skipped.Replicates[r]);
            Data.AssertClose(Plain.TheilSen(a, b), slope.Replicates[r]);
            double[] others = apartY!.Resample(resampler, r);
            double[] differences = [.. apartX.Resample(resampler, r).SelectMany(_ => others, (one, other) => one - other).Order()];
            Data.AssertClose(HarrellDavis.Weights(differences.Length, 0.7).Of(differences), quantile.Replicates[r]);
        }
    });

    [Fact]
    public void PairwiseSelection_GivesTheRanksOfTheSortedTable() => Data.ForSeeds(200, random =>
    {
        double[] x = [.. random.Values(random.Next(1, 80)).Order()], y = [.. random.Values(random.Next(1, 80)).Order()];
        double[] table = [.. x.SelectMany(_ => y, (a, b) => a - b).Order()];
        int first = random.Next(table.Length), length = random.Next(1, Math.Min(300, table.Length - first) + 1);

        Assert.Equal(table[first..(first + length)], new PairwiseSelection(x, y).Window(first, length));
    });

    [Theory, InlineData(201, 0.5), InlineData(400, 0.5), InlineData(150, 0.01)]
    public void QuantileByRanks_HasTheLawOfQuantileByCounts(int n, double p)
    {
        var sample = new Sample([.. Enumerable.Range(0, n).Select(i => Math.Exp(i / 50.0))]);
        double[] Replicates(bool linked) =>
            Statistic.From(StatisticKind.Quantile, probability: p).Of(new Column(sample, Linked: linked), Data.Drawing(40_000)).Replicates;

        // Rounded, because the two ways add in different orders. The limit is the two-sample Kolmogorov-Smirnov 0.1% point.
        Column Rounded(bool linked) => new(new Sample(Array.ConvertAll(Replicates(linked), value => Math.Round(value, 8))), linked ? 1 : 0);
        Assert.InRange(
            new KolmogorovSmirnov(Rounded(false), Rounded(true)).Distance(Resampler.None).Estimate, 0, 1.95 * Math.Sqrt(2.0 / 40_000));
    }

    [Fact]
    public void BayesianHarrellDavis_AgreesWithTheBetaDistribution() => Data.ForSeeds(30, random =>
    {
        var (n, p) = (random.Next(2, 150), 0.01 + 0.98 * random.NextDouble());
        var column = new Column(new Sample(random.Values(n)));
        var resampler = Data.Drawing(3, resampling: ResamplingKind.Bayesian);

        double replicate = Statistic.From(StatisticKind.HarrellDavis, probability: p).Of(column, resampler).Replicates[2];

        double[] running = resampler.SortedDrawsOf(column).RunningWeights(2);
        double Below(int i) => MathNet.Numerics.SpecialFunctions.BetaRegularized((n + 1) * p, (n + 1) * (1 - p), running[i]);
        Data.AssertClose(column.Sample.Sorted.Select((value, i) => value * (Below(i + 1) - Below(i))).Sum(), replicate, 1e-7);
    });

    private static Column[] TwoColumns(Random random, bool paired)
    {
        int n = random.Next(4, 22);
        return
        [
            new(new Sample(random.Values(n)), 0, paired),
            new(new Sample(random.Values(paired ? n : random.Next(4, 22))), paired ? 0 : 1, paired),
        ];
    }

    private static double PlainEffect(Effect effect, double[] x, double[] y, bool paired)
    {
        double df = paired ? x.Length - 1 : x.Length + y.Length - 2;
        double D(Func<double[], double> centre, Func<double[], double[]> clamp)
        {
            double vx = Math.Pow(Plain.Deviation(clamp(x)), 2), vy = Math.Pow(Plain.Deviation(clamp(y)), 2);
            return (centre(x) - centre(y)) / Math.Sqrt(paired ? (vx + vy) / 2 : ((x.Length - 1) * vx + (y.Length - 1) * vy) / df);
        }

        double[] differences = [.. x.Zip(y, (a, b) => a - b)];
        return effect switch
        {
            Effect.CliffsDelta => Plain.MeanSign(x, y, skipOwn: paired),
            Effect.CommonLanguage => (Plain.MeanSign(x, y, skipOwn: false) + 1) / 2,
            Effect.KolmogorovSmirnov => Plain.KolmogorovSmirnov(x, y),
            Effect.CohensDz when paired => differences.Average() / Plain.Deviation(differences),
            Effect.AlginaD => 0.642 * D(values => Plain.Trimmed(values, values.Length / 5), Plain.Winsorized),
            Effect.RobustCohensD => 0.642 * Hedges.Correction(df) * D(
                values => Plain.Trimmed(values, (values.Length + 4) / 10),
                values => Array.ConvertAll(values, value => Math.Clamp(value, Plain.Quantile(values, 0.2), Plain.Quantile(values, 0.8)))),
            _ => D(values => values.Average(), values => values),
        };
    }
}
