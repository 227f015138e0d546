namespace EstimationApi.Hosting;

/// <summary>
/// Allows so many requests in each minute, which starts at its first request. The framework's fixed window cannot say
/// how much of it is left (dotnet/runtime issue 92557).
/// </summary>
internal sealed class RateLimit(int perMinute, TimeProvider clock)
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Lock counting = new();
    private long start;
    private int count;

    /// <summary>Counts a request if it is within the limit.</summary>
    /// <returns>Null if it is; otherwise the time until one will be.</returns>
    public TimeSpan? Take()
    {
        lock (counting)
        {
            var left = Window - clock.GetElapsedTime(start);
            if (count == 0 || left <= TimeSpan.Zero) (start, count) = (clock.GetTimestamp(), 0);
            if (count == perMinute) return left;
            count++;
            return null;
        }
    }
}
