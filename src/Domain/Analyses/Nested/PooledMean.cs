using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Nested;

/// <summary>The mean of all a group's values, with the uncertainty that its clusters give it.</summary>
/// <remarks>
/// Cluster i has the share wᵢ of the values and the mean mᵢ. The variance is CR2, with the degrees of
/// freedom of Bell and McCaffrey (2002).
/// </remarks>
internal sealed class PooledMean
{
    private readonly double origin;
    private readonly double offset;
    private readonly double[] shares;

    // wᵢ(mᵢ − m): how far each cluster pulls the mean.
    private readonly double[] pulls;

    public PooledMean(ClusteredGroup group)
    {
        var clusters = group.Clusters;
        shares = Array.ConvertAll(clusters, cluster => (double)cluster.Count / group.ValueCount);
        origin = clusters[0].Moments.Mean;
        double[] means = Array.ConvertAll(clusters, cluster => cluster.Moments.MeanFrom(origin));

        Tolerance = Rounding.Tolerance(origin + means.Min(), origin + means.Max());
        if (means.Max() - means.Min() <= Tolerance) Array.Clear(means);
        offset = shares.Zip(means, (share, mean) => share * mean).Sum();
        Deviations = Array.ConvertAll(means, mean => mean - offset);
        pulls = [.. shares.Zip(Deviations, (share, deviation) => share * deviation)];
        Scores = [.. pulls.Zip(shares, (pull, share) => pull / Math.Sqrt(1 - share))];
    }

    public double Mean => origin + offset;

    /// <summary>Two means of these values are the same if they differ by no more.</summary>
    public double Tolerance { get; }

    /// <summary>mᵢ − m.</summary>
    public double[] Deviations { get; }

    /// <summary>uᵢ = wᵢ(mᵢ − m)/√(1 − wᵢ), whose squares sum to the variance.</summary>
    public double[] Scores { get; }

    public double LargestShare => shares.Max();

    /// <summary>k²·Σw⁶/(Σw²)³: 1 for k clusters of one size, and more as a few make most of the error.</summary>
    public double Unevenness
    {
        get
        {
            double squares = Vectors.Dot(shares, shares);
            return shares.Sum(share => Math.Pow(share * share / squares, 3)) * shares.Length * shares.Length;
        }
    }

    public double StandardError => Vectors.Length(Scores);

    /// <summary>1/ν = Σwᵢ² + Σ qᵢqⱼ over i ≠ j, with qᵢ = wᵢ²/(1 − wᵢ).</summary>
    public double Df
    {
        get
        {
            double inverse = 0;
            double earlier = 0;
            foreach (double share in shares)
            {
                double q = share * share / (1 - share);
                inverse += share * share + 2 * q * earlier;
                earlier += q;
            }
            return 1 / inverse;
        }
    }

    public static Cost ResamplingCost(int clusters, Resampler resampler) =>
        resampler.CostOf(outputs: 1, Nanoseconds(clusters), scratchBytes: clusters)
        + resampler.JackknifeCostOf(clusters);

    public double Minus(PooledMean other) => origin - other.origin + (offset - other.offset);

    /// <summary>Draws whole clusters, of which only the pulls and the shares are needed.</summary>
    public Quantity Resample(Column column, Resampler resampler)
    {
        var countedPulls = new SummableValues(pulls, centre: 0, reach: StandardError);
        var countedShares = new SummableValues(shares, centre: 0, reach: 1);
        double mean = Mean;
        Kernel CreateKernel()
        {
            var draws = resampler.DrawsOf(column);
            return (replicate, results) =>
            {
                byte[] counts = draws.Counts(replicate);
                results[0] = mean + countedPulls.Offset(counts) / countedShares.Offset(counts);
            };
        }

        double[] WithoutEach() => [.. pulls.Zip(shares, (pull, share) => mean - pull / (1 - share))];
        double[] replicates = resampler.Replicate(outputs: 1, Nanoseconds(shares.Length), CreateKernel)[0];
        return new(mean, replicates, Tolerance, column, WithoutEach);
    }

    private static double Nanoseconds(int clusters) =>
        Draws.CountingNanoseconds(clusters) + 2 * SummableValues.Nanoseconds(clusters, withSpread: false);
}
