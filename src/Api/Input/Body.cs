using System.Buffers;
using System.IO.Compression;
using EstimationApi.Contract;
using EstimationApi.Domain.Reporting;
using EstimationApi.Hosting;
using EstimationApi.Workers;

namespace EstimationApi.Input;

/// <summary>A request's body in memory, decompressed and within the size limit.</summary>
internal sealed class Body : IDisposable
{
    // The shared pool would keep larger arrays long after their request.
    private const int LargestPooled = 1 << 20;

    private const int SmallestBuffer = 16 << 10;

    // Each buffer is this many times the last, so all the copying adds only a third.
    private const int Growth = 4;

    // An upload has stalled when MaxStallSeconds bring less than one part in this many of it.
    private const int PartsOfAnUpload = 1000;

    private byte[] buffer = [];
    private int length;

    // What the request holds besides: the body that this one is unpacked from.
    private int packedBytes;

    public ArraySegment<byte> Bytes => new(buffer, 0, length);

    /// <param name="share">
    /// Asked for room as the body arrives, and at last for the data that it may hold.
    /// </param>
    public static async Task<Body> ReadAsync(
        HttpRequest request, Settings settings, RequestMemory.Share share)
    {
        if (request.ContentLength > settings.MaxBodyBytes) throw TooLarge(settings);

        // The server removes this header when it knows how to decompress the body.
        if (request.Headers.ContentEncoding.ToString() is not ("" or "identity"))
        {
            throw new RefusalException(
                StatusCodes.Status415UnsupportedMediaType,
                "Content-Encoding may be gzip, br or deflate.");
        }

        var body = new Body();
        try
        {
            await body.ReceiveAsync(request.Body, request.ContentLength ?? 0, settings, share, request.HttpContext.RequestAborted);
        }
        catch (OperationCanceledException)
            when (!request.HttpContext.RequestAborted.IsCancellationRequested)
        {
            request.HttpContext.Response.Headers.Connection = "close";
            throw Stalled(body.length);
        }
        catch (RefusalException)
        {
            // Its share has been given back, so the buffer must go too.
            body.Dispose();
            throw;
        }
        share.Reserve(body.buffer.Length + DataBytes(body.length, settings));
        return body;
    }

    /// <summary>The contents of a .gz file that this body holds, within the same limit; null for any other file.</summary>
    public async Task<Body?> UnpackAsync(
        ArraySegment<byte> file, Settings settings, RequestMemory.Share share, CancellationToken aborted)
    {
        if (file.AsSpan() is not [0x1F, 0x8B, ..]) return null;
        await using var gzip = new GZipStream(new MemoryStream(file.Array!, file.Offset, file.Count), CompressionMode.Decompress);
        var contents = new Body { packedBytes = buffer.Length };
        try
        {
            await contents.ReceiveAsync(gzip, declared: 0, settings, share, aborted);
            share.Reserve(buffer.Length + contents.buffer.Length + DataBytes(contents.length, settings));
            return contents;
        }
        catch
        {
            contents.Dispose();
            throw;
        }
    }

    /// <summary>
    /// About the most that the data read from a body can take: "1," is two bytes, and becomes a
    /// number and its copy.
    /// </summary>
    public static long DataBytes(long bodyBytes, Settings settings) =>
        2 * sizeof(double) * Math.Min(bodyBytes / 2, settings.MaxValues);

    public void Dispose()
    {
        if (buffer.Length is > 0 and <= LargestPooled) ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    private async Task ReceiveAsync(
        Stream source, long declared, Settings settings, RequestMemory.Share share, CancellationToken aborted)
    {
        using var stall = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        long nextMilestone = 0;
        do
        {
            if (length > settings.MaxBodyBytes) throw TooLarge(settings);
            if (length == buffer.Length) Grow(NextSize(declared, settings), share);
            if (length >= nextMilestone)
            {
                nextMilestone = length + 1 + Math.Max(declared, length) / PartsOfAnUpload;
                stall.CancelAfter(TimeSpan.FromSeconds(settings.MaxStallSeconds));
            }
        }
        while (await ReadMoreAsync(source, stall.Token));
    }

    /// <summary>Follows what has arrived, whatever was declared, in steps that end at the declared length.</summary>
    private int NextSize(long declared, Settings settings)
    {
        // One byte more than the body needs, so that the read that finds its end has somewhere to go.
        long size = declared + 1;
        if (declared > 0 && size > length)
        {
            while (size / Growth > Math.Max(length + length / 2, SmallestBuffer)) size /= Growth;
            return (int)size;
        }

        // A compressed or chunked body does not say how long it is.
        size = Math.Max(SmallestBuffer, 2L * length);
        return (int)(size < settings.MaxBodyBytes ? size : settings.MaxBodyBytes + 1);
    }

    private void Grow(int size, RequestMemory.Share share)
    {
        share.Reserve((long)packedBytes + length + size);
        byte[] larger = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : AllocateLarge(size);
        Bytes.CopyTo(larger);
        Dispose();
        buffer = larger;
        share.Reserve((long)packedBytes + size);
    }

    // Many uploads that grew and were refused can leave the heap's free room in pieces.
    private static byte[] AllocateLarge(int size)
    {
        try
        {
            return GC.AllocateUninitializedArray<byte>(size);
        }
        catch (OutOfMemoryException)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return GC.AllocateUninitializedArray<byte>(size);
        }
    }

    private async ValueTask<bool> ReadMoreAsync(Stream source, CancellationToken cancellation)
    {
        try
        {
            int read = await source.ReadAsync(buffer.AsMemory(length), cancellation);
            length += read;
            return read > 0;
        }
        catch (Exception fault) when (fault is InvalidDataException or InvalidOperationException)
        {
            throw new InputException("body", packedBytes > 0
                ? "This .gz file is damaged or cut short. Compress the table again, or send it plain."
                : "The body is damaged or cut short, or is not compressed as Content-Encoding says.");
        }
    }

    private static RefusalException TooLarge(Settings settings) => new(
        StatusCodes.Status413PayloadTooLarge,
        $"A request's body may be at most {settings.MaxBodyMegabytes} MB, once decompressed.");

    private static RefusalException Stalled(int received) => new(
        StatusCodes.Status408RequestTimeout,
        FormattableString.Invariant($"The upload stalled after {received:N0} bytes. Send it again."));
}
