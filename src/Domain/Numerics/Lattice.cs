namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Two samples of one distribution, merged in order, trace a path from (0, 0) to (n, m), every path being equally likely.
/// The exact Kolmogorov-Smirnov test and Doksum's bands both ask how often it leaves a region.
/// </summary>
internal static class Lattice
{
    /// <param name="row">The first and last j of row i that may be inside. Neither may fall as i rises.</param>
    /// <param name="isInside">Narrows the region further, point by point.</param>
    /// <remarks>It follows the chance of having left, not its complement, so a tiny p-value keeps its digits.</remarks>
    public static double ChanceOfLeaving(int n, int m, Func<int, (int First, int Last)> row, Func<int, int, bool>? isInside = null)
    {
        var left = new double[m + 1];
        Array.Fill(left, 1);
        for (int i = 0; i <= n; i++)
        {
            var (first, last) = row(i);
            if (first > last) return 1;

            double before = 1;
            for (int j = first; j <= last; j++)
            {
                double share = i + j == 0 ? 0 : 1.0 / (i + j);
                before = left[j] = isInside?.Invoke(i, j) is false ? 1 : i * share * left[j] + j * share * before;
            }
        }
        return Math.Min(1, left[m]);
    }
}
