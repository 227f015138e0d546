using System.Globalization;
using EstimationApi.Domain.Figures;

namespace EstimationApi.Domain.Tests.Figures;

public class AxesTests
{
    private static readonly Extent Upright = Extent.Up(250);

    [Theory]
    [InlineData(4.3, 7.9, "5 6 7 8", "v")]
    [InlineData(-0.31, 0.42, "−0.2 0.0 0.2 0.4", "v")]
    [InlineData(1e9 + 0.1, 1e9 + 0.3, "1000000000.10 1000000000.15 1000000000.20 1000000000.25 1000000000.30", "v")]
    [InlineData(8e12, 12.4e12, "8 9 10 11 12", "v (×10¹²)")]
    [InlineData(0, 4e200, "0 100 200 300 400", "v (×10¹⁹⁸)")]
    [InlineData(1e-6, 3e-6, "1.0 1.5 2.0 2.5 3.0", "v (×10⁻⁶)")]
    public void Ticks_AreRound_AndShareAPowerOfTen(double least, double most, string labels, string title)
    {
        var axis = Axes.Holding("v", [least, most], Upright);

        Assert.Equal((labels, title), (string.Join(' ', axis.TickLabels), axis.Label));
    }

    [Theory]
    [InlineData(0.9, 60, "1 2 5 10 20 50"), InlineData(5, 2e5, "10 100 1000 10000 100000")]
    [InlineData(5, 2e8, "10¹ 10² 10³ 10⁴ 10⁵ 10⁶ 10⁷ 10⁸"), InlineData(11, 15, "11 12 13 14 15")]
    public void LogTicks_SuitTheDecades(double min, double max, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axes.Log("v", (min, max), Upright).TickLabels));

    [Fact]
    public void Axis_HoldsAnyValues_AndItsLabelsTellTheTruth()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 5000; trial++)
        {
            double unit = Math.Pow(10, trial % 2 == 0 ? random.Next(-320, 308) : random.Next(-8, 12));
            double start = 2 * random.NextDouble() - 1;
            double[] values = [start * unit, (start + random.NextDouble() * Math.Pow(10, -random.Next(20))) * unit];

            var axis = Axes.Holding(null, values, new(random.Next(60, 600), IsUpright: trial % 3 == 0));

            double Read(string label) => double.Parse($"{label.Replace('−', '-')}e{axis.Power}", CultureInfo.InvariantCulture);
            Assert.All(values.Concat(axis.Ticks), value => Assert.InRange(axis.Share(value), 0, 1));
            Assert.InRange(axis.Ticks.Distinct().Count(), 2, 8);
            Assert.Equal(axis.Ticks, axis.TickLabels.Select(Read));
        }
    }

    [Fact]
    public void LogAxis_HoldsAnyPositiveValues()
    {
        var random = new Random(2);
        for (int trial = 0; trial < 1000; trial++)
        {
            double least = Math.Pow(10, 500 * random.NextDouble() - 300);
            double[] values = [least, least * Math.Pow(10, 100 * Math.Pow(random.NextDouble(), 12))];

            var axis = Axes.Log(null, Axes.AroundLogs(values), new(random.Next(60, 600), IsUpright: trial % 2 == 0));

            Assert.All(values.Concat(axis.Ticks), value => Assert.InRange(axis.Share(value), 0, 1));
            Assert.True(axis.TickLabels.Distinct().Count() >= 2, $"{values[0]} to {values[1]}");
        }
    }

    [Fact]
    public void WidestRange_DoesNotOverflow() =>
        Assert.Equal(0.5, Axes.Holding(null, [double.MinValue, double.MaxValue], Upright).Share(0));
}
