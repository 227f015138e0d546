using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// Random numbers that depend only on a seed, a stream and an index in it. Each replicate has its
/// own, so it comes out the same whichever thread draws it.
/// </summary>
/// <remarks>SplitMix64: Steele, Lea and Flood (2014).</remarks>
internal struct RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;
    private const int FractionBits = 52;

    // Marsaglia and Tsang's bound, which accepts most gamma draws without a logarithm.
    private const double Squeeze = 0.0331;

    private ulong state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream(long seed, int stream, int index)
    {
        ulong place = ((ulong)(uint)stream << 32) | (uint)index;
        state = Mix(Mix((ulong)seed + Golden) ^ place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next() => Mix(state += Golden);

    /// <summary>
    /// What <see cref="Next"/> will give, one call a lane, once <paramref name="skipped"/> calls
    /// have been made.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Ahead<T>(int skipped) where T : struct, ILanes<T>
    {
        var bits = T.Repeat(state + (ulong)(skipped + 1) * Golden) + T.Indices * T.Repeat(Golden);
        bits = (bits ^ (bits >> 30)) * T.Repeat(FirstMultiplier);
        bits = (bits ^ (bits >> 27)) * T.Repeat(SecondMultiplier);
        return bits ^ (bits >> 31);
    }

    public void Skip(int calls) => state += (ulong)calls * Golden;

    /// <summary>Strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        long cell = (long)(Next() >> (64 - FractionBits));
        return (cell + 0.5) * (1.0 / (1L << FractionBits));
    }

    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    public double Exponential() => -Math.Log(Uniform());

    /// <summary>By Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            double a = 2 * Uniform() - 1;
            double b = 2 * Uniform() - 1;
            double square = a * a + b * b;
            if (square < 1) return a * Math.Sqrt(-2 * Math.Log(square) / square);
        }
    }

    /// <summary>With scale 1. Marsaglia and Tsang (2000), whose letters these are.</summary>
    public double Gamma(double shape)
    {
        if (shape == 1) return Exponential();
        if (shape < 1) return Gamma(shape + 1) * Math.Pow(Uniform(), 1 / shape);

        double d = shape - 1.0 / 3;
        double c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            double z = Normal();
            double u = Uniform();
            double root = 1 + c * z;
            double v = root * root * root;
            if (v <= 0) continue;
            if (u < 1 - Squeeze * z * z * z * z) return d * v;
            if (Math.Log(u) < z * z / 2 + d * (1 - v + Math.Log(v))) return d * v;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        return bits ^ (bits >> 31);
    }
}
