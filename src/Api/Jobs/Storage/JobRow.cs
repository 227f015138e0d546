namespace EstimationApi.Jobs.Storage;

internal enum JobStatus { Queued, Running, Succeeded, Failed, Cancelled }

/// <summary>A row of estimation_jobs. Times are milliseconds since 1970.</summary>
internal sealed record JobRow
{
    public const string ShortPace = "short";
    public const string LongPace = "long";

    // What a job counts for however small it is. It also bounds the number of rows.
    public const long LeastBytes = 16 << 10;

    public required string Id { get; init; }

    /// <summary>The hash of the key that submitted it; empty where the service is open.</summary>
    public required string Owner { get; init; }

    /// <summary>The analysis's route.</summary>
    public required string Analysis { get; init; }

    public JobStatus Status { get; init; }

    public double Progress { get; init; }

    /// <summary>Runs that began and never showed themselves alive: all but the current one crashed.</summary>
    public int Attempts { get; init; }

    /// <summary>Short jobs and long jobs wait apart.</summary>
    public string Pace { get; init; } = LongPace;

    /// <summary>The hash of the caller's Idempotency-Key.</summary>
    public string? Idempotency { get; init; }

    /// <summary>The hash of the request as it was read; empty without an Idempotency-Key.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>The hash of the request as it was sent; null without a key, and in jobs from before format 3.</summary>
    public string? Sent { get; init; }

    /// <summary>What it counts for against the limit on stored bytes.</summary>
    public required long Bytes { get; init; }

    /// <summary>The W3C traceparent of the request that submitted it.</summary>
    public string? Trace { get; init; }

    public required long Created { get; init; }

    public long? Expires { get; init; }

    /// <summary>The result's warning codes.</summary>
    public string? Warnings { get; init; }

    /// <summary>A problem, as JSON.</summary>
    public string? Error { get; init; }

    public bool IsShort => Pace == ShortPace;

    public bool HasEnded => Status is not (JobStatus.Queued or JobStatus.Running);

    /// <summary>
    /// Whether a submission with this job's key repeats it. An older job has only its route to compare.
    /// </summary>
    public bool IsRepeatedBy(string route, string? sent, string? fingerprint = null) =>
        route == Analysis && (Sent is null || sent == Sent || fingerprint == Fingerprint);
}
