namespace EstimationApi.Workers;

/// <summary>The kinds of work that wait apart, so that a small one never waits for a large one.</summary>
internal enum Lane { SmallCall, LargeCall, ShortJob, LongJob }

/// <summary>One computation's claim to a place and to working memory.</summary>
/// <param name="owner">Stands for the caller's key.</param>
internal sealed class Ticket(Lane lane, string owner, long bytes)
{
    private readonly TaskCompletionSource turn = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Lane Lane => lane;

    public string Owner => owner;

    public long Bytes => bytes;

    /// <summary>
    /// A further step of a call that has computed its answer. It goes first, and a full queue does
    /// not refuse it.
    /// </summary>
    public bool IsLaterStep { get; init; }

    /// <summary>Completes when the work may start.</summary>
    public Task Turn => turn.Task;

    public void Start() => turn.TrySetResult();
}
