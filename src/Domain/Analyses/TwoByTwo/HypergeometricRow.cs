namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// The chances of the tables with one total of events. It is scratch space, filled for one total
/// after another.
/// </summary>
/// <param name="negligible">Chances below this share of the largest are left out.</param>
internal sealed class HypergeometricRow(long n1, long n2, double negligible)
{
    private readonly double[] chances = new double[Math.Min(n1, n2) + 1];

    /// <summary>
    /// The chances that are not negligible, and the i of the first. They are built outward from the
    /// mode by their ratios, and then scaled to sum to 1.
    /// </summary>
    public ReadOnlySpan<double> Fill(long s, out long first)
    {
        double[] row = chances;
        var law = new Hypergeometric(n1, n2, s);
        long fewest = law.Fewest;
        long most = law.Most;
        long mode = law.Mode;
        row[mode - fewest] = 1;
        double sum = 1;

        long high = mode;
        for (double term = 1; high < most && term > negligible; high++)
        {
            term *= law.RatioAbove(high);
            row[high + 1 - fewest] = term;
            sum += term;
        }
        long low = mode;
        for (double term = 1; low > fewest && term > negligible; low--)
        {
            term *= law.RatioBelow(low);
            row[low - 1 - fewest] = term;
            sum += term;
        }

        var kept = row.AsSpan((int)(low - fewest), (int)(high - low + 1));
        double scale = 1 / sum;
        foreach (ref double term in kept) term *= scale;
        first = low;
        return kept;
    }
}
