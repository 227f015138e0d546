using EstimationApi.Domain.Figures;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Tests.Figures;

public class SwarmTests
{
    private const int Length = 250, Column = 120;

    private static Axis AxisFor(double[] values) => Axes.Holding(null, values, Extent.Up(Length));

    private static Layer[] Layers(double[] values) =>
        new Sketch(new()).Swarms([new("a", new Sample(values))], new(AxisFor(values), Length, Column));

    private static (Layer Points, Axis Axis) Lay(double[] values) => (Layers(values)[^1], AxisFor(values));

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

        var bars = Layers(values)[0];

        Assert.Equal([1, 2, 5], bars.Y!.Zip(bars.Y2!, (low, high) => Math.Round((low + high) / 2, 9)));
        Assert.Equal([1, 0.5, 0.01], bars.X2!.Select(end => Math.Round(end / bars.X2![0], 2)));
    }

    [Fact]
    public void FewBuyersAmongManyVisitors_AreAllDrawn_BesideABarForTheZeros()
    {
        double[] buyers = [12, 19, 25, 33, 41, 48, 56, 64, 75, 83, 97, 120];

        var layers = Layers([.. Enumerable.Repeat(0.0, 188), .. buyers]);

        Assert.Equal(buyers, layers[^1].Y!.Where(value => value > 0));
        Assert.Contains(188, layers[0].Counts!);
    }

    [Fact]
    public void EveryValueThatStandsAlone_IsDrawn()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 20; trial++)
        {
            double[] values = [.. Enumerable.Range(0, 5000).Select(_ => Math.Tan(Math.PI * (random.NextDouble() - 0.5))).Order()];

            var (points, axis) = Lay(values);

            // A point is hidden only by one within its own diameter.
            Assert.All(values, value => Assert.Contains(
                points.Y!, shown => Math.Abs(axis.Share(shown) - axis.Share(value)) * Length <= points.Size / SwarmRoom.PointFill + 0.1));
        }
    }

    [Fact]
    public void LargeSample_KeepsItsExtremes()
    {
        var (points, _) = Lay([.. Enumerable.Range(0, 50_000).Select(i => (double)i), -9000]);

        Assert.InRange(points.Count(), 500, 1000);
        Assert.Equal((-9000, 49_999), (points.Y![0], points.Y[^1]));
    }
}
