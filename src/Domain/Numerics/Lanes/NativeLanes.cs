using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EstimationApi.Domain.Numerics;

/// <summary>Four lanes with AVX2, and two with SSE or on Arm.</summary>
internal readonly unsafe struct NativeLanes(Vector<short> packed) : ILanes<NativeLanes>
{
    private readonly Vector<short> bits = packed;

    public static int Count => Vector<ulong>.Count;

    public static NativeLanes Indices => Of(Vector<ulong>.Indices);

    private static bool HasFourLanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Avx2.IsSupported && Vector<ulong>.Count == 4;
    }

    private Vector<byte> Bytes => bits.As<short, byte>();

    private Vector<ulong> Words => bits.As<short, ulong>();

    private Vector<double> Numbers => bits.As<short, double>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Repeat(ulong word) => Of(Vector.Create(word));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Repeat(double number) => Of(Vector.Create(number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes Load(void* source) => new(Vector.Load((short*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(void* target) => bits.Store((short*)target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator +(NativeLanes a, NativeLanes b) => Of(a.Words + b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator *(NativeLanes a, NativeLanes b) => Of(a.Words * b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator ^(NativeLanes a, NativeLanes b) => Of(a.Words ^ b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator &(NativeLanes a, NativeLanes b) => Of(a.Words & b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator |(NativeLanes a, NativeLanes b) => Of(a.Words | b.Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator <<(NativeLanes a, int by) => Of(a.Words << by);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NativeLanes operator >>(NativeLanes a, int by) => Of(a.Words >> by);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes RotateLeft([ConstantExpected] byte by) => (this << by) | (this >> (64 - by));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Exceeds(NativeLanes other) =>
        Of(Vector.GreaterThan(bits.As<short, sbyte>(), other.bits.As<short, sbyte>()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes At(NativeLanes indices) => HasFourLanes
        ? Of(Avx2.Shuffle(Bytes.AsVector256(), indices.Bytes.AsVector256()).AsVector())
        : Of(Vector128.ShuffleNative(Bytes.AsVector128(), indices.Bytes.AsVector128()).AsVector());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes SumOfBytes() => HasFourLanes
        ? Of(Avx2.SumAbsoluteDifferences(Bytes.AsVector256(), Vector256<byte>.Zero).AsVector())
        : (this * Repeat(Lanes.OneInEachByte)) >> 56;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes ProductsInPairs(NativeLanes other)
    {
        if (HasFourLanes) return Of(Avx2.MultiplyAddAdjacent(bits.AsVector256(), other.bits.AsVector256()).AsVector());
        var a = bits.As<short, uint>();
        var b = other.bits.As<short, uint>();
        var lowPart = new Vector<uint>(ushort.MaxValue);
        return Of((a & lowPart) * (b & lowPart) + (a >> 16) * (b >> 16));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Total() => Vector.Sum(Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Plus(NativeLanes other) => Of(Numbers + other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Minus(NativeLanes other) => Of(Numbers - other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Times(NativeLanes other) => Of(Numbers * other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Over(NativeLanes other) => Of(Numbers / other.Numbers);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NativeLanes Clamp(NativeLanes low, NativeLanes high) =>
        Of(Vector.MinNative(Vector.MaxNative(Numbers, low.Numbers), high.Numbers));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static NativeLanes Of<T>(Vector<T> lanes) => new(lanes.As<T, short>());
}
