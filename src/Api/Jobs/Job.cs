using System.Text.Json;
using EstimationApi.Contract;
using EstimationApi.Jobs.Storage;

namespace EstimationApi.Jobs;

/// <summary>An analysis that runs in the background.</summary>
internal sealed record Job
{
    /// <summary>Names the job in its routes. It cannot be guessed.</summary>
    public required string Id { get; init; }

    /// <summary>Where the job stands. Succeeded, failed and cancelled are final.</summary>
    public required JobStatus Status { get; init; }

    /// <summary>The share of the work done, from 0 to 1.</summary>
    public required double Progress { get; init; }

    /// <summary>Where to get the result, in any format, once the job has succeeded.</summary>
    public required string ResultUrl { get; init; }

    /// <summary>Why the job failed; null unless it did.</summary>
    public Problem? Error { get; init; }

    /// <summary>When the job was accepted.</summary>
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>When the job and its result will be deleted; null until it ends.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }

    /// <param name="prefix">With which the service's addresses begin, for this caller.</param>
    public static Job From(JobRow row, PathString prefix) => new()
    {
        Id = row.Id,
        Status = row.Status,
        Progress = row.Progress,
        ResultUrl = $"{prefix}/v1/{row.Analysis}/jobs/{row.Id}/result",
        Error = row.Error is null ? null : JsonSerializer.Deserialize<Problem>(row.Error, Wire.Options),
        CreatedAt = TimeOf(row.Created),
        ExpiresAt = row.Expires is { } expires ? TimeOf(expires) : null,
    };

    private static DateTimeOffset TimeOf(long stored) => DateTimeOffset.FromUnixTimeMilliseconds(stored);
}
