using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>For each row of a sample, the run of sorted values that tie with it.</summary>
internal sealed class Runs
{
    private readonly int[] order;

    public Runs(Sample sample)
    {
        order = sample.Order;
        double[] sorted = sample.Sorted;
        OfRow = new (int, int)[order.Length];
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && sorted[end] == sorted[start]) end++;
            for (int i = start; i < end; i++) OfRow[order[i]] = (start, end);
        }
    }

    /// <summary>The run's first rank, from 0, and the rank after its last.</summary>
    public (int Start, int End)[] OfRow { get; }

    /// <summary>
    /// Gives each row the total of the rows below it, plus half of those tied with it: under counts, its mean rank less ½.
    /// </summary>
    /// <param name="scratch">One longer than the sample.</param>
    public double[] MidTotals(double[] byRow, double[] scratch, double[] results)
    {
        var (rows, runs) = (order, OfRow);
        double total = 0;
        for (int i = 0; i < rows.Length; i++) scratch[i + 1] = total += byRow[rows[i]];
        for (int row = 0; row < runs.Length; row++) results[row] = 0.5 * (scratch[runs[row].Start] + scratch[runs[row].End]);
        return results;
    }
}
