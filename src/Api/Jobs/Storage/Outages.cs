using System.Data.Common;
using System.Net.Sockets;

namespace EstimationApi.Jobs.Storage;

/// <summary>The faults that time may mend.</summary>
internal static class Outages
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);

    /// <summary>Whether this is the database being down, full or overwhelmed.</summary>
    public static bool IsOfTheStore(Exception fault) =>
        fault is DbException or TimeoutException or SocketException;

    public static bool IsOutOfMemory(Exception fault) => fault.GetBaseException() is OutOfMemoryException;

    public static bool MayPass(Exception fault) => IsOfTheStore(fault) || IsOutOfMemory(fault);

    /// <summary>Tries until it works, so that an outage costs a job neither its result nor an attempt.</summary>
    public static async Task<T> OutlastAsync<T>(Func<Task<T>> use, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await use();
            }
            catch (Exception fault) when (MayPass(fault))
            {
                await Task.Delay(RetryInterval, cancellation);
            }
        }
    }
}
