using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Bounds the bytes that requests hold outside their computation: bodies, the data read from them, and answers being sent.
/// </summary>
internal sealed class RequestMemory
{
    private readonly Lock counting = new();
    private readonly long total;
    private long used;

    public RequestMemory(Settings settings, Telemetry telemetry)
    {
        total = Megabytes.ToBytes(settings.TotalRequestMegabytes);
        telemetry.Meter.CreateObservableUpDownCounter(
            "estimation.requests.memory", () => used, "By", "Bytes held by requests in progress.");
    }

    /// <summary>No request counts for more, so the largest still fits when it is alone.</summary>
    private long MostCounted => total / 4 * 3;

    /// <summary>One request's share, given back when it is disposed.</summary>
    public Share NewShare() => new(this);

    /// <summary>Large requests leave the last eighth to small ones.</summary>
    private long LimitFor(long bytes)
    {
        bool isSmall = bytes <= total / 64;
        return isSmall ? total : total / 8 * 7;
    }

    internal sealed class Share(RequestMemory memory) : IDisposable
    {
        private long held;

        /// <summary>Asks for room before it is taken.</summary>
        /// <exception cref="RefusalException">There is none.</exception>
        public void Reserve(long bytes)
        {
            long limit = memory.LimitFor(bytes);
            bytes = Math.Min(bytes, memory.MostCounted);
            lock (memory.counting)
            {
                if (bytes > held && memory.used - held + bytes > limit)
                    throw RefusalException.Busy("The service is holding as much data as it can. Try again shortly.");
                Hold(bytes);
            }
        }

        /// <summary>Counts what is already taken.</summary>
        public void Hold(long bytes)
        {
            lock (memory.counting)
            {
                memory.used += bytes - held;
                held = bytes;
            }
        }

        public void Dispose() => Hold(0);
    }
}
