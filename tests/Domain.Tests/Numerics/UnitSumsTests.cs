using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Tests.Numerics;

public class UnitSumsTests
{
    [Fact]
    public void MergedSums_AreThoseOfAllTheUnits_BesideALargeOffset()
    {
        var random = new Random(2);
        double[] noise = [.. Enumerable.Range(0, 900).Select(_ => Math.Pow(random.Next(8), 3))];
        var parts = new UnitSums[3];
        foreach (var (i, value) in noise.Index()) parts[i % 3].Add(1e12 + value, denominator: 0, covariate: i % 7);
        UnitSums all = default;
        foreach (var part in parts) all.Merge(part);

        double mean = noise.Average();
        double meanOfX = Enumerable.Range(0, noise.Length).Average(i => i % 7);
        double products = noise.Select((value, i) => (value - mean) * (i % 7 - meanOfX)).Sum();
        Assert.Equal(1, all.CentredCubes(UnitScore.Y) / noise.Sum(value => Math.Pow(value - mean, 3)), 1e-12);
        Assert.Equal(products, all.CentredProducts(UnitScore.Y, UnitScore.X), 1e-7);
    }
}
