using System.Threading.Channels;

namespace EstimationApi.Jobs;

/// <summary>Tells the engine that a job has come or gone, so that another may be due.</summary>
internal sealed class JobBell
{
    // Any number of rings ask for the same one look.
    private readonly Channel<bool> rings = Channel.CreateBounded<bool>(capacity: 1);

    public void Ring() => rings.Writer.TryWrite(true);

    /// <summary>Returns at a ring, after the longest wait, or when the node stops.</summary>
    public async Task WaitAsync(TimeSpan longest, CancellationToken stopping)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        patience.CancelAfter(longest);
        Task ring = rings.Reader.ReadAsync(patience.Token).AsTask();
        await ring.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
