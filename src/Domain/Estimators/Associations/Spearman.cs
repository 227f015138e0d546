using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation of the ranks, ties sharing their mean rank.</summary>
internal sealed class Spearman(Column x, Column y) : Association(x, y)
{
    private readonly Levels xLevels = new(x.Sample), yLevels = new(y.Sample);

    protected override WeightedMeasure CreateMeasure()
    {
        double[] xTotals = new double[xLevels.Count], yTotals = new double[yLevels.Count], xRanks = new double[X.Length], yRanks = new double[Y.Length];
        return weights => Products.Of(weights, xLevels.MidTotals(weights, xTotals, xRanks), yLevels.MidTotals(weights, yTotals, yRanks)).Correlation;
    }

    // Without row i, the centred rank of row k moves by −½·sign(value k − value i). Expanding the products leaves only running sums.
    protected override double[] WithoutEach()
    {
        double[] ones = Products.Ones(N);
        double[] Mid(Levels levels, double[] byRow) => levels.MidTotals(byRow, new double[levels.Count], new double[N]);
        double[] a = Array.ConvertAll(Mid(xLevels, ones), rank => rank - N / 2.0), b = Array.ConvertAll(Mid(yLevels, ones), rank => rank - N / 2.0);
        double[] aBelow = Mid(yLevels, a), bBelow = Mid(xLevels, b), concordance = Concordance();
        double[] xSquares = SquaresWithoutEach(xLevels, a, ones), ySquares = SquaresWithoutEach(yLevels, b, ones);
        double products = a.Zip(b, (p, q) => p * q).Sum();

        return [.. Enumerable.Range(0, N).Select(i =>
            new Products(xSquares[i], ySquares[i], products - a[i] * b[i] + aBelow[i] + bBelow[i] + concordance[i] / 4).Correlation)];
    }

    // Σ(rank − mean)² is (n³ − Σt³)/12 over runs of t ties.
    private double[] SquaresWithoutEach(Levels levels, double[] centredRanks, double[] ones)
    {
        double[] ties = levels.Totals(ones, new double[levels.Count]);
        double squares = centredRanks.Sum(rank => rank * rank);
        return Array.ConvertAll(levels.OfRow, level =>
            levels.Count == 2 && ties[level] == 1 ? 0 : squares - (N * (N - 1.0) - ties[level] * (ties[level] - 1)) / 4);
    }

    // For each row, how many others are concordant with it less how many are discordant: two sweeps over x with a Fenwick tree over y.
    private double[] Concordance()
    {
        var results = new double[N];
        int[][] runs = [.. Enumerable.Range(0, N).GroupBy(row => xLevels.OfRow[row]).OrderBy(run => run.Key).Select(run => run.ToArray())];
        foreach (int side in (ReadOnlySpan<int>)[1, -1])
        {
            var tree = new int[yLevels.Count + 1];
            int seen = 0;
            int SeenBelow(int level)
            {
                int count = 0;
                for (; level > 0; level &= level - 1) count += tree[level];
                return count;
            }

            foreach (int[] run in runs)
            {
                foreach (int row in run) results[row] += side * (SeenBelow(yLevels.OfRow[row]) - (seen - SeenBelow(yLevels.OfRow[row] + 1)));
                foreach (int row in run)
                    for (int node = yLevels.OfRow[row] + 1; node < tree.Length; node += node & -node) tree[node]++;
                seen += run.Length;
            }
            Array.Reverse(runs);
        }
        return results;
    }
}
