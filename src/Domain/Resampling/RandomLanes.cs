using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>
/// Some of eight random generators, one a lane. Their numbers do not depend on how many run at once.
/// </summary>
/// <remarks>Doty-Humphrey's SFC64, as in NumPy. It needs no multiplication, which AVX2 lacks for whole lanes.</remarks>
internal struct RandomLanes<T> where T : struct, ILanes<T>
{
    private T a;
    private T b;
    private T c;
    private T counter;

    /// <summary>Seeded by the next <see cref="RandomLanes.Seeds"/> numbers of a stream, which it leaves as it is.</summary>
    /// <param name="lane">The first of the eight that this one runs.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomLanes(in RandomStream random, int lane)
    {
        a = random.Ahead<T>(lane);
        b = random.Ahead<T>(Lanes.Count + lane);
        c = random.Ahead<T>(2 * Lanes.Count + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Next()
    {
        counter += T.Repeat(1ul);
        T result = a + b + counter;
        a = b ^ (b >> 11);
        b = c + (c << 3);
        c = c.RotateLeft(24) + result;
        return result;
    }
}

internal static class RandomLanes
{
    /// <summary>Three words for each lane.</summary>
    public const int Seeds = 3 * Lanes.Count;
}
