namespace EstimationApi.Domain.Numerics;

internal static class Wilson
{
    /// <summary>
    /// Wilson's (1927) score interval for x events in n: (x + z²/2 ∓ z√(x(n − x)/n + z²/4))/(n +
    /// z²).
    /// </summary>
    public static (double Lower, double Upper) Interval(double events, double n, double z)
    {
        double centre = events + z * z / 2;
        double reach = z * Math.Sqrt(events * (n - events) / n + z * z / 4);
        double lower = events == 0 ? 0 : (centre - reach) / (n + z * z);
        double upper = events == n ? 1 : (centre + reach) / (n + z * z);
        return (lower, upper);
    }
}
