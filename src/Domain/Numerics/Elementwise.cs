using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EstimationApi.Domain.Numerics;

/// <summary>Steps over every replicate. Each value is worked alone, so the vectors' width cannot change it.</summary>
internal static class Elementwise
{
    public const int BitsInMask = 64;

    private static int Width => Vector<double>.Count;

    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        var areFinite = Vector<double>.AllBitsSet;
        foreach (var some in InVectors(values)) areFinite &= Vector.IsFinite(some);
        foreach (double value in AfterVectors(values))
            if (!double.IsFinite(value)) return false;
        return Vector.AllWhereAllBitsSet(areFinite);
    }

    /// <summary>A bit for each of the first 64 values, set where sign·value is at most the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MaskAtMost(ReadOnlySpan<double> values, double sign, double limit)
    {
        ulong mask = 0;
        int place = 0;
        foreach (var some in MemoryMarshal.Cast<double, Vector256<double>>(values[..BitsInMask]))
        {
            var passed = Vector256.LessThanOrEqual(some * sign, Vector256.Create(limit));
            mask |= (ulong)passed.ExtractMostSignificantBits() << place;
            place += Vector256<double>.Count;
        }
        return mask;
    }

    /// <summary>How many values have value − origin below the limit.</summary>
    public static int CountBelow(ReadOnlySpan<double> values, double origin, double limit)
    {
        // A lane that passes holds −1.
        var passed = Vector<long>.Zero;
        foreach (var some in InVectors(values))
            passed += Vector.LessThan(some - Vector.Create(origin), Vector.Create(limit));
        int count = (int)-Vector.Sum(passed);
        foreach (double value in AfterVectors(values)) count += value - origin < limit ? 1 : 0;
        return count;
    }

    /// <summary>Without clearing the new array first.</summary>
    public static double[] Copy(double[] values)
    {
        double[] copy = GC.AllocateUninitializedArray<double>(values.Length);
        values.CopyTo(copy, 0);
        return copy;
    }

    public static double[] Differences(double[] first, double[] second)
    {
        double[] differences = GC.AllocateUninitializedArray<double>(first.Length);
        int i = 0;
        for (; i <= first.Length - Width; i += Width)
            (new Vector<double>(first, i) - new Vector<double>(second, i)).CopyTo(differences, i);
        for (; i < first.Length; i++) differences[i] = first[i] - second[i];
        return differences;
    }

    public static void Rescale(Span<double> values, double factor, double shift)
    {
        foreach (ref var some in MemoryMarshal.Cast<double, Vector<double>>(values))
            some = some * factor + Vector.Create(shift);
        foreach (ref double value in values[^(values.Length % Width)..]) value = value * factor + shift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> InVectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<double> AfterVectors(ReadOnlySpan<double> values) => values[^(values.Length % Width)..];
}
