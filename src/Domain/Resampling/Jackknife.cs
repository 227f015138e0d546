using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

internal static class Jackknife
{
    /// <summary>BCa's acceleration, a = ΣU³/(6(ΣU²)^1.5), over all independent groups. NaN where undefined.</summary>
    /// <remarks>
    /// Efron and Tibshirani (1993). In a group of n, U = (mean of the leave-one-out values − the value)·(n − 1)/n.
    /// </remarks>
    public static double Acceleration(Quantity quantity)
    {
        // Influences are counted in the first group's spread, so that their cubes cannot overflow.
        double unit = 0;
        double squares = 0;
        double cubes = 0;
        foreach (var (_, leaveOneOut) in quantity.LeaveOneOut.OrderBy(stream => stream.Key))
        {
            double[] values = leaveOneOut();
            var moments = Moments.Of(values);
            if (!double.IsFinite(moments.StandardDeviation)) return double.NaN;
            if (AreAllEqual(moments, quantity)) continue;
            if (unit == 0) unit = moments.StandardDeviation;

            double scale = (values.Length - 1.0) / values.Length / unit;
            foreach (double value in values)
            {
                double influence = moments.MeanFrom(value) * scale;
                squares += influence * influence;
                cubes += influence * influence * influence;
            }
        }
        return cubes / (6 * Math.Pow(squares, 1.5));
    }

    // One participant in n moves a statistic by about 1/n of the data's spread, so the tolerance shrinks too.
    private static bool AreAllEqual(Moments leftOut, Quantity quantity) =>
        leftOut.StandardDeviation <= quantity.Tolerance / Math.Max(100, leftOut.Count);
}
