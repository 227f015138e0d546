using System.Buffers;
using EstimationApi.Contract;
using EstimationApi.Domain.Inputs;
using EstimationApi.Hosting;
using EstimationApi.Workers;

namespace EstimationApi.Input;

/// <summary>A request's body in memory, decompressed and within the size limit.</summary>
internal sealed class Body : IDisposable
{
    // The shared pool would keep larger arrays long after their request.
    private const int LargestPooled = 1 << 20;

    private byte[] buffer = [];
    private int length;

    public ArraySegment<byte> Bytes => new(buffer, 0, length);

    /// <param name="share">Asked for room before each larger buffer, and left with enough for the data that the body may hold.</param>
    public static async Task<Body> ReadAsync(HttpRequest request, Settings settings, RequestMemory.Share share)
    {
        if (request.ContentLength > settings.MaxBodyBytes) throw TooLarge(settings);

        // The server removes this header when it knows how to decompress the body.
        if (request.Headers.ContentEncoding.ToString() is not ("" or "identity"))
            throw new RefusalException(StatusCodes.Status415UnsupportedMediaType, "Content-Encoding may be gzip, br or deflate.");

        var body = new Body();
        do
        {
            if (body.length > settings.MaxBodyBytes) throw TooLarge(settings);
            if (body.length < body.buffer.Length) continue;

            // One byte more than the body needs, so that the read that finds its end has somewhere to go.
            long size = body.length == 0 ? (request.ContentLength ?? 4096) + 1 : 2L * body.length;
            if (size > settings.MaxBodyBytes) size = settings.MaxBodyBytes + 1;
            share.Reserve(body.length + size + DataBytes(size, settings));
            body.MoveTo((int)size);
        }
        while (await body.ReadMoreAsync(request));
        return body;
    }

    /// <summary>About the most that the data read from a body can take: "1," is two bytes, and becomes a number and its copy.</summary>
    public static long DataBytes(long bodyBytes, Settings settings) => 16 * Math.Min(bodyBytes / 2, settings.MaxValues);

    public void Dispose()
    {
        if (buffer.Length is > 0 and <= LargestPooled) ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
    }

    private async ValueTask<bool> ReadMoreAsync(HttpRequest request)
    {
        try
        {
            int read = await request.Body.ReadAsync(buffer.AsMemory(length), request.HttpContext.RequestAborted);
            length += read;
            return read > 0;
        }
        catch (Exception fault) when (fault is InvalidDataException or InvalidOperationException)
        {
            throw new InputException("body", "The body is damaged or cut short, or is not compressed as Content-Encoding says.");
        }
    }

    private void MoveTo(int size)
    {
        byte[] larger = size <= LargestPooled ? ArrayPool<byte>.Shared.Rent(size) : GC.AllocateUninitializedArray<byte>(size);
        Bytes.CopyTo(larger);
        Dispose();
        buffer = larger;
    }

    private static RefusalException TooLarge(Settings settings) =>
        new(StatusCodes.Status413PayloadTooLarge, $"A request's body may be at most {settings.MaxBodyMegabytes} MB, once decompressed.");
}
