namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// The chance of i events in group 1, given s in all: C(n₁, i)·C(n₂, s − i)/C(N, s). It is scratch
/// space, filled for one s after another.
/// </summary>
/// <param name="negligible">Chances below this share of the largest are left out.</param>
internal sealed class HypergeometricRow(int n1, int n2, double negligible)
{
    private readonly double[] chances = new double[Math.Min(n1, n2) + 1];

    /// <summary>
    /// The chances that are not negligible, and the i of the first. They are built outward from the
    /// mode by their ratios, and then scaled to sum to 1.
    /// </summary>
    public ReadOnlySpan<double> Fill(int s, out int first)
    {
        double[] row = chances;
        int fewest = Math.Max(0, s - n2);
        int most = Math.Min(n1, s);
        int mode = (int)((s + 1L) * (n1 + 1) / (n1 + n2 + 2));
        row[mode - fewest] = 1;
        double sum = 1;

        int high = mode;
        for (double term = 1; high < most && term > negligible; high++)
        {
            term *= (double)(n1 - high) * (s - high) / ((high + 1.0) * (n2 - s + high + 1));
            row[high + 1 - fewest] = term;
            sum += term;
        }
        int low = mode;
        for (double term = 1; low > fewest && term > negligible; low--)
        {
            term *= (double)low * (n2 - s + low) / ((n1 - low + 1.0) * (s - low + 1));
            row[low - 1 - fewest] = term;
            sum += term;
        }

        var kept = row.AsSpan(low - fewest, high - low + 1);
        double scale = 1 / sum;
        foreach (ref double term in kept) term *= scale;
        first = low;
        return kept;
    }
}
