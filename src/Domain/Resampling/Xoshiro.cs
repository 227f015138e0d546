using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// Some of eight xoshiro256++ generators (Blackman and Vigna 2021), one a lane. Their numbers do not
/// depend on how many run at once.
/// </summary>
internal struct Xoshiro<T> where T : struct, ILanes<T>
{
    private T s0;
    private T s1;
    private T s2;
    private T s3;

    /// <summary>Seeded by the next <see cref="Xoshiro.Seeds"/> numbers of a stream, which it leaves as it is.</summary>
    /// <param name="lane">The first of the eight that this one runs.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xoshiro(in RandomStream random, int lane)
    {
        s0 = random.Ahead<T>(lane);
        s1 = random.Ahead<T>(Lanes.Count + lane);
        s2 = random.Ahead<T>(2 * Lanes.Count + lane);
        s3 = random.Ahead<T>(3 * Lanes.Count + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        T result = (s0 + s3).RotateLeft(23) + s0;
        T shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = s3.RotateLeft(45);
        return result;
    }
}

internal static class Xoshiro
{
    /// <summary>Four words of state for each lane.</summary>
    public const int Seeds = 4 * Lanes.Count;
}
