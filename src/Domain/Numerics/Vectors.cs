namespace EstimationApi.Domain.Numerics;

/// <summary>Sums over vectors of any magnitude, in one fixed order on any hardware.</summary>
internal static class Vectors
{
    /// <summary>For vectors whose products neither overflow nor vanish.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        // Four sums, so that an addition need not wait for the one before it.
        double first = 0, second = 0, third = 0, fourth = 0;
        int i = 0;
        for (; i + 4 <= a.Length; i += 4)
        {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < a.Length; i++) first += a[i] * b[i];
        return first + second + (third + fourth);
    }

    /// <summary>√Σv², without overflow or underflow on the way.</summary>
    public static double Length(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double value in vector) largest = double.MaxNative(largest, Math.Abs(value));

        double scale = 1 / Moments.UnitFor(largest);
        double squares = 0;
        foreach (double value in vector) squares += value * scale * (value * scale);
        return Math.Sqrt(squares) / scale;
    }

    /// <summary>Of the angle between two vectors; 0 if either has no length.</summary>
    public static double Cosine(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double lengthOfA = Length(a);
        double lengthOfB = Length(b);
        if (lengthOfA == 0 || lengthOfB == 0) return 0;

        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] / lengthOfA * (b[i] / lengthOfB);
        return Math.Clamp(sum, -1, 1);
    }
}
