using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Tests.Numerics;

public class NumericsTests
{
    // R's pbeta and dbeta.
    [Theory]
    [InlineData(1e5, 1e5, 0.5003354102, 0.6179112931917523, 341.1233558023866)]
    [InlineData(1e5, 9e5, 0.0994, 0.02260588322304158, 179.647504660901)]
    [InlineData(1e5, 1e9, 1.004e-4, 0.9025141141957105, 543326.1400450536)]
    [InlineData(2e6, 3e5, 0.86845, 2.716293532670666e-07, 0.00632578130302086)]
    [InlineData(9e11, 1e11, 0.9000006, 0.9772500120362428, 179969.5683720364)]
    public void Beta_HoldsForHugeShapes(double a, double b, double x, double below, double density)
    {
        var beta = new IncompleteBeta(a, b);

        Assert.InRange(beta.Below(x) / below - 1, -1e-8, 1e-8);
        Assert.InRange(beta.Density(x) / density - 1, -1e-8, 1e-8);
    }

    [Theory] // R 4.2: qt(alpha / 2, df, lower.tail = FALSE)
    [InlineData(0.05, 1, 12.70620473617471)]
    [InlineData(1e-09, 1, 636619772.3675814)]
    [InlineData(0.05, 2.7, 3.392148383173751)]
    [InlineData(0.999, 10, 0.001284989406456583)]
    [InlineData(0.01, 999999, 2.57583422011025)]
    [InlineData(0.05, 4999998, 1.959964458994603)]
    public void StudentCritical_MatchesR(double alpha, double df, double expected) =>
        Assert.Equal(expected, Student.Critical(alpha, df), 1e-9 * expected);

    [Theory] // R 4.2: 2 * pt(-t, df)
    [InlineData(1e-05, 3, 0.9999926489480613)]
    [InlineData(2, 1.5, 0.2241883303560511)]
    [InlineData(30, 200, 5.724161208827841e-76)]
    [InlineData(100000000.0, 4, 6.000000000000031e-32)]
    [InlineData(1.7, 4999998, 0.08913098771176535)]
    [InlineData(12, 4999998, 3.556700825374999e-33)]
    public void StudentP_MatchesR(double t, double df, double expected) =>
        Assert.Equal(expected, Student.TwoSidedP(t, df), 1e-9 * expected);

    [Theory] // R 4.2: pchisq(x, df) or, above df, its upper tail
    [InlineData(3600, 4002, 1.69386545811896e-06)]
    [InlineData(4001, 4002, 0.498513331090305)]
    [InlineData(4100, 4002, 0.136972997036495)]
    [InlineData(5000, 4002, 2.08323123071637e-25)]
    [InlineData(5.01e6, 5e6, 0.000787810130235613)]
    public void ChiSquared_HoldsForManyDegreesOfFreedom(double x, double df, double tail) =>
        Assert.Equal(1, (x < df ? ChiSquared.Below(x, df) : ChiSquared.Above(x, df)) / tail, 1e-9);

    [Theory] // mpmath, 40 digits
    [InlineData(2, 0.5641895835477563)]
    [InlineData(10, 0.9227456080530871)]
    [InlineData(1000, 0.9992497811797164)]
    [InlineData(1001, 0.9992505308675207)]
    [InlineData(5000000, 0.9999998499999913)]
    public void HedgesFactor_MatchesTheGammaRatio(double df, double expected) => Assert.Equal(expected, Hedges.Correction(df), 1e-11);

    [Theory] // R 4.2: diff(pbeta(c(rank, rank + 1) / n, (n + 1) * p, (n + 1) * (1 - p)))
    [InlineData(10, 0.05, 0, 0.8397115310026331)]
    [InlineData(398, 0.5, 150, 2.127543698732257e-07)]
    [InlineData(400, 0.5, 150, 1.346155376585815e-07)]
    [InlineData(1000000, 0.1, 99500, 0.0003326231848470446)]
    [InlineData(1000000, 1e-05, 7, 0.113871624018847)]
    [InlineData(10000000000, 0.3, 2999990000, 8.500841557235184e-06)]
    public void HarrellDavisWeight_MatchesR(long n, double p, long rank, double expected)
    {
        var weights = HarrellDavis.Weights(n, p);

        Assert.Equal(expected, weights.Weights[(int)(rank - weights.First)], 1e-8 * expected);
    }

