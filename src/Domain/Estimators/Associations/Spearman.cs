using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Estimators;

/// <summary>Pearson's correlation of the ranks, ties sharing their mean rank.</summary>
internal sealed class Spearman(Column x, Column y) : Association(x, y)
{
    public const double NanosecondsPerRow = 4;

    private readonly Runs xRuns = new(x.Sample);
    private readonly Runs yRuns = new(y.Sample);
    private readonly int[] xOrder = x.Sample.Order;

    protected override WeightedMeasure CreateMeasure()
    {
        var scratch = new double[N + 1];
        var xRanks = new double[X.Length];
        var yRanks = new double[Y.Length];
        return weights =>
        {
            xRuns.MidTotals(weights, scratch, xRanks);
            yRuns.MidTotals(weights, scratch, yRanks);
            return Products.Of(weights, xRanks, yRanks).Correlation;
        };
    }

    // Without row i, the centred rank of row k moves by −½·sign(value k − value i). Expanding the
    // products leaves only running sums.
    protected override double[] WithoutEach()
    {
        double[] a = CentredRanks(xRuns);
        double[] b = CentredRanks(yRuns);
        var scratch = new double[N + 1];
        double[] aBelow = yRuns.MidTotals(a, scratch, new double[N]);
        double[] bBelow = xRuns.MidTotals(b, scratch, new double[N]);
        double[] xSquares = SquaresWithoutEach(xRuns, a);
        double[] ySquares = SquaresWithoutEach(yRuns, b);
        double[] concordance = Concordance();
        double allProducts = a.Zip(b, (p, q) => p * q).Sum();

        var results = new double[N];
        for (int i = 0; i < N; i++)
        {
            double products = allProducts - a[i] * b[i] + aBelow[i] + bBelow[i] + concordance[i] / 4;
            results[i] = new Products(xSquares[i], ySquares[i], products).Correlation;
        }
        return results;
    }

    private double[] CentredRanks(Runs runs) =>
        Array.ConvertAll(runs.OfRow, run => (run.Start + run.End - N) / 2.0);

    // Σ(rank − mean)² is (n³ − Σt³)/12 over runs of t ties.
    private double[] SquaresWithoutEach(Runs runs, double[] centredRanks)
    {
        double squares = centredRanks.Sum(rank => rank * rank);
        int longest = runs.OfRow.Max(run => run.Length);
        return Array.ConvertAll(runs.OfRow, run =>
        {
            double t = run.Length;
            bool isOnlyOddValue = t == 1 && longest == N - 1;
            return isOnlyOddValue ? 0 : squares - (N * (N - 1.0) - t * (t - 1)) / 4;
        });
    }

    // For each row, how many others are concordant with it less how many are discordant.
    private double[] Concordance()
    {
        int[] amongSmallerX = LeadInY(xOrder);
        int[] amongLargerX = LeadInY([.. xOrder.Reverse()]);
        return [.. amongSmallerX.Zip(amongLargerX, (smaller, larger) => (double)smaller - larger)];
    }

    // For each row, how many of those in earlier runs of x have a smaller y, less how many a
    // larger.
    private int[] LeadInY(int[] rowsByX)
    {
        var leads = new int[N];
        var seenRanks = new FenwickTree(N);
        int seen = 0;
        while (seen < N)
        {
            var tied = rowsByX.AsSpan(seen, xRuns.OfRow[rowsByX[seen]].Length);
            foreach (int row in tied)
            {
                int smaller = seenRanks.CountUpTo(yRuns.OfRow[row].Start);
                int larger = seen - seenRanks.CountUpTo(yRuns.OfRow[row].End);
                leads[row] = smaller - larger;
            }
            foreach (int row in tied) seenRanks.Add(yRuns.OfRow[row].End);
            seen += tied.Length;
        }
        return leads;
    }

    /// <summary>Counts ranks from 1 to n, each step in logarithmic time.</summary>
    private readonly struct FenwickTree(int n)
    {
        private readonly int[] nodes = new int[n + 1];

        public void Add(int rank)
        {
            for (int node = rank; node < nodes.Length; node += node & -node) nodes[node]++;
        }

        public int CountUpTo(int rank)
        {
            int count = 0;
            for (int node = rank; node > 0; node &= node - 1) count += nodes[node];
            return count;
        }
    }
}
