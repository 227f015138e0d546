using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>A sample's distinct values, numbered from the lowest.</summary>
internal sealed class Levels
{
    public Levels(Sample sample)
    {
        int[] order = sample.Order;
        double[] sorted = sample.Sorted;
        OfRow = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            if (i == 0 || sorted[i] != sorted[i - 1]) Count++;
            OfRow[order[i]] = Count - 1;
        }
    }

    public int Count { get; }

    public int[] OfRow { get; }

    /// <summary>Adds up one number a row by level.</summary>
    public double[] Totals(double[] byRow, double[] totals)
    {
        Array.Clear(totals);
        int[] levels = OfRow;
        for (int row = 0; row < levels.Length; row++) totals[levels[row]] += byRow[row];
        return totals;
    }

    /// <summary>Gives each row the total of the levels below its own, plus half of its own: under counts, its mean rank less ½.</summary>
    public double[] MidTotals(double[] byRow, double[] scratch, double[] results)
    {
        double below = 0;
        foreach (ref double total in Totals(byRow, scratch).AsSpan()) (total, below) = (below + total / 2, below + total);
        int[] levels = OfRow;
        for (int row = 0; row < levels.Length; row++) results[row] = scratch[levels[row]];
        return results;
    }
}
