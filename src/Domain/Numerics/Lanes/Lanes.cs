using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EstimationApi.Domain.Numerics;

internal static class Lanes
{
    public const int Count = 8;

    /// <summary>A word times this has its bytes' running totals as its bytes.</summary>
    public const ulong OneInEachByte = 0x0101010101010101;

    public static bool AreWide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated && Avx512BW.IsSupported;
    }

    /// <summary>Adds eight lanes in one fixed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe double Total(double* lanes)
    {
        double even = lanes[0] + lanes[4] + (lanes[2] + lanes[6]);
        double odd = lanes[1] + lanes[5] + (lanes[3] + lanes[7]);
        return even + odd;
    }
}
