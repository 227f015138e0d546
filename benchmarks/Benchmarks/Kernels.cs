using BenchmarkDotNet.Attributes;
using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Benchmarks;

/// <summary>The time of one replicate, on one thread.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Replicates = 2000;

    private readonly Resampler resampler =
        new(new IntervalOptions(IntervalKind.Percentile, ConfidenceLevel.Default, Resamples: Replicates));
    private readonly QuantileSet deciles = new(QuantileEstimator.HarrellDavis, Probabilities.Deciles);
    private Column x = null!, y = null!;

    [Params(1000, 100_000)]
    public int N { get; set; }

    [GlobalSetup]
    public void Draw() => (x, y) = (new(new(Workloads.Values(N))), new(new(Workloads.Values(N)), Stream: 1));

    [Benchmark(OperationsPerInvoke = Replicates)]
    public void Counts()
    {
        var draws = resampler.DrawsOf(x);
        for (int r = 0; r < Replicates; r++) draws.Counts(r);
    }

    [Benchmark(OperationsPerInvoke = Replicates)]
    public object Mean() => Statistic.From(StatisticKind.Mean).Of(x, resampler);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public object StandardDeviation() => Statistic.From(StatisticKind.StandardDeviation).Of(x, resampler);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public object Median() => Statistic.From(StatisticKind.Median).Of(x, resampler);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public object HarrellDavisDeciles() => deciles.Of(x, resampler);

    [Benchmark(OperationsPerInvoke = Replicates)]
    public object CliffsDelta() => new Dominance(x, y).Delta(resampler, betweenParticipants: true);
}
