namespace EstimationApi.Domain.Numerics;

/// <summary>A vector that straddles two cache lines takes twice as long to read.</summary>
internal static class CacheLines
{
    public const int Bytes = 64;

    /// <summary>The index of the first item that starts a line, where the array lies now.</summary>
    public static unsafe int FirstIn<T>(T[] items) where T : unmanaged
    {
        fixed (T* start = items) return (int)(-(nint)start & (Bytes - 1)) / sizeof(T);
    }

    /// <summary>Zeros that start on a cache line, and are pinned there.</summary>
    public static ArraySegment<double> Aligned(int length)
    {
        double[] room = GC.AllocateArray<double>(length + Bytes / sizeof(double), pinned: true);
        return new(room, FirstIn(room), length);
    }
}
