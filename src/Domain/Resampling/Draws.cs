using System.Runtime.InteropServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// The resamples of one set of n participants. A resample is how often each was drawn, never a
/// copy of the values. Each call overwrites the array that the last one returned, which is padded
/// with zeros to a whole number of blocks.
/// </summary>
internal sealed class Draws(long seed, int stream, int n)
{
    /// <summary>The replicate that holds everyone once: the data themselves.</summary>
    public const int Original = -1;

    public const int SignsPerWord = 64;
    public const int SignsPerRound = SignsPerWord * Lanes.Count;

    // Below this, seeding the vector generators costs more than they save.
    private const int FewestForPoisson = 64;

    private const double NanosecondsToStart = 10;
    private const double NanosecondsToSeedPoisson = 50;
    private const double NanosecondsPerPoissonCount = 0.13;
    private const double NanosecondsPerWeight = 1.8;

    private readonly byte[] counts = new byte[Padded(n)];
    private PoissonCounts? poisson;
    private double[]? weights;
    private ulong[]? signBits;

    /// <summary>Changing it lets many small samples of one size share this room.</summary>
    public int Stream { get; set; } = stream;

    public static int Padded(int n) =>
        (n + PoissonCounts.Block - 1) / PoissonCounts.Block * PoissonCounts.Block;

    /// <summary>What <see cref="Counts"/> takes. A single draw is about a nanosecond.</summary>
    public static double CountingNanoseconds(int n)
    {
        if (n < FewestForPoisson) return NanosecondsToStart + n;
        double singleDraws = Shortfall(n) * Math.Sqrt(n);
        return NanosecondsToSeedPoisson + singleDraws + NanosecondsPerPoissonCount * n;
    }

    public static double WeighingNanoseconds(int n) => NanosecondsToSeedPoisson + NanosecondsPerWeight * n;

    /// <summary>n draws with replacement.</summary>
    /// <remarks>
    /// Independent Poisson counts that total t are exactly t such draws. So take counts that fall
    /// a little short of n, again if they overshoot, and make the remaining draws one by one.
    /// </remarks>
    public byte[] Counts(int replicate)
    {
        if (replicate == Original)
        {
            counts.AsSpan(0, n).Fill(1);
            return counts;
        }

        var random = new RandomStream(seed, Stream, replicate);
        int drawn = 0;
        if (n < FewestForPoisson)
        {
            counts.AsSpan().Clear();
        }
        else
        {
            do drawn = DrawPoisson(ref random);
            while (drawn > n);
        }

        DrawSingly(n - drawn, random);
        return counts;
    }

    /// <summary>
    /// The Bayesian bootstrap's weights, in proportion: standard exponentials (Rubin 1981).
    /// </summary>
    public double[] Exponentials(int replicate)
    {
        weights ??= new double[counts.Length];
        ExponentialLanes.Fill(weights, n, new RandomStream(seed, Stream, replicate));
        return weights;
    }

    /// <summary>The same, scaled to add up to 1.</summary>
    public double[] Weights(int replicate)
    {
        double[] drawn = Exponentials(replicate);
        double total = 0;
        foreach (double weight in drawn) total += weight;
        Elementwise.Rescale(drawn, factor: 1 / total, shift: 0);
        return drawn;
    }

    /// <summary>
    /// The wild bootstrap's signs, set for minus. Each round of eight words serves its values eight at a
    /// time, one from each word, from the highest bit down.
    /// </summary>
    public ulong[] SignBits(int replicate)
    {
        int rounds = (n + SignsPerRound - 1) / SignsPerRound;
        signBits ??= new ulong[rounds * Lanes.Count];
        var random = new RandomStream(seed, Stream, replicate);
        foreach (ref ulong word in signBits.AsSpan()) word = random.Next();
        return signBits;
    }

    /// <summary>The same, as 1 or −1.</summary>
    public double[] Signs(int replicate)
    {
        weights ??= new double[counts.Length];
        ulong[] words = SignBits(replicate);
        for (int i = 0; i < n; i++)
        {
            ulong word = words[i / SignsPerRound * Lanes.Count + i % Lanes.Count];
            int bitsBefore = i % SignsPerRound / Lanes.Count;
            weights[i] = 1 - 2 * (int)(word << bitsBefore >> (SignsPerWord - 1));
        }
        return weights;
    }

    // The Poisson counts aim this many standard deviations short of n. Fewer would overshoot more often,
    // which costs n, and more would leave more single draws, which cost √n.
    private static double Shortfall(int n) => Math.Max(1.2, 0.17 * int.Log2(n) - 0.5);

    private int DrawPoisson(ref RandomStream random)
    {
        poisson ??= new PoissonCounts(mean: 1 - Shortfall(n) / Math.Sqrt(n));
        int total = poisson.Fill(counts, ref random);
        var padding = counts.AsSpan(n);
        var rest = padding;
        for (; rest.Length >= sizeof(ulong); rest = rest[sizeof(ulong)..])
            total -= (int)((MemoryMarshal.Read<ulong>(rest) * Lanes.OneInEachByte) >> 56);
        foreach (byte count in rest) total -= count;
        padding.Clear();
        return total;
    }

    // Two indices a word, each from 32 bits by a multiplication and a shift (Lemire 2019).
    private unsafe void DrawSingly(int draws, RandomStream random)
    {
        ulong bound = (ulong)n;
        fixed (byte* count = counts)
        {
            for (; draws > 1; draws -= 2)
            {
                ulong bits = random.Next();
                count[((uint)bits * bound) >> 32]++;
                count[((bits >> 32) * bound) >> 32]++;
            }
            if (draws == 1) count[((uint)random.Next() * bound) >> 32]++;
        }
    }
}
