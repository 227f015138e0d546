namespace EstimationApi.Domain.Numerics;

internal static class Newcombe
{
    /// <summary>
    /// How far Newcombe's (1998) interval reaches from a difference of two rates: the reaches of the two
    /// Wilson intervals, added in squares. The counts need not be whole.
    /// </summary>
    public static (double Below, double Above) Reaches(double eventsX, double nX, double eventsY, double nY, double z)
    {
        double rateX = eventsX / nX;
        double rateY = eventsY / nY;
        var x = Wilson.Interval(eventsX, nX, z);
        var y = Wilson.Interval(eventsY, nY, z);
        double below = Elementary.Hypot(rateX - x.Lower, y.Upper - rateY);
        double above = Elementary.Hypot(x.Upper - rateX, rateY - y.Lower);
        return (below, above);
    }
}
