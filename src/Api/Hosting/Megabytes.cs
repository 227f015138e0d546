namespace EstimationApi.Hosting;

/// <summary>The unit of the settings: 2²⁰ bytes.</summary>
internal static class Megabytes
{
    private const long Size = 1 << 20;

    public static long ToBytes(int megabytes) => megabytes * Size;

    public static double ToBytes(double megabytes) => megabytes * Size;

    public static double Of(double bytes) => bytes / Size;
}
