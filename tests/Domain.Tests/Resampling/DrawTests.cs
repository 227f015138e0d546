using EstimationApi.Domain.Resampling;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Domain.Tests.Resampling;

public class DrawTests
{
    [Theory, InlineData(2), InlineData(63), InlineData(64), InlineData(1000), InlineData(100_003)]
    public void Counts_TotalN_AndLeaveThePaddingEmpty(int n)
    {
        var draws = new Draws(seed: 1, stream: 0, n);
        for (int r = 0; r < 50; r++)
        {
            byte[] counts = draws.Counts(r);
            Assert.Equal(n, counts.Take(n).Sum(count => count));
            Assert.DoesNotContain(counts.Skip(n), count => count != 0);
        }
    }

    // Each count of n draws among n is Binomial(n, 1/n). Twenty million of them reach the counts that the leftover cells give.
    [Theory, InlineData(50), InlineData(64), InlineData(130), InlineData(5000)]
    public void Counts_AreBinomial(int n)
    {
        var draws = new Draws(seed: 2, stream: 0, n);
        int replicates = 20_000_000 / n;
        var seen = new double[256];
        for (int r = 0; r < replicates; r++)
            foreach (byte count in draws.Counts(r).AsSpan(0, n)) seen[count]++;

        Assert.All(Enumerable.Range(0, 10), count =>
        {
            double expected = (double)replicates * n * Binomial.PMF(1.0 / n, n, count);
            Assert.InRange(seen[count] - expected, -4 * Math.Sqrt(expected), 4 * Math.Sqrt(expected));
        });
    }

    // A weighted sum of counts has variance Σ(a − ā)². Patterns that follow the vector lanes would expose any link between them.
    [Theory, InlineData(1), InlineData(2), InlineData(4), InlineData(16), InlineData(32), InlineData(256)]
    public void Counts_AreAsUncorrelatedAsAMultinomial(int stripe)
    {
        const int N = 512, Replicates = 40_000;
        var draws = new Draws(seed: 3, stream: 0, N);
        double[] sums = [.. Enumerable.Range(0, Replicates)
            .Select(r => draws.Counts(r).Select((count, i) => i / stripe % 2 == 0 ? count : -count).Sum() / Math.Sqrt(N))];

        Assert.InRange(sums.Average() * Math.Sqrt(Replicates), -4, 4);
        Assert.InRange((sums.Average(sum => sum * sum) - 1) * Math.Sqrt(Replicates / 2.0), -4, 4);
        Assert.InRange(sums.Zip(sums.Skip(1), (a, b) => a * b).Average() * Math.Sqrt(Replicates), -4, 4);
    }

    [Fact]
    public void Counts_DependOnSeedStreamAndReplicateAlone()
    {
        static byte[] Fresh(long seed, int stream, int replicate) => new Draws(seed, stream, 300).Counts(replicate);
        var used = new Draws(5, 1, 300);
        used.Counts(8);

        Assert.Equal(Fresh(5, 1, 9), used.Counts(9));
        Assert.All([Fresh(6, 1, 9), Fresh(5, 0, 9), Fresh(5, 1, 8)], other => Assert.NotEqual(Fresh(5, 1, 9), other));
    }

    [Theory, InlineData(0.3), InlineData(1), InlineData(2.5), InlineData(5000)]
    public void Gamma_HasItsDistribution(double shape)
    {
        var random = new RandomStream(4, 0, 0);
        var drawn = new double[20_000];
        for (int i = 0; i < drawn.Length; i++) drawn[i] = random.Gamma(shape);

        double gap = drawn.Order().Select((value, i) => Math.Abs(Gamma.CDF(shape, 1, value) - (i + 0.5) / drawn.Length)).Max();
        Assert.InRange(gap, 0, 1.95 / Math.Sqrt(drawn.Length));
    }
}
