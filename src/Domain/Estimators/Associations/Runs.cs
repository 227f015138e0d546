using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Estimators;

/// <summary>Sorted values that tie.</summary>
/// <param name="Start">Their first rank, from 0.</param>
/// <param name="End">The rank after their last.</param>
internal readonly record struct Run(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>For each row of a sample, the run of sorted values that tie with it.</summary>
internal sealed class Runs
{
    private readonly int[] order;

    public Runs(Sample sample)
    {
        order = sample.Order;
        double[] sorted = sample.Sorted;
        OfRow = new Run[order.Length];
        int end = 0;
        while (end < order.Length)
        {
            int start = end;
            while (end < order.Length && sorted[end] == sorted[start]) end++;
            for (int i = start; i < end; i++) OfRow[order[i]] = new(start, end);
        }
    }

    public Run[] OfRow { get; }

    /// <summary>
    /// Gives each row the total of the rows below it, plus half of those tied with it: under
    /// counts, its mean rank less ½.
    /// </summary>
    /// <param name="scratch">One longer than the sample.</param>
    public double[] MidTotals(double[] byRow, double[] scratch, double[] results)
    {
        int[] rows = order;
        double total = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            total += byRow[rows[i]];
            scratch[i + 1] = total;
        }

        Run[] runs = OfRow;
        for (int row = 0; row < runs.Length; row++)
            results[row] = 0.5 * (scratch[runs[row].Start] + scratch[runs[row].End]);
        return results;
    }
}