    // The degrees of freedom lie on both sides of where the expansion takes over from Newton's method.
    [Theory]
    [InlineData(0.999), InlineData(0.05), InlineData(1e-4), InlineData(1e-14)]
    public void StudentsQuantile_HasItsTailArea(double alpha)
    {
        foreach (double df in new[] { 1, 1.3, 2, 7, 60, 700, 800, 1700, 1800, 5000, 15_000, 17_000, 1e6 })
            Assert.Equal(1, Student.TwoSidedP(Student.Critical(alpha, df), df) / alpha, 1e-9);
    }

    [Fact]
    public void Selection_FindsWhatSortingDoes() => Data.ForSeeds(300, random =>
    {
        double[] values = random.Values(random.Next(1, 2000)), sorted = [.. values.Order()];
        int rank = random.Next(values.Length);

        Assert.Equal(sorted[rank], Selection.Smallest(values, rank));
        Assert.Equal(sorted[..rank], values[..rank].Order());
    });

    [Fact]
    public void ValueAt_FindsRanksInBothTailsAndMovesNothing() => Data.ForSeeds(300, random =>
    {
        double[] original = random.Values(random.Next(1, 6000));
        double[] values = [.. original];
        double[] sorted = [.. original.Order()];
        int fromEnd = random.Next(1 + values.Length / 8);

        Assert.Equal(sorted[fromEnd], Selection.ValueAt(values, fromEnd));
        Assert.Equal(sorted[^(fromEnd + 1)], Selection.ValueAt(values, values.Length - 1 - fromEnd));
        Assert.True(values.SequenceEqual(original));
    });

    [Fact]
    public void AreFinite_SeesOneBadValueAnywhere() => Data.ForSeeds(100, random =>
    {
        double[] values = random.Values(random.Next(1, 40));
        double[] bad = [double.NaN, double.PositiveInfinity, double.NegativeInfinity];
        Assert.True(Elementwise.AreFinite(values));

        values[random.Next(values.Length)] = bad[random.Next(bad.Length)];

        Assert.False(Elementwise.AreFinite(values));
    });

    [Fact]
    public void Sorting_KeepsItemsWithTheirKeys() => Data.ForSeeds(6, random =>
    {
        double[] original = random.Values(100_000), keys = [.. original];
        int[] items = [.. Enumerable.Range(0, keys.Length)];

        Sorting.Sort(keys, items, Domain.Execution.Compute.Current);

        Assert.True(keys.SequenceEqual(original.Order()) && keys.SequenceEqual(items.Select(item => original[item])));
    });

    [Fact]
    public void DifferenceOfDecimals_IsTheDecimalDifference() => Data.ForSeeds(2000, random =>
    {
        decimal unit = random.GetItems([1m, 0.1m, 0.001m, 0.000001m], 1)[0];
        decimal a = random.Next(-1_000_000, 1_000_000) * unit;
        decimal b = random.Next(-9999, 9999) * unit;

        Assert.Equal((double)(a - b), Rounding.Difference((double)a, (double)b));
    });

    [Theory]
    [InlineData(1.58, 0.70011, 2.45989, "1.58, 95% CI [0.70, 2.46]")]
    [InlineData(-0.3333, -0.5874, 0.00917, "−0.333, 95% CI [−0.587, 0.0092]")]
    [InlineData(0.5, 0.0002, 1.2, "0.50, 95% CI [0.00020, 1.20]")]
    [InlineData(1000.0123, 1000.0101, 1000.0145, "1000.0123, 95% CI [1000.0101, 1000.0145]")]
    [InlineData(3e-9, 1.234e-9, 5e-9, "3.00e−9, 95% CI [1.23e−9, 5.00e−9]")]
    public void Prose_KeepsTheDigitsThatMatter(double estimate, double lower, double upper, string expected) =>
        Assert.Equal(expected, Prose.WithInterval(IntervalEstimate.Of(estimate, lower, upper, Methods.Student), ConfidenceLevel.Default));
}
