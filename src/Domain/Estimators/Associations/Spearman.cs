using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation of the ranks, ties sharing their mean rank.</summary>
internal sealed class Spearman(Column x, Column y) : Association(x, y)
{
    private readonly Runs xRuns = new(x.Sample), yRuns = new(y.Sample);
    private readonly int[] xOrder = x.Sample.Order;

    protected override WeightedMeasure CreateMeasure()
    {
        double[] scratch = new double[N + 1], xRanks = new double[X.Length], yRanks = new double[Y.Length];
        return weights =>
            Products.Of(weights, xRuns.MidTotals(weights, scratch, xRanks), yRuns.MidTotals(weights, scratch, yRanks)).Correlation;
    }

    // Without row i, the centred rank of row k moves by −½·sign(value k − value i). Expanding the products leaves only running sums.
    protected override double[] WithoutEach()
    {
        double[] CentredRanks(Runs runs) => Array.ConvertAll(runs.OfRow, run => (run.Start + run.End - N) / 2.0);
        double[] a = CentredRanks(xRuns), b = CentredRanks(yRuns), scratch = new double[N + 1], concordance = Concordance();
        double[] aBelow = yRuns.MidTotals(a, scratch, new double[N]), bBelow = xRuns.MidTotals(b, scratch, new double[N]);
        double[] xSquares = SquaresWithoutEach(xRuns, a), ySquares = SquaresWithoutEach(yRuns, b);
        double products = a.Zip(b, (p, q) => p * q).Sum();

        return [.. Enumerable.Range(0, N).Select(i =>
            new Products(xSquares[i], ySquares[i], products - a[i] * b[i] + aBelow[i] + bBelow[i] + concordance[i] / 4).Correlation)];
    }

    // Σ(rank − mean)² is (n³ − Σt³)/12 over runs of t ties. It is exactly 0 once the only odd value is gone.
    private double[] SquaresWithoutEach(Runs runs, double[] centredRanks)
    {
        double[] ties = Array.ConvertAll(runs.OfRow, run => (double)(run.End - run.Start));
        double squares = centredRanks.Sum(rank => rank * rank), longest = ties.Max();
        return Array.ConvertAll(ties, t => t == 1 && longest == N - 1 ? 0 : squares - (N * (N - 1.0) - t * (t - 1)) / 4);
    }

    // For each row, how many others are concordant with it less how many are discordant: two sweeps over x with a Fenwick tree over y.
    private double[] Concordance()
    {
        var results = new double[N];
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            int[] rows = side > 0 ? xOrder : [.. xOrder.Reverse()], tree = new int[N + 1];
            int SeenBelow(int rank)
            {
                int count = 0;
                for (; rank > 0; rank &= rank - 1) count += tree[rank];
                return count;
            }

            for (int seen = 0, length; seen < N; seen += length)
            {
                length = xRuns.OfRow[rows[seen]].End - xRuns.OfRow[rows[seen]].Start;
                foreach (int row in rows.AsSpan(seen, length))
                    results[row] += side * (SeenBelow(yRuns.OfRow[row].Start) - (seen - SeenBelow(yRuns.OfRow[row].End)));
                foreach (int row in rows.AsSpan(seen, length))
                    for (int node = yRuns.OfRow[row].End; node < tree.Length; node += node & -node) tree[node]++;
            }
        }
        return results;
    }
}
