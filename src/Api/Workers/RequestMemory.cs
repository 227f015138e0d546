using EstimationApi.Contract;
using EstimationApi.Hosting;

namespace EstimationApi.Workers;

/// <summary>
/// Bounds the bytes that requests hold outside their computation: bodies, the data read from them,
/// and answers being sent.
/// </summary>
internal sealed class RequestMemory
{
    // Large requests leave the last eighth to small ones, both of the whole and of a key's room.
    private const double SevenEighths = 0.875;

    private readonly Lock counting = new();
    private readonly Dictionary<string, long> usedByOwner = [];
    private readonly FairShare largeShare;
    private readonly FairShare smallShare;
    private readonly long total;
    private long used;

    public RequestMemory(Settings settings, Telemetry telemetry)
    {
        total = Megabytes.ToBytes(settings.TotalRequestMegabytes);
        largeShare = new(settings);
        smallShare = new(settings, portion: SevenEighths);
        telemetry.Meter.CreateObservableUpDownCounter(
            "estimation.requests.memory", () => used, "By", "Bytes held by requests in progress.");
    }

    private long LargestSmallRequest => total / 64;

    /// <summary>No request counts for more, so the largest still fits when it is alone.</summary>
    private long MostCounted => total / 4 * 3;

    /// <summary>One request's share, given back when it is disposed.</summary>
    public Share NewShare(HttpContext context) => new(this, ApiKeys.OwnerOf(context));

    private bool HasRoom(string owner, long bytes)
    {
        long own = usedByOwner.GetValueOrDefault(owner);
        var usage = new Usage(own, Others: used - own);
        if (bytes <= LargestSmallRequest) return smallShare.Allows(usage, bytes, total);
        return largeShare.Allows(usage, bytes, (long)(total * SevenEighths));
    }

    private void Count(string owner, long bytes)
    {
        used += bytes;
        usedByOwner[owner] = usedByOwner.GetValueOrDefault(owner) + bytes;
    }

    internal sealed class Share(RequestMemory memory, string owner) : IDisposable
    {
        private long held;

        /// <summary>Asks for room before it is taken, in place of what the request holds.</summary>
        /// <exception cref="RefusalException">There is none.</exception>
        public void Reserve(long bytes)
        {
            bytes = Math.Min(bytes, memory.MostCounted);
            lock (memory.counting)
            {
                bool grows = bytes > held;

                // A refused request lets go at once, so that of many that grow together one is left.
                Hold(0);
                if (grows && !memory.HasRoom(owner, bytes)) throw NoRoom();
                Hold(bytes);
            }
        }

        /// <summary>Counts what is already taken.</summary>
        public void Hold(long bytes)
        {
            lock (memory.counting)
            {
                memory.Count(owner, bytes - held);
                held = bytes;
            }
        }

        public void Dispose() => Hold(0);

        private static RefusalException NoRoom() => RefusalException.Busy(
            "The service is holding as much data as it can for this caller. Try again shortly.");
    }
}
