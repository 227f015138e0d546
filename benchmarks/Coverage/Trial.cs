using System.Security.Cryptography;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;
using MathNet.Numerics.Distributions;

namespace EstimationApi.Coverage;

/// <summary>One simulated experiment with n participants a group.</summary>
internal sealed class Trial(Population population, int n, int seed, IntervalKind interval = IntervalKind.Auto, bool textbook = false)
{
    public const int Resamples = 1000;
    public const int TimePoints = 25;
    public const double PairedLoading = 0.8;

    private const double NeighbourCorrelation = 0.8;
    private const double UnequalSpread = 2;
    private const int UnequalSize = 3;

    private readonly Random random = new(HashSeed(seed));
    private double[]? participants;

    public int N => n;

    public Population Population => population;

    public IntervalOptions Options { get; } = new(interval, ConfidenceLevel.Default, Resamples: Resamples, Seed: seed, Textbook: textbook);

    public EffectOptions Effects { get; } = new(Textbook: textbook);

    /// <summary>The mean width of the intervals that <see cref="AllHold"/> judged; NaN if it judged none.</summary>
    public double Width { get; private set; } = double.NaN;

    public Compute Compute { get; } = Compute.Current;

    public Warnings Warnings { get; } = new();

    /// <summary>A simulation has no limit on its values.</summary>
    public Repetition Repetition { get; } = new(int.MaxValue);

    /// <summary>A trial without intervals is run for the true values.</summary>
    public bool SeeksTruth => interval == IntervalKind.None;

    /// <param name="shift">Added to the normal scores.</param>
    /// <param name="loading">
    /// How much the scores share with the participants' other measures: two correlate by the product of theirs.
    /// </param>
    /// <param name="isWider">Whether this is the sample with the larger spread, if spreads are unequal.</param>
    public double[] Values(double shift = 0, double loading = 0, bool isWider = false)
    {
        participants ??= Scores();
        double spread = isWider && population.IsUnequal ? UnequalSpread : 1;
        double Mixed(double own, double shared) => loading * shared + Math.Sqrt(1 - loading * loading) * own;

        var scores = Scores().Zip(participants, Mixed);
        return [.. scores.Select(score => population.Shape(shift + spread * score))];
    }

    /// <summary>A variable to correlate with x. With unequal spreads, its own is larger where x is high.</summary>
    public double[] ValuesBeside(double[] x, double loading)
    {
        double[] values = Values(loading: loading);
        if (!population.IsUnequal) return values;
        return [.. values.Zip(x, (value, other) => other > 0 ? UnequalSpread * value : value)];
    }

    /// <summary>Whether each interval holds its true value; null if the effect is undefined.</summary>
    public bool? AllHold(IntervalEstimate[] intervals, double?[] truths)
    {
        if (intervals is [{ Estimate: null, Lower: null, Upper: null }] || truths.Contains(null)) return null;
        Width = intervals.Average(one => one.Upper - one.Lower ?? double.PositiveInfinity);
        return intervals.Zip(truths, Study.Holds).All(holds => holds);
    }

    public void NewParticipants() => participants = null;

    public TwoSamples OneSample() => TwoSamples.From(Values(), y: null, paired: false, Warnings);

    /// <summary>x lies <paramref name="shift"/> normal scores above y. Pairs' scores correlate at 0.64.</summary>
    public TwoSamples Samples(bool paired, double shift)
    {
        double loading = paired ? PairedLoading : 0;
        int batches = population.IsUnequal && !paired ? UnequalSize : 1;
        double[] x = Values(shift, loading, isWider: true);
        double[] y = [.. Enumerable.Range(0, batches).SelectMany(_ => Values(loading: loading))];
        return TwoSamples.From(x, y, paired, Warnings);
    }

    /// <summary>
    /// Whether a band holds a shift from x to the y of the same rank in its population. A tied x spans
    /// many ranks, so it may have several.
    /// </summary>
    public bool HoldsShiftAt(double x, double shift, IntervalEstimate band)
    {
        double spread = population.IsUnequal ? UnequalSpread : 1;
        double[] scores = [LastScore(value => value < x), LastScore(value => value <= x)];
        double[] shifts = [.. scores.Select(score => x - population.Shape((score - shift) / spread))];
        return !(band.Lower > shifts.Max() + Study.Slack || band.Upper < shifts.Min() - Study.Slack);
    }

    public double[][] Traces() => [.. Enumerable.Range(0, n).Select(_ => Trace())];

    /// <summary>The table of two groups, with the events in its first row.</summary>
    public double[][] Table(bool differing)
    {
        var (first, second) = population.EventRates;
        double[] rates = [first, differing ? second : first];
        double size = SeeksTruth ? 100 : n;
        double[] events = [.. rates.Select(rate => SeeksTruth ? Math.Round(size * rate) : Binomial.Sample(random, rate, n))];
        return [events, [.. events.Select(count => size - count)]];
    }

    public int Events(double rate, int among) => Binomial.Sample(random, rate, among);

    public double Score() => Normal.Sample(random, 0, 1);

    // Neighbouring seeds give System.Random related streams.
    private static int HashSeed(int seed) => BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(seed)));

    private double[] Scores() => [.. Enumerable.Range(0, n).Select(_ => Score())];

    private double[] Trace()
    {
        double novelty = Math.Sqrt(1 - NeighbourCorrelation * NeighbourCorrelation);
        var trace = new double[TimePoints];
        double score = Score();
        for (int t = 0; t < trace.Length; t++)
        {
            score = NeighbourCorrelation * score + novelty * Score();
            trace[t] = population.Shape(score);
        }
        return trace;
    }

    // The highest score whose value passes, by bisection.
    private double LastScore(Func<double, bool> passes)
    {
        double low = -12;
        double high = 12;
        while (high - low > 1e-11)
        {
            double middle = (low + high) / 2;
            if (passes(population.Shape(middle))) low = middle;
            else high = middle;
        }
        return low;
    }
}
