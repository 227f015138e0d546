using System.Numerics;

namespace EstimationApi.Domain.Numerics;

/// <summary>Steps over every replicate. Each value is worked alone, so the vectors' width cannot change it.</summary>
internal static class Elementwise
{
    private static int Width => Vector<double>.Count;

    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        for (; values.Length >= Width; values = values[Width..])
            if (!Vector.AllWhereAllBitsSet(Vector.IsFinite(new Vector<double>(values)))) return false;
        foreach (double value in values)
            if (!double.IsFinite(value)) return false;
        return true;
    }

    /// <summary>How many values have value − origin below the limit.</summary>
    public static int CountBelow(ReadOnlySpan<double> values, double origin, double limit)
    {
        // A lane that passes holds −1.
        var passed = Vector<long>.Zero;
        for (; values.Length >= Width; values = values[Width..])
            passed += Vector.LessThan(new Vector<double>(values) - Vector.Create(origin), Vector.Create(limit));
        int count = (int)-Vector.Sum(passed);
        foreach (double value in values) count += value - origin < limit ? 1 : 0;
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
        for (; values.Length >= Width; values = values[Width..])
            (new Vector<double>(values) * factor + Vector.Create(shift)).CopyTo(values);
        foreach (ref double value in values) value = value * factor + shift;
    }
}
