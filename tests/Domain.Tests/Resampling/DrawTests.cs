using System.Numerics;
using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;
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

    // Pearson's test over about forty cells of equal chance, and then the two far tails, which only rejection reaches.
    [Theory]
    [InlineData(7, 0.3), InlineData(1e12, 3e-12), InlineData(20, 0.5), InlineData(45, 0.77), InlineData(1000, 0.0105)]
    [InlineData(400, 0.4), InlineData(30_000, 0.1), InlineData(1e12, 2e-11), InlineData(1e12, 0.3)]
    public void BinomialDraws_HaveTheirDistribution(double n, double p)
    {
        const int Draws = 400_000;
        double deviation = Math.Sqrt(n * p * (1 - p));
        double Below(double k) => n < 1e6 ? Binomial.CDF(p, (int)n, k)
            : n * p < 100 ? Poisson.CDF(n * p, k) : Normal.CDF(n * p, deviation, k + 0.5);
        double[] edges = [.. Enumerable.Range(-20, 41).Select(i => Math.Floor(n * p + i * 0.18 * deviation))
            .Where(k => k >= 0 && k < n).Distinct()];
        var seen = new double[edges.Length + 1];
        var random = new RandomStream(9, 0, 0);
        for (int i = 0; i < Draws; i++)
        {
            int found = Array.BinarySearch(edges, BinomialVariate.Draw(n, p, ref random));
            seen[found < 0 ? ~found : found]++;
        }

        double[] below = [0, .. edges.Select(Below), 1];
        double Misfit(double count, int cell) =>
            Math.Pow(count - Draws * (below[cell + 1] - below[cell]), 2) / (Draws * (below[cell + 1] - below[cell]));
        Assert.InRange(MathNet.Numerics.Distributions.ChiSquared.CDF(edges.Length, seen.Select(Misfit).Sum()), 0, 0.9995);
    }

    [Fact]
    public void Exponentials_HaveTheirDistribution_AndLeaveThePaddingEmpty()
    {
        const int N = 200_003;
        double[] drawn = new Draws(seed: 4, stream: 0, N).Exponentials(replicate: 0);

        double gap = drawn.Take(N).Order().Select((value, i) => Math.Abs(1 - Math.Exp(-value) - (i + 0.5) / N)).Max();
        Assert.InRange(gap, 0, 1.95 / Math.Sqrt(N));
        Assert.DoesNotContain(drawn.Skip(N), weight => weight != 0);
    }

    // NumPy's SFC64, with its state set to the three seeds of the first lane and a counter of 1.
    [Fact]
    public void RandomLanes_AreSfc64()
    {
        var generator = new RandomLanes<NativeLanes>(new RandomStream(4, 0, 0), lane: 0);
        for (int i = 0; i < 99; i++) generator.Next();

        Assert.Equal(6826195969191703480ul, Unsafe.BitCast<NativeLanes, Vector<ulong>>(generator.Next())[0]);
    }

    [Fact]
    public void Exponentials_AreTheLogarithmsOfTheirUniforms()
    {
        var generator = new RandomLanes<NativeLanes>(new RandomStream(4, 0, 0), lane: 0);
        double[] drawn = new Draws(seed: 4, stream: 0, 80_000).Exponentials(replicate: 0);
        for (int i = 0; i < drawn.Length; i += 8)
        {
            ulong bits = Unsafe.BitCast<NativeLanes, Vector<ulong>>(generator.Next())[0];
            double expected = -Math.Log(((bits >> 12) + 0.5) / (1L << 52));
            Assert.InRange(drawn[i] / expected - 1, -2e-12, 2e-12);
        }
    }
}
