using System.Buffers;
using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Input;

/// <summary>A request's body in memory, within the size limit.</summary>
internal sealed class Body : IDisposable
{
    private byte[] buffer = ArrayPool<byte>.Shared.Rent(4096);
    private int length;

    public ArraySegment<byte> Bytes => new(buffer, 0, length);

    public static async Task<Body> ReadAsync(HttpRequest request, Settings settings)
    {
        if (request.ContentLength > settings.MaxBodyBytes) throw TooLarge(settings);
        var body = new Body();
        while (await request.Body.ReadAsync(body.FreeSpace(), request.HttpContext.RequestAborted) is > 0 and var read)
        {
            body.length += read;
            if (body.length > settings.MaxBodyBytes) throw TooLarge(settings);
        }
        return body;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(buffer);

    private Memory<byte> FreeSpace()
    {
        if (length == buffer.Length)
        {
            byte[] larger = ArrayPool<byte>.Shared.Rent(2 * length);
            buffer.CopyTo(larger, 0);
            ArrayPool<byte>.Shared.Return(buffer);
            buffer = larger;
        }
        return buffer.AsMemory(length);
    }

    private static RefusalException TooLarge(Settings settings) =>
        new(StatusCodes.Status413PayloadTooLarge, $"A request's body may be at most {settings.MaxBodyMegabytes} MB.");
}
