using System.Globalization;
using EstimationApi.Domain.Figures;

namespace EstimationApi.Domain.Tests.Figures;

public class AxesTests
{
    [Theory]
    [InlineData(4.3, 7.9, "5 6 7 8")]
    [InlineData(-0.31, 0.42, "−0.2 0.0 0.2 0.4")]
    [InlineData(1e9 + 0.1, 1e9 + 0.5, "1000000000.1 1000000000.2 1000000000.3 1000000000.4 1000000000.5")]
    [InlineData(0, 4e200, "0 1e200 2e200 3e200 4e200")]
    [InlineData(1e-200, 3e-200, "1e−200 1.5e−200 2e−200 2.5e−200 3e−200")]
    public void Ticks_AreRound(double least, double most, string labels) =>
        Assert.Equal(labels, string.Join(' ', Axes.Y(null, [least, most], 250).TickLabels));

    [Fact]
    public void Axis_HoldsAnyValues_AndItsLabelsTellTheTruth()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 5000; trial++)
        {
            double unit = Math.Pow(10, trial % 2 == 0 ? random.Next(-320, 308) : random.Next(-8, 12)), start = 2 * random.NextDouble() - 1;
            double[] values = [start * unit, (start + random.NextDouble() * Math.Pow(10, -random.Next(20))) * unit];

            var axis = trial % 3 == 0 ? Axes.Y(null, values, random.Next(60, 600)) : Axes.X(null, values, random.Next(60, 600));

            Assert.All(values.Concat(axis.Ticks), value => Assert.InRange(axis.Share(value), 0, 1));
            Assert.InRange(axis.Ticks.Distinct().Count(), 2, 8);
            Assert.Equal(axis.Ticks, axis.TickLabels.Select(label => double.Parse(label.Replace('−', '-'), CultureInfo.InvariantCulture)));
        }
    }

    [Fact]
    public void WidestRange_DoesNotOverflow() => Assert.Equal(0.5, Axes.Y(null, [double.MinValue, double.MaxValue], 250).Share(0));

    [Fact]
    public void FixedEnds_AreKept()
    {
        var axis = Axes.Y(null, [-5, 500], 250, (0, 100));

        Assert.Equal((0, 100), (axis.Min, axis.Max));
    }
}
