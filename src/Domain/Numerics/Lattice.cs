namespace EstimationApi.Domain.Numerics;

/// <summary>
/// Two samples of one distribution, merged in order, trace a path from (0, 0) to (n, m), every
/// path being equally likely. The exact Kolmogorov-Smirnov test and Doksum's bands both ask how
/// often it leaves a region.
/// </summary>
internal static class Lattice
{
    /// <summary>
    /// Inside the region L(i, j) = (i·L(i − 1, j) + j·L(i, j − 1))/(i + j); outside it L = 1.
    /// </summary>
    /// <param name="row">
    /// The first and last j of row i that may be inside. Neither may fall as i rises.
    /// </param>
    /// <param name="isInside">Narrows the region further, point by point.</param>
    /// <remarks>
    /// L is the chance of having left, not its complement, so a tiny p-value keeps its digits
    /// (Viehmann 2021).
    /// </remarks>
    public static double ChanceOfLeaving(
        int n, int m, Func<int, (int First, int Last)> row, Func<int, int, bool>? isInside = null)
    {
        var hasLeft = new double[m + 1];
        Array.Fill(hasLeft, 1);
        for (int i = 0; i <= n; i++)
        {
            var (first, last) = row(i);
            if (first > last) return 1;

            double chance = 1;
            for (int j = first; j <= last; j++)
            {
                double share = i + j == 0 ? 0 : 1.0 / (i + j);
                bool isOutside = isInside is not null && !isInside(i, j);
                chance = isOutside ? 1 : i * share * hasLeft[j] + j * share * chance;
                hasLeft[j] = chance;
            }
        }
        return Math.Min(1, hasLeft[m]);
    }
}
