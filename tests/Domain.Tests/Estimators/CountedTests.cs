using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;
using static EstimationApi.Domain.Tests.Data;

namespace EstimationApi.Domain.Tests.Estimators;

/// <summary>What is worked out from counts, against the same estimator on the values written out.</summary>
public class CountedTests
{
    public static TheoryData<StatisticKind> Statistics() => [.. Enum.GetValues<StatisticKind>()];

    [Theory, MemberData(nameof(Statistics))]
    public void AStatistic_AgreesInEveryResample(StatisticKind kind) => ForSeeds(20, random =>
    {
        var statistic = Statistic.From(kind, trim: 0.15, probability: 0.3);
        bool hasErrors = statistic is ScoredStatistic or MeanStatistic;
        var resampler = Drawing(8, IntervalKind.Bca);
        var (x, y) = Pair(random, paired: true);
        Quantity Of(Column a, Column b, Resampler drawing) => statistic.Difference(a, b, drawing);

        AssertSame(x, y, resampler, Of);
        if (hasErrors) AssertSame(x, y, Drawing(8, IntervalKind.Studentized), Of);
    });

    [Theory]
    [InlineData(Effect.HedgesG), InlineData(Effect.CohensDz), InlineData(Effect.RobustCohensD), InlineData(Effect.AlginaD)]
    [InlineData(Effect.CliffsDelta), InlineData(Effect.CommonLanguage), InlineData(Effect.MeanRatio)]
    [InlineData(Effect.GeometricMeanRatio)]
    public void AnEffect_AgreesInEveryResample(Effect effect) => ForSeeds(20, random =>
    {
        var (x, y) = Pair(random, paired: random.Next(2) == 0);
        AssertSame(x, y, Drawing(8, IntervalKind.Bca), (a, b, drawing) =>
            EffectCatalogue.Named(effect).Resample(new Comparison(a, b, mu: 0, new EffectOptions()), drawing));
    });

    // For a mean, the jackknife's acceleration is the skewness over 6√n.
    [Theory, InlineData(1e3), InlineData(1e12)]
    public void TheAcceleration_KeepsItsDigits(double n)
    {
        const double Share = 0.1;
        var coin = Counted([[1e6, 1e6 + 1]], [n * (1 - Share), n * Share])[0];
        var mean = new MeanStatistic().Of(new Column(coin), Drawing(0, IntervalKind.Bca));

        double skewness = (1 - 2 * Share) / Math.Sqrt(Share * (1 - Share));
        AssertClose(skewness, Jackknife.Acceleration(mean) * 6 * Math.Sqrt(n), tolerance: 1e-3);
    }

    [Theory]
    [InlineData(ResamplingKind.Classic), InlineData(ResamplingKind.Bayesian), InlineData(ResamplingKind.Wild)]
    public void AMeansResamples_HaveItsStandardError(ResamplingKind kind)
    {
        var sample = Counted([[0, 5, 20, 250]], [9e11, 3e10, 2e10, 1e8])[0];
        var mean = new MeanStatistic().Of(new Column(sample), Drawing(20_000, resampling: kind));

        double[] scores = Array.ConvertAll(mean.Replicates, one => (one - mean.Estimate) / sample.Moments.StandardError);
        Assert.InRange(scores.Average(), -0.03, 0.03);
        Assert.InRange(scores.Average(score => score * score), 0.96, 1.04);
    }

    private static Sample[] Counted(double[][] columns, double[] counts) =>
        DistinctRows.OfCounts(columns, counts, new Repetition(int.MaxValue));

    private static (Column X, Column Y) Pair(Random random, bool paired)
    {
        double[] Rows(int k) => [.. Enumerable.Range(0, k).Select(_ => 1 + Math.Round(9 * random.NextDouble(), 1))];
        double[] Counts(int k) => [.. Enumerable.Range(0, k).Select(_ => (double)random.Next(1, 9))];
        var samples = paired
            ? Counted([Rows(14), Rows(14)], Counts(14))
            : [Counted([Rows(9)], Counts(9))[0], Counted([Rows(12)], Counts(12))[0]];
        var (x, y) = Column.Of(new TwoSamples(samples[0], samples[1], paired));
        return (x, y!);
    }

    private static void AssertSame(Column x, Column y, Resampler resampler, Func<Column, Column, Resampler, Quantity> of)
    {
        var counted = of(x, y, resampler);
        var repeated = of(x.Repeated(), y.Repeated(), resampler);
        AssertClose(repeated.Estimate, counted.Estimate);
        if (resampler.NeedsJackknife)
            AssertClose(Jackknife.Acceleration(repeated), Jackknife.Acceleration(counted), tolerance: 2e-3);

        for (int r = 0; r < resampler.Count; r++)
        {
            Column Drawn(Column column)
            {
                double[] counts = new RowDraws(column, resampler).Counts(r);
                return column with { Sample = new(Repetition.WriteOut([.. column.Rows], counts, column.Count)) };
            }

            var plain = of(Drawn(x), Drawn(y), resampler with { Count = 0 });
            AssertClose(plain.Estimate, counted.Replicates[r], tolerance: 1e-7);
            if (resampler.NeedsErrors) AssertClose(plain.Errors!.Observed, counted.Errors!.Replicates[r]);
        }
    }
}
