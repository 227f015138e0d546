using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Resampling;

internal static class Jackknife
{
    /// <summary>For each independent group, the quantity without each participant, up to a constant.</summary>
    public static IEnumerable<Sample> GroupsOf(Quantity quantity) =>
        from stream in quantity.LeaveOneOut
        orderby stream.Key
        let values = stream.Value()
        let counts = quantity.Counted.GetValueOrDefault(stream.Key)
        select new Sample(counts is null ? values : ChangesByOne(values, quantity.Estimate, counts), counts);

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
        foreach (var leftOut in GroupsOf(quantity))
        {
            var moments = leftOut.Moments;
            if (!double.IsFinite(moments.StandardDeviation)) return double.NaN;
            if (AreAllEqual(moments, quantity)) continue;
            if (unit == 0) unit = moments.StandardDeviation;

            double n = leftOut.N;
            double rootMeanSquare = moments.StandardDeviation / unit * Math.Pow((n - 1) / n, 1.5);
            squares += n * rootMeanSquare * rootMeanSquare;
            cubes -= n * Math.Pow(rootMeanSquare, 3) * leftOut.Shape.Skewness;
        }
        return cubes / (6 * Math.Pow(squares, 1.5));
    }

    // Leaving h of n out moves a smooth statistic in proportion to h/(n − h).
    private static double[] ChangesByOne(double[] leftOut, double estimate, RowCounts counts) =>
    [
        .. leftOut.Select((value, row) =>
        {
            double h = counts.LeftOut(row);
            return (value - estimate) / h * ((counts.Total - h) / (counts.Total - 1));
        }),
    ];

    // One participant in n moves a statistic by about 1/n of the data's spread, so the tolerance shrinks too.
    private static bool AreAllEqual(Moments leftOut, Quantity quantity) =>
        leftOut.StandardDeviation <= quantity.Tolerance / Math.Max(100, leftOut.Count);
}
