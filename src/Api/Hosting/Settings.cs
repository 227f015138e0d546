using System.ComponentModel.DataAnnotations;

namespace EstimationApi.Hosting;

/// <summary>The settings under <c>Estimation:</c>, which docs/operating.md explains.</summary>
internal sealed record Settings
{
    private const int Day = 86_400;

    [Range(1, 1024)]
    public int Workers { get; init; } = Environment.ProcessorCount;

    public string? DataDirectory { get; init; }

    public string[] ApiKeys { get; init; } = [];

    public string[] AllowedOrigins { get; init; } = [];

    [Range(1, int.MaxValue)]
    public int MaxRequestsPerMinute { get; init; } = 6000;

    [Range(1, 1024)]
    public int MaxBodyMegabytes { get; init; } = 128;

    [Range(1, 200_000_000)]
    public int MaxValues { get; init; } = 5_000_000;

    [Range(1, 100_000)]
    public int MaxGroups { get; init; } = 200;

    [Range(1, 100_000)]
    public int MaxLabelLength { get; init; } = 200;

    [Range(1, 256)]
    public int MaxJsonDepth { get; init; } = 16;

    /// <summary>Of <c>probabilities</c> and every other list that is not data.</summary>
    [Range(1, 1_000_000)]
    public int MaxListLength { get; init; } = 1000;

    [Range(0d, Day, MinimumIsExclusive = true)]
    public double MaxCallSeconds { get; init; } = 30;

    [Range(0d, 30 * Day, MinimumIsExclusive = true)]
    public double MaxJobSeconds { get; init; } = 3600;

    [Range(1, 1_000_000)]
    public int MaxMemoryMegabytes { get; init; } = 512;

    [Range(1, 900)]
    public int MaxAnswerMegabytes { get; init; } = 64;

    /// <summary>The working memory of all large computations together.</summary>
    [Range(1, 100_000_000)]
    public int TotalMemoryMegabytes { get; init; } = AvailableMegabytes / 2;

    /// <summary>The bodies, data and answers that all requests in progress hold together.</summary>
    [Range(1, 100_000_000)]
    public int TotalRequestMegabytes { get; init; } = AvailableMegabytes / 4;

    [Range(0, 100_000)]
    public int MaxWaitingCalls { get; init; } = 32;

    [Range(0d, Day, MinimumIsExclusive = true)]
    public double MaxWaitSeconds { get; init; } = 30;

    [Range(0d, Day, MinimumIsExclusive = true)]
    public double CallTimeoutSeconds { get; init; } = 300;

    [Range(0d, Day, MinimumIsExclusive = true)]
    public double MaxStallSeconds { get; init; } = 15;

    [Range(1, 1024)]
    public int MaxRunningJobs { get; init; } = 2;

    [Range(1, 1_000_000)]
    public int MaxWaitingJobs { get; init; } = 1000;

    [Range(1, 100_000_000)]
    public int MaxStoredMegabytes { get; init; } = 4096;

    [Range(0d, 3650 * Day, MinimumIsExclusive = true)]
    public double JobRetentionSeconds { get; init; } = Day;

    [Range(0d, 3600)]
    public double DrainSeconds { get; init; }

    public long MaxBodyBytes => Megabytes.ToBytes(MaxBodyMegabytes);

    /// <summary>What the heap may grow to: the machine's memory, or less under a limit.</summary>
    private static int AvailableMegabytes =>
        (int)Megabytes.Of(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
}

/// <summary>A setting with which the service cannot start.</summary>
internal sealed class SettingException(string setting, string message)
    : Exception($"{setting}: {message}");
