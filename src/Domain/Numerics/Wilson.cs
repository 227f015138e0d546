namespace EstimationApi.Domain.Numerics;

internal static class Wilson
{
    /// <summary>Wilson's (1927) score interval for a proportion.</summary>
    public static (double Lower, double Upper) Interval(double events, double n, double z)
    {
        double centre = events + z * z / 2, reach = z * Math.Sqrt(events * (n - events) / n + z * z / 4);
        return (events == 0 ? 0 : (centre - reach) / (n + z * z), events == n ? 1 : (centre + reach) / (n + z * z));
    }
}
