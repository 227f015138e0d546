using System.Numerics;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;

namespace EstimationApi.Domain.Estimators;

/// <summary>
/// Drops the rows that stand out along the direction of any row: Wilcox's projection method
/// (outpro in his R package), here about the medians and in units of the MADs.
/// </summary>
/// <remarks>
/// Directions are taken in order of angle, so that each has nearly the fence of the last. It owns
/// scratch space, so it serves one thread at a time.
/// </remarks>
internal sealed class ProjectionFilter(double[] x, double[] y, int rowCount, Compute compute)
{
    private readonly int[] rows = new int[rowCount];
    private readonly double[] xScores = new double[rowCount];
    private readonly double[] yScores = new double[rowCount];
    private readonly double[] projections = new double[rowCount];
    private readonly double[] scratch = new double[rowCount];

    // 1 for a copy of a row that no direction has dropped so far, and otherwise 0.
    private readonly double[] isStillIn = new double[rowCount];

    private readonly double[] cosines = new double[rowCount];
    private readonly int[] directions = new int[rowCount];
    private readonly double[] kept = new double[x.Length];

    /// <summary>
    /// The counts of the rows that a resample keeps; null if a variable's MAD is 0.
    /// </summary>
    public double[]? Kept(double[] counts)
    {
        int n = ListRows(counts);
        if (!TryStandardise(x, n, xScores) || !TryStandardise(y, n, yScores)) return null;

        counts.CopyTo(kept, 0);
        isStillIn.AsSpan(0, n).Fill(1);
        var fence = new ProjectionFence();
        (double Cosine, double Sine) latest = default;
        foreach (int i in DirectionsInOrder(n))
        {
            var direction = DirectionOf(i);
            if (direction == latest) continue;
            latest = direction;
            compute.Checkpoint();
            double farthest = Project(direction.Cosine, direction.Sine, n);
            var distances = projections.AsSpan(0, n);
            if (!fence.SurelyHolds(farthest, distances)) DropBeyond(fence.Find(distances, scratch), n);
        }
        return kept;
    }

    // Turned to point upward, which changes no distance.
    private (double Cosine, double Sine) DirectionOf(int i)
    {
        double length = Math.CopySign(Elementary.Hypot(xScores[i], yScores[i]), yScores[i]);
        return (xScores[i] / length, yScores[i] / length);
    }

    private Span<int> DirectionsInOrder(int n)
    {
        int count = 0;
        for (int i = 0; i < n; i++)
        {
            bool isCopy = i > 0 && rows[i] == rows[i - 1];
            double cosine = DirectionOf(i).Cosine;
            if (isCopy || double.IsNaN(cosine)) continue;
            cosines[count] = cosine;
            directions[count++] = i;
        }
        Sorting.Sort(cosines.AsSpan(0, count), directions.AsSpan(0, count));
        return directions.AsSpan(0, count);
    }

    private int ListRows(double[] counts)
    {
        int n = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            for (int copy = 0; copy < counts[row]; copy++) rows[n++] = row;
        }
        return n;
    }

    // In MADs from the median; false if the MAD is 0.
    private bool TryStandardise(double[] values, int n, double[] scores)
    {
        var work = scratch.AsSpan(0, n);
        for (int i = 0; i < n; i++) work[i] = values[rows[i]];
        double median = Selection.Median(work);
        foreach (ref double value in work) value = Math.Abs(value - median);
        double mad = RankedValues.MadScale * Selection.Median(work);
        for (int i = 0; i < n; i++) scores[i] = (values[rows[i]] - median) / mad;
        return mad > 0;
    }

    /// <returns>The greatest distance of a row that is still in.</returns>
    private unsafe double Project(double cosine, double sine, int n)
    {
        fixed (double* a = xScores, b = yScores, distances = projections, isIn = isStillIn)
        {
            var greatest = Vector<double>.Zero;
            int k = 0;
            for (; k + Vector<double>.Count <= n; k += Vector<double>.Count)
            {
                var distance = Vector.Abs(cosine * Vector.Load(a + k) + sine * Vector.Load(b + k));
                distance.Store(distances + k);
                greatest = Vector.MaxNative(greatest, distance * Vector.Load(isIn + k));
            }

            double farthest = 0;
            for (int lane = 0; lane < Vector<double>.Count; lane++) farthest = Math.Max(farthest, greatest[lane]);
            for (; k < n; k++)
            {
                distances[k] = Math.Abs(cosine * a[k] + sine * b[k]);
                farthest = Math.Max(farthest, distances[k] * isIn[k]);
            }
            return farthest;
        }
    }

    private void DropBeyond(double limit, int n)
    {
        for (int k = 0; k < n; k++)
        {
            if (!(projections[k] > limit)) continue;
            kept[rows[k]] = 0;
            isStillIn[k] = 0;
        }
    }
}
