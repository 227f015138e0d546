using System.Buffers;
using System.Runtime.CompilerServices;
using EstimationApi.Hosting;
using EstimationApi.Input;

namespace EstimationApi.Tables;

/// <summary>Bounds the memory and the time that unpacking a file may take, whatever the file declares.</summary>
/// <param name="mostHeld">The bytes that were admitted for it.</param>
internal sealed class UnpackingRoom(long mostHeld, Settings settings, CancellationToken cancellation)
{
    // Pages are unpacked one after another, so together they may be this many times the body limit.
    private const int MostBodies = 8;

    private long held;
    private long unpacked;

    /// <summary>Call this before allocating.</summary>
    public void Take(long bytes)
    {
        if (Interlocked.Add(ref held, bytes) > mostHeld) throw TooMuch();
    }

    public void GiveBack(long bytes) => Interlocked.Add(ref held, -bytes);

    /// <summary>Call this before each step of unpacking, with the bytes that it will make.</summary>
    public void Unpack(long bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        if (bytes < 0) throw ColumnarFile.Damaged();
        if (bytes > settings.MaxBodyBytes) throw TooMuch();
        if (Interlocked.Add(ref unpacked, bytes) > MostBodies * settings.MaxBodyBytes) throw TooMuch();
    }

    private static Contract.RefusalException TooMuch() => Limits.TooLarge(
        "This file unpacks to more than the service can hold. Send only the rows and columns that the analysis needs.");
}

/// <summary>An array that grows as needed, within a file's room. New items hold whatever was there before.</summary>
internal sealed class Scratch<T>(UnpackingRoom room) : IDisposable where T : unmanaged
{
    // The shared pool would keep larger arrays long after their request.
    private const int LargestPooledBytes = 4 << 20;

    public T[] Items { get; private set; } = [];

    /// <summary>The first items, of which those that were there are kept.</summary>
    public ArraySegment<T> Grow(int count)
    {
        if (count > Items.Length) Replace((int)Math.Min(Math.Max(count, 3L * Items.Length / 2), Array.MaxLength));
        return new(Items, 0, count);
    }

    public void Dispose()
    {
        room.GiveBack(BytesOf(Items.Length));
        if (Items.Length > 0 && IsPooled(Items.Length)) ArrayPool<T>.Shared.Return(Items);
        Items = [];
    }

    private static long BytesOf(int count) => (long)count * Unsafe.SizeOf<T>();

    private static bool IsPooled(int count) => BytesOf(count) <= LargestPooledBytes;

    private void Replace(int count)
    {
        room.Take(BytesOf(count));
        T[] larger = IsPooled(count) ? ArrayPool<T>.Shared.Rent(count) : GC.AllocateUninitializedArray<T>(count);
        room.Take(BytesOf(larger.Length - count));
        Items.CopyTo(larger, 0);
        Dispose();
        Items = larger;
    }
}
