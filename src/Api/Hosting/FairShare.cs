namespace EstimationApi.Hosting;

/// <summary>How much of something one key holds, and how much the other keys do.</summary>
internal readonly record struct Usage(long Own, long Others)
{
    public long Total => Own + Others;
}

/// <summary>
/// The one rule by which keys share places, memory and storage: a key may hold three quarters of
/// what the other keys leave. Nothing is ever taken back, so only what is kept free serves a
/// newcomer. A service with one key, or none, keeps nothing free.
/// </summary>
internal sealed class FairShare(Settings settings, double portion = FairShare.UsualPortion)
{
    private const double UsualPortion = 0.75;

    /// <summary>The most that one key may hold of this much room.</summary>
    public long Of(long room) => settings.ApiKeys.Length > 1 ? (long)(room * portion) : room;

    /// <summary>A key that holds nothing may take all that is free, or its largest request could never run.</summary>
    public bool Allows(Usage usage, long wanted, long limit)
    {
        long room = limit - usage.Others;
        return usage.Own == 0 ? wanted <= room : usage.Own + wanted <= Of(room);
    }
}
