using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Coverage;

/// <summary>What is done to a normal score to make a value.</summary>
internal enum Shape { Normal, Skewed, Tied }

/// <summary>One simulated experiment with n participants a group.</summary>
internal sealed class Trial(Shape shape, int n, int seed, IntervalKind interval = IntervalKind.Auto)
{
    public const int Resamples = 1000;

    private readonly Random random = new(HashSeed(seed));
    private double[]? participants;

    public IntervalOptions Options { get; } = new(interval, ConfidenceLevel.Default, Resamples: Resamples, Seed: seed);

    public Compute Compute { get; } = new();

    public Warnings Warnings { get; } = new();

    /// <param name="shift">Added to the normal scores.</param>
    /// <param name="loading">
    /// How much the scores share with the participants' other measures: two correlate by the product of theirs.
    /// </param>
    public double[] Values(double shift = 0, double loading = 0)
    {
        participants ??= Scores();
        return [.. Scores().Select((own, i) => Shaped(shift + loading * participants[i] + Math.Sqrt(1 - loading * loading) * own))];
    }

    public void NewParticipants() => participants = null;

    /// <summary>x lies <paramref name="shift"/> normal scores above y. Pairs correlate at 0.64.</summary>
    public TwoSamples Samples(bool paired, double shift) =>
        TwoSamples.From(Values(shift, paired ? 0.8 : 0), Values(0, paired ? 0.8 : 0), paired, Warnings);

    /// <summary>The shifts from x to the y of the same rank in its population. A tied x spans many ranks, so it may have several.</summary>
    public IEnumerable<double> ShiftsAt(double x, double shift)
    {
        double[] scores = shape switch
        {
            Shape.Normal => [x],
            Shape.Skewed => [Math.Log(x)],
            _ => [x == -2 ? double.NegativeInfinity : x - 0.649, x == 2 ? double.PositiveInfinity : x + 0.349],
        };
        return scores.Select(score => x - Shaped(score - shift));
    }

    /// <summary>Traces of 25 points, neighbours correlating at 0.8.</summary>
    public double[][] Traces() => [.. Enumerable.Range(0, n).Select(_ =>
    {
        double score = Score();
        return Enumerable.Range(0, 25).Select(_ => Shaped(score = 0.8 * score + 0.6 * Score())).ToArray();
    })];

    /// <summary>The table of two groups whose event rates, in the order of the shapes, are middling, low or high.</summary>
    /// <remarks>A trial without intervals is run for the true values, so it gets the rates exactly.</remarks>
    public double[][] Table(bool differing)
    {
        var (first, second) = shape switch { Shape.Normal => (0.5, 0.3), Shape.Skewed => (0.15, 0.05), _ => (0.9, 0.7) };
        if (interval == IntervalKind.None)
            return [[Math.Round(100 * first), Math.Round(100 * second)], [Math.Round(100 - 100 * first), Math.Round(100 - 100 * second)]];

        double a = Events(first), b = Events(differing ? second : first);
        return [[a, b], [n - a, n - b]];
    }

    // Neighbouring seeds give System.Random related streams.
    private static int HashSeed(int seed) =>
        BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed)));

    private int Events(double rate) => Binomial.Sample(random, rate, n);

    private double Score() => Normal.Sample(random, 0, 1);

    private double[] Scores() => [.. Enumerable.Range(0, n).Select(_ => Score())];

    private double Shaped(double score) => shape switch
    {
        Shape.Normal => score,
        Shape.Skewed => Math.Exp(score),
        _ => Math.Clamp(Math.Round(score + 0.15), -2, 2),
    };
}
