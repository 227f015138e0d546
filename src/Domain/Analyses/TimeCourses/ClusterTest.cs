using EstimationApi.Domain.Reporting;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>A run of neighbouring time points whose t passes the threshold with one sign.</summary>
/// <param name="Start">The time of its first point. This is no estimate of an onset.</param>
/// <param name="End">The time of its last point.</param>
/// <param name="Mass">The sum of its squared t values. An infinite t counts as the threshold.</param>
/// <param name="PValue">
/// The chance of so massive a cluster anywhere in the course if the course were 0 throughout.
/// </param>
public sealed record Cluster(double Start, double End, double Mass, double PValue);

/// <summary>One time point's t in the data, and in each resample centred on the data.</summary>
/// <param name="Observed">Without a standard error: infinite, or 0 if the estimate is too.</param>
/// <param name="Replicates">NaN without a standard error, which never passes the threshold.</param>
internal readonly record struct Scores(double Observed, double[] Replicates)
{
    /// <summary>Where t is infinite, the most that chance could have of that.</summary>
    public double SeparationChance { get; init; } = 1;

    public bool IsSeparated => double.IsInfinity(Observed);

    public static Scores Of(Quantity quantity)
    {
        double[] replicates = BootstrapDistribution.StudentizedReplicates(quantity);
        double error = quantity.Errors!.Observed;
        if (error > quantity.Tolerance) return new(quantity.Estimate / error, replicates);

        bool differs = Math.Abs(quantity.Estimate) > quantity.Tolerance;
        return new(differs ? quantity.Estimate * double.PositiveInfinity : 0, replicates);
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

    private readonly List<Run> runs = [];
    private int latestSign;
    private int points;

    public bool HasSeparation => runs.Exists(run => run.SeparatedPoints > 0);

    public void Add(double time, Scores scores)
    {
        points++;
        AddObserved(time, scores);
        for (int r = 0; r < current.Length; r++)
        {
            current[r] = Extended(current[r], scores.Replicates[r]);
            largest[r] = double.MaxNative(largest[r], Math.Abs(current[r]));
        }
    }

    public Cluster[] Clusters() => [.. runs.Select(ClusterOf)];

    private void AddObserved(double time, Scores scores)
    {
        double t = scores.Observed;
        int sign = Math.Abs(t) > threshold ? Math.Sign(t) : 0;
        if (sign != 0 && sign != latestSign) runs.Add(new Run(time));
        latestSign = sign;
        if (sign == 0) return;

        var run = runs[^1];
        run.End = time;
        run.SeparationChance = Math.Min(run.SeparationChance, scores.SeparationChance);
        if (scores.IsSeparated) run.SeparatedPoints++;
        else run.FiniteMass += t * t;
    }

    // Separation could have come at any of the time points.
    private Cluster ClusterOf(Run run)
    {
        int asMassive = largest.Count(drawn => drawn >= run.FiniteMass * (1 - Margin));
        double byMass = (1.0 + asMassive) / (resamples + 1);
        double bySeparation = Math.Max(points * run.SeparationChance, Prose.LeastPValue(resamples));
        double mass = run.FiniteMass + run.SeparatedPoints * threshold * threshold;
        return new(run.Start, run.End, mass, Math.Min(byMass, bySeparation));
    }

    // The signed mass of the cluster in progress, one time point on.
    private double Extended(double mass, double t)
    {
        bool passes = Math.Abs(t) > threshold;
        if (!passes) return 0;
        double carried = mass * t > 0 ? mass : 0;
        return carried + t * Math.Abs(t);
    }

    /// <summary>A cluster of the data, while it grows.</summary>
    private sealed class Run(double start)
    {
        public double Start => start;

        public double End { get; set; }

        public double FiniteMass { get; set; }

        public int SeparatedPoints { get; set; }

        public double SeparationChance { get; set; } = 1;
    }
}
