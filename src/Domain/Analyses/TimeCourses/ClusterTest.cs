using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>A run of neighbouring time points whose t passes the threshold with one sign.</summary>
/// <param name="Start">The time of its first point. This is no estimate of an onset.</param>
/// <param name="End">The time of its last point.</param>
/// <param name="Mass">The sum of its squared t values.</param>
/// <param name="PValue">The chance of so massive a cluster anywhere in the course if the course were 0 throughout.</param>
public sealed record Cluster(double Start, double End, double Mass, double PValue);

/// <summary>The bootstrap-t cluster-mass test of Pernet, Latinus, Nichols and Rousselet (2015), fed one time point after another.</summary>
internal sealed class ClusterTest(double threshold, int resamples)
{
    // For each resample, the mass of the cluster in progress, with its sign, and the largest so far.
    private readonly double[] current = new double[resamples], largest = new double[resamples];
    private readonly List<(double Start, double End, double Mass)> observed = [];
    private double currentObserved;

    /// <summary>
    /// t in the data, and in each resample centred on the data. NaN where the standard error is 0, which never passes the threshold.
    /// </summary>
    public static (double Observed, double[] Replicates) Scores(Quantity quantity) => (
        quantity.Errors!.Observed > quantity.Tolerance ? quantity.Estimate / quantity.Errors.Observed : double.NaN,
        BootstrapDistribution.StudentizedReplicates(quantity));

    public void Add(double time, (double Observed, double[] Replicates) scores)
    {
        double before = currentObserved;
        currentObserved = Extended(before, scores.Observed);
        if (before * currentObserved > 0) observed[^1] = (observed[^1].Start, time, Math.Abs(currentObserved));
        else if (currentObserved != 0) observed.Add((time, time, Math.Abs(currentObserved)));

        for (int r = 0; r < current.Length; r++)
        {
            current[r] = Extended(current[r], scores.Replicates[r]);
            largest[r] = double.MaxNative(largest[r], Math.Abs(current[r]));
        }
    }

    public Cluster[] Clusters() => [.. observed.Select(one => new Cluster(one.Start, one.End, one.Mass, PValue(one.Mass)))];

    private double PValue(double mass) => (1.0 + largest.Count(drawn => drawn >= mass * (1 - 1e-12))) / (largest.Length + 1);

    private double Extended(double mass, double t) => Math.Abs(t) > threshold ? (mass * t > 0 ? mass : 0) + t * Math.Abs(t) : 0;
}
