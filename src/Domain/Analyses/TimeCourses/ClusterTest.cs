using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>A run of neighbouring time points whose t passes the threshold with one sign.</summary>
/// <param name="Start">The time of its first point. This is no estimate of an onset.</param>
/// <param name="End">The time of its last point.</param>
/// <param name="Mass">The sum of its squared t values.</param>
/// <param name="PValue">
/// The chance of so massive a cluster anywhere in the course if the course were 0 throughout.
/// </param>
public sealed record Cluster(double Start, double End, double Mass, double PValue);

/// <summary>
/// One time point's t in the data, and in each resample centred on the data. NaN where the
/// standard error is 0, which never passes the threshold.
/// </summary>
internal readonly record struct Scores(double Observed, double[] Replicates)
{
    public static Scores Of(Quantity quantity)
    {
        double error = quantity.Errors!.Observed;
        double observed = error > quantity.Tolerance ? quantity.Estimate / error : double.NaN;
        return new(observed, BootstrapDistribution.StudentizedReplicates(quantity));
    }
}

/// <summary>
/// The bootstrap-t cluster-mass test of Pernet, Latinus, Nichols and Rousselet (2015), fed one
/// time point after another.
/// </summary>
internal sealed class ClusterTest(double threshold, int resamples)
{
    public const double NanosecondsPerScore = 2;

    // Lets a resample's mass that ties with the observed one count despite rounding.
    private const double Margin = 1e-12;

    // For each resample, the mass of the cluster in progress, with its sign, and the largest so
    // far.
    private readonly double[] current = new double[resamples];
    private readonly double[] largest = new double[resamples];

    private readonly List<Cluster> observed = [];
    private double currentObserved;

    public void Add(double time, Scores scores)
    {
        AddObserved(time, scores.Observed);
        for (int r = 0; r < current.Length; r++)
        {
            current[r] = Extended(current[r], scores.Replicates[r]);
            largest[r] = double.MaxNative(largest[r], Math.Abs(current[r]));
        }
    }

    public Cluster[] Clusters() =>
        [.. observed.Select(cluster => cluster with { PValue = PValue(cluster.Mass) })];

    private void AddObserved(double time, double t)
    {
        double before = currentObserved;
        currentObserved = Extended(before, t);
        double mass = Math.Abs(currentObserved);

        bool continues = before * currentObserved > 0;
        if (continues) observed[^1] = observed[^1] with { End = time, Mass = mass };
        else if (mass > 0) observed.Add(new(Start: time, End: time, mass, PValue: double.NaN));
    }

    private double PValue(double mass)
    {
        int asMassive = largest.Count(drawn => drawn >= mass * (1 - Margin));
        return (1.0 + asMassive) / (largest.Length + 1);
    }

    // The signed mass of the cluster in progress, one time point on.
    private double Extended(double mass, double t)
    {
        bool passes = Math.Abs(t) > threshold;
        if (!passes) return 0;
        double carried = mass * t > 0 ? mass : 0;
        return carried + t * Math.Abs(t);
    }
}
