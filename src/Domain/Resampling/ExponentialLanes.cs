using System.Runtime.CompilerServices;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

/// <summary>Standard exponential variates, −ln U, a vector at a time.</summary>
/// <remarks>
/// The framework's vector logarithm has other digits on other hardware. Here U = 2ᵏ·m with m within
/// √2 of 1, and ln m = 2·atanh(s) for s = (m − 1)/(m + 1), by its series. The relative error is under 2e-12.
/// </remarks>
internal static class ExponentialLanes
{
    private const int FractionBits = 52;
    private const ulong Fraction = (1ul << FractionBits) - 1;
    private const ulong BitsOfOne = 0x3FF0000000000000;
    private const ulong BitsOfRootHalf = 0x3FE6A09E667F3BCD;
    private const double ExponentBias = 1023;
    private const double TwoTo52 = 1L << FractionBits;
    private const double LogOfTwo = 0.6931471805599453;

    // Taken from a number between 1 and 2, it leaves one that is neither 0 nor 1.
    private const double JustUnderOne = 1 - 0.5 / TwoTo52;

    /// <summary>Fills the first n places. The rest, up to a multiple of eight, become 0.</summary>
    public static void Fill(double[] variates, int n, in RandomStream random)
    {
        if (Lanes.AreWide) Fill<WideLanes>(variates, n, random);
        else Fill<NativeLanes>(variates, n, random);
        variates.AsSpan(n).Clear();
    }

    private static unsafe void Fill<T>(double[] variates, int n, in RandomStream random) where T : struct, ILanes<T>
    {
        int length = (n + Lanes.Count - 1) / Lanes.Count * Lanes.Count;
        fixed (double* target = variates.AsSpan(0, length))
        {
            for (int lane = 0; lane < Lanes.Count; lane += T.Count)
            {
                var generator = new RandomLanes<T>(random, lane);
                for (nint i = lane; i < length; i += Lanes.Count)
                {
                    T fromOneToTwo = (generator.Next() >> (64 - FractionBits)) | T.Repeat(BitsOfOne);
                    fromOneToTwo.Minus(T.Repeat(JustUnderOne)).Store(target + i);
                }
            }
            for (nint i = 0; i < length; i += T.Count) NegativeLog(T.Load(target + i)).Store(target + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T NegativeLog<T>(T uniform) where T : struct, ILanes<T>
    {
        // Shifted so that the exponent steps at √½ in place of 1.
        T shifted = uniform + T.Repeat(BitsOfOne - BitsOfRootHalf);
        T minusK = T.Repeat(TwoTo52 + ExponentBias).Minus((shifted >> FractionBits) | T.Repeat(TwoTo52));
        T m = (shifted & T.Repeat(Fraction)) + T.Repeat(BitsOfRootHalf);

        T s = m.Minus(T.Repeat(1.0)).Over(m.Plus(T.Repeat(1.0)));
        T square = s.Times(s);
        T series = square.Times(T.Repeat(2.0 / 13)).Plus(T.Repeat(2.0 / 11));
        series = series.Times(square).Plus(T.Repeat(2.0 / 9));
        series = series.Times(square).Plus(T.Repeat(2.0 / 7));
        series = series.Times(square).Plus(T.Repeat(2.0 / 5));
        series = series.Times(square).Plus(T.Repeat(2.0 / 3));
        series = series.Times(square).Plus(T.Repeat(2.0));
        return minusK.Times(T.Repeat(LogOfTwo)).Minus(s.Times(series));
    }
}
