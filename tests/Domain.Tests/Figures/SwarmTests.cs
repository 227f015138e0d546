using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Tests.Figures;

public class SwarmTests
{
    private const int Length = 250, Column = 120;

    private static (Layer Points, Axis Axis) Lay(double[] values)
    {
        var axis = Axes.Y(null, values, Length);
        return (Swarm.Of([new("a", new Sample(values))], axis, Length, Column)[^1], axis);
    }

    [Fact]
    public void Points_StayInTheirColumn_AndDoNotOverlap()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            var raw = Enumerable.Range(0, random.Next(1, 400)).Select(_ => 6 * random.NextDouble() - 3);
            var (decimals, skewed) = (trial % 4, trial % 3 == 0);

            var (points, axis) = Lay([.. raw.Select(value => Math.Round(skewed ? Math.Exp(2 * value) : value, decimals))]);

            var places = points.X!.Zip(points.Y!, (x, y) => (X: x * Column, Y: axis.Share(y) * Length)).ToArray();
            Assert.All(places, place => Assert.InRange(Math.Abs(place.X) + points.Size!.Value / 2, 0, Column / 2.0));
            Assert.DoesNotContain(
                places.SelectMany((a, i) => places[..i].Select(b => double.Hypot(a.X - b.X, a.Y - b.Y))),
                distance => distance < points.Size);
        }
    }

    [Fact]
    public void SmallSample_KeepsEveryValueExactly()
    {
        var (points, _) = Lay([0.3, 1e-3, 0.1 + 0.2, 7, 7, -2]);

        Assert.Equal([-2, 1e-3, 0.3, 0.1 + 0.2, 7, 7], points.Y!);
        Assert.Null(points.ThinnedFrom);
    }

    [Fact]
    public void EqualValues_LieSymmetrically()
    {
        var (points, _) = Lay([1, 2, 2, 3, 3, 3, 4, 4, 4, 4]);

        Assert.All(points.X!.Zip(points.Y!).GroupBy(point => point.Second, point => point.First), row =>
            Assert.Equal(row.Order(), row.Select(offset => 0 - offset).Order()));
    }

    [Fact]
    public void HeavyTies_AreThinnedInProportion()
    {
        var (points, _) = Lay([.. Enumerable.Repeat(1.0, 60_000), .. Enumerable.Repeat(2.0, 30_000), .. Enumerable.Repeat(3.0, 10_000)]);

        double Share(double value) => (double)points.Y!.Count(y => y == value) / points.Count();
        Assert.Equal(100_000, points.ThinnedFrom);
        Assert.Equal(0.6, Share(1), tolerance: 0.03);
        Assert.Equal(0.3, Share(2), tolerance: 0.03);
        Assert.Equal(0.1, Share(3), tolerance: 0.03);
    }

    [Fact]
    public void CrowdedRatings_GetBarsInExactProportion()
    {
        double[] values = [.. Enumerable.Repeat(1.0, 700), .. Enumerable.Repeat(2.0, 350), .. Enumerable.Repeat(5.0, 7)];

        var bars = Swarm.Of([new("a", new Sample(values))], Axes.Y(null, values, Length), Length, Column)[0];

        Assert.Equal([1, 2, 5], bars.Y!.Zip(bars.Y2!, (low, high) => Math.Round((low + high) / 2, 9)));
        Assert.Equal([1, 0.5, 0.01], bars.X2!.Select(end => Math.Round(end / bars.X2![0], 2)));
    }

    [Fact]
    public void LargeSample_KeepsItsExtremes()
    {
        var (points, _) = Lay([.. Enumerable.Range(0, 50_000).Select(i => (double)i), -9000]);

        Assert.InRange(points.Count(), 500, 1000);
        Assert.Equal((-9000, 49_999), (points.Y![0], points.Y[^1]));
    }
}
