namespace EstimationApi.Domain.Numerics;

internal static class Bisection
{
    /// <summary>The last point from low to high at which a condition holds. It suits functions with steps.</summary>
    public static double LastWhere(Func<double, bool> holds, double low, double high, int halvings)
    {
        for (int step = 0; step < halvings; step++)
        {
            double middle = (low + high) / 2;
            if (holds(middle)) low = middle;
            else high = middle;
        }
        return low;
    }
}
