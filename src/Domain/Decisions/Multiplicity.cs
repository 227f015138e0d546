using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Decisions;

public enum PValueAdjustment
{
    Holm,
    [Alias("bh", "fdr", "fdr_bh")] BenjaminiHochberg,
    None,
    Bonferroni,
}

/// <summary>Adjusts p-values for their number, as R's p.adjust does.</summary>
internal static class Multiplicity
{
    /// <param name="pValues">A null stays null, and does not count.</param>
    public static double?[] Adjusted(IReadOnlyList<double?> pValues, PValueAdjustment adjustment)
    {
        double?[] adjusted = [.. pValues];
        if (adjustment == PValueAdjustment.None) return adjusted;

        int[] order = [.. Enumerable.Range(0, adjusted.Length).Where(index => adjusted[index] is not null)];
        double[] ascending = Array.ConvertAll(order, index => adjusted[index]!.Value);
        Sorting.Sort(ascending, order.AsSpan());
        if (adjustment == PValueAdjustment.Holm) StepDown(ascending);
        else if (adjustment == PValueAdjustment.BenjaminiHochberg) StepUp(ascending);
        else ascending = Array.ConvertAll(ascending, p => Math.Min(1, p * order.Length));

        foreach (var (index, p) in order.Zip(ascending)) adjusted[index] = p;
        return adjusted;
    }

    /// <summary>
    /// A bootstrap's p-value as (Bp + 2)/(B + 1), which allows for the draws' own error (Phipson and
    /// Smyth 2010). The least that B resamples can show would otherwise survive most adjustments.
    /// </summary>
    public static double AllowingForDraws(double p, int replicates)
    {
        double beyond = p < 2 * Prose.LeastPValue(replicates) ? 0 : p * replicates;
        return Math.Min(1, (beyond + 2) / (replicates + 1));
    }

    // Holm (1979): the r-th of M becomes the largest (M − j + 1)·pⱼ, j ≤ r.
    private static void StepDown(double[] ascending)
    {
        double largest = 0;
        for (int j = 0; j < ascending.Length; j++)
        {
            largest = Math.Max(largest, (ascending.Length - j) * ascending[j]);
            ascending[j] = Math.Min(1, largest);
        }
    }

    // Benjamini and Hochberg (1995): the r-th of M becomes the least M·pⱼ/j, j ≥ r.
    private static void StepUp(double[] ascending)
    {
        double least = 1;
        for (int rank = ascending.Length; rank >= 1; rank--)
        {
            least = Math.Min(least, (double)ascending.Length / rank * ascending[rank - 1]);
            ascending[rank - 1] = least;
        }
    }
}
