using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Tests;

/// <summary>Seeded random data for property tests.</summary>
internal static class Data
{
    /// <summary>Checks a law on the same cases in every run. A failure names the seed of its case.</summary>
    public static void ForSeeds(int count, Action<Random> law) => Assert.All(Enumerable.Range(0, count), seed => law(new Random(seed)));

    /// <summary>Smooth and skewed, or rounded until most values tie.</summary>
    public static double[] Values(this Random random, int n)
    {
        double grain = random.GetItems([1e-9, 1e-9, 0.5, 2], 1)[0];
        return [.. Enumerable.Range(0, n).Select(_ => Math.Round(-3 * Math.Log(1 - random.NextDouble()) / grain) * grain)];
    }

    public static Resampler Drawing(
        int resamples, IntervalKind kind = IntervalKind.Percentile, ResamplingKind resampling = ResamplingKind.Classic) =>
        new(new IntervalOptions(kind, ConfidenceLevel.Default, resampling, resamples, Seed: 7));

    /// <summary>The values of one resample, written out.</summary>
    public static double[] Resample(this Column column, Resampler resampler, int replicate)
    {
        byte[] counts = resampler.DrawsOf(column).Counts(replicate);
        return [.. column.Values.ToArray().SelectMany((value, i) => Enumerable.Repeat(value, counts[i]))];
    }

    public static double[] Without(this Column column, int row) => [.. column.Values[..row], .. column.Values[(row + 1)..]];

    public static void AssertClose(double expected, double actual, double tolerance = 1e-9) =>
        Assert.True(
            double.IsFinite(expected) ? Math.Abs(expected - actual) <= tolerance * (1 + Math.Abs(expected)) : !double.IsFinite(actual),
            $"{actual} is not {expected}");

    /// <summary>Each replicate and leave-one-out value must be what the plain estimator gives for those very rows.</summary>
    public static void AssertAgrees(Quantity quantity, Column[] columns, Resampler resampler, Func<double[][], double> plain)
    {
        AssertClose(plain([.. columns.Select(column => column.Values.ToArray())]), quantity.Estimate);
        if (double.IsNaN(quantity.Estimate)) return;

        for (int r = 0; r < resampler.Count; r++)
            AssertClose(plain([.. columns.Select(column => column.Resample(resampler, r))]), quantity.Replicates[r]);
        foreach (var member in columns.DistinctBy(column => column.Stream))
        {
            double[] leftOut = quantity.LeaveOneOut[member.Stream]();
            for (int row = 0; row < member.Count; row++)
            {
                AssertClose(
                    plain([.. columns.Select(column => column.Stream == member.Stream ? column.Without(row) : column.Values.ToArray())]),
                    leftOut[row]);
            }
        }
    }
}
