using EstimationApi.Domain.Analyses.MetaAnalysis;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Coverage;

/// <summary>The studies of one simulated meta-analysis, each with n/2 to 2n participants a group.</summary>
internal sealed class Literature(Trial trial)
{
    private const double Tau = 0.3;
    private const int GiantSize = 50;

    private static readonly Kind[] Kinds =
    [
        new("10 alike", Studies: 10, Tau: 0),
        new("3", Studies: 3, Tau),
        new("5", Studies: 5, Tau),
        new("10", Studies: 10, Tau),
        new("40", Studies: 40, Tau),
        new("6, one giant", Studies: 6, Tau, HasGiant: true),
    ];

    private readonly Kind kind = Kinds.Single(one => one.Name == trial.Population.Name);

    /// <summary>A column for each kind of literature.</summary>
    public static Population[] Populations { get; } = [.. Kinds.Select(one => Population.Gaussian with { Name = one.Name })];

    public double TauSquared => kind.Tau * kind.Tau;

    /// <summary>Of one more study.</summary>
    public double TrueEffect(double mean) => mean + kind.Tau * trial.Score();

    public StudyInput[] Estimates(double mean) => Publish(mean, (effect, n) =>
    {
        double error = Math.Sqrt(2.0 / n);
        return new() { Estimate = effect + error * trial.Score(), StandardError = error };
    });

    /// <param name="isSkewed">Whether the values of x are log-normal, with the same mean.</param>
    public StudyInput[] Means(double mean, bool isSkewed = false)
    {
        static StudyArm Arm(double shift, double[] values)
        {
            var (centre, spread) = values.MeanStandardDeviation();
            return new() { Mean = shift + centre, StandardDeviation = spread, N = values.Length };
        }

        double Shaped(double score) => isSkewed ? Math.Exp(score) - Math.Exp(0.5) : score;
        return Publish(mean, (effect, n) => new() { X = Arm(effect, Array.ConvertAll(Scores(n), Shaped)), Y = Arm(0, Scores(n)) });
    }

    public StudyInput[] Correlations(double meanZ) => Publish(meanZ, (effect, n) =>
    {
        double[] x = Scores(n);
        var y = x.Zip(Scores(n), (shared, own) => Math.Sinh(effect) * shared + own);
        return new() { R = Correlation.Pearson(x, y), N = n };
    });

    /// <param name="riskOfX">Given a study's true effect.</param>
    public StudyInput[] Counts(double mean, Func<double, double> riskOfX, double riskOfY)
    {
        StudyArm Arm(double risk, int n) => new() { Events = trial.Events(Math.Clamp(risk, 0, 1), n), N = n };

        return Publish(mean, (effect, n) => new() { X = Arm(riskOfX(effect), n), Y = Arm(riskOfY, n) });
    }

    private double[] Scores(int n) => [.. Enumerable.Range(0, n).Select(_ => trial.Score())];

    private StudyInput[] Publish(double mean, Func<double, int, StudyInput> run) =>
        [.. Enumerable.Range(0, kind.Studies).Select(index => run(TrueEffect(mean), SizeOf(index)))];

    private int SizeOf(int study)
    {
        if (kind.HasGiant && study == 0) return GiantSize * trial.N;
        double doublings = 2 * Normal.CDF(0, 1, trial.Score()) - 1;
        return (int)Math.Round(trial.N * Math.Pow(2, doublings));
    }

    /// <param name="Tau">The standard deviation of the true effects.</param>
    private sealed record Kind(string Name, int Studies, double Tau, bool HasGiant = false);
}
