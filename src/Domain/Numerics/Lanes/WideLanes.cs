using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EstimationApi.Domain.Numerics;

/// <summary>All eight lanes at once, with AVX-512.</summary>
internal readonly unsafe struct WideLanes(Vector512<short> packed) : ILanes<WideLanes>
{
    private readonly Vector512<short> bits = packed;

    public static int Count => Vector512<ulong>.Count;

    public static WideLanes Indices => Of(Vector512<ulong>.Indices);

    private Vector512<ulong> Words => bits.As<short, ulong>();

    private Vector512<double> Numbers => bits.As<short, double>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Repeat(ulong word) => Of(Vector512.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Repeat(double number) => Of(Vector512.Create(number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes Load(void* source) => new(Vector512.Load((short*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(void* target) => bits.Store((short*)target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator +(WideLanes a, WideLanes b) => Of(a.Words + b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator *(WideLanes a, WideLanes b) => Of(a.Words * b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator ^(WideLanes a, WideLanes b) => Of(a.Words ^ b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator &(WideLanes a, WideLanes b) => Of(a.Words & b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator |(WideLanes a, WideLanes b) => Of(a.Words | b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator <<(WideLanes a, int by) => Of(a.Words << by);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static WideLanes operator >>(WideLanes a, int by) => Of(a.Words >> by);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes RotateLeft([ConstantExpected] byte by) => Of(Avx512F.RotateLeft(Words, by));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Exceeds(WideLanes other) => Of(Vector512.GreaterThan(bits.AsSByte(), other.bits.AsSByte()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes At(WideLanes indices) => Of(Avx512BW.Shuffle(bits.AsByte(), indices.bits.AsByte()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes SumOfBytes() => Of(Avx512BW.SumAbsoluteDifferences(bits.AsByte(), Vector512<byte>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes ProductsInPairs(WideLanes other) => Of(Avx512BW.MultiplyAddAdjacent(bits, other.bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Total() => Vector512.Sum(Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Plus(WideLanes other) => Of(Numbers + other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Minus(WideLanes other) => Of(Numbers - other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Times(WideLanes other) => Of(Numbers * other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Over(WideLanes other) => Of(Numbers / other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WideLanes Clamp(WideLanes low, WideLanes high) =>
        Of(Vector512.MinNative(Vector512.MaxNative(Numbers, low.Numbers), high.Numbers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static WideLanes Of<T>(Vector512<T> lanes) => new(lanes.As<T, short>());
}
