using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.ShiftFunction;

/// <summary>The S and W bands of Doksum and Sievers (1976) for samples of n and m, with exact critical values.</summary>
internal sealed class DoksumBand(int n, int m, bool weighted)
{
    // Distances within this factor of each other are the same.
    private const double Slack = 1 + 1e-10;
    private const double NanosecondsPerDistance = 12;
    private const double NanosecondsPerPoint = 1.5;

    // Where the search starts, near the 95% values, and how it grows until it has an upper end.
    private const double UsualWeighted = 3.2;
    private const double UsualInErrors = 1.4;
    private const double Growth = 1.3;

    public Cost Cost
    {
        get
        {
            double trials = Math.Log2(n + (double)m) * (weighted ? 2 : 1.2);
            double pointsInRow = Math.Min(m, 3 * m * Error);
            double row = NanosecondsPerDistance * Math.Log2(m + 2.0) + NanosecondsPerPoint * pointsInRow;
            return Cost.Nanoseconds(trials * (n + 1.0) * row, (double)sizeof(double) * m);
        }
    }

    private double Error => Math.Sqrt(1.0 / n + 1.0 / m);

    /// <summary>The smallest distance on the lattice whose band holds the whole path at this level.</summary>
    public double CriticalValue(ConfidenceLevel level, Compute compute)
    {
        // Both ends are always distances of real points, so the search ends on one.
        double low = 0;
        double high = double.PositiveInfinity;
        double usual = weighted ? UsualWeighted : UsualInErrors * Error;
        while (high > low * Slack)
        {
            double trial = double.IsFinite(high) ? (low + high) / 2 : Math.Max(usual, Growth * low);
            var (leaving, farthestIn, nearestOut) = Try(trial, compute);
            if (leaving <= level.Alpha + 1e-12) high = Math.Min(trial, farthestIn);
            else low = nearestOut;
        }
        return high;
    }

    /// <summary>The first and last j whose point in row i lies within the critical distance.</summary>
    public (int First, int Last) Row(int i, double critical)
    {
        int Edge(int inside, int outside)
        {
            while (Math.Abs(outside - inside) > 1)
            {
                int middle = (inside + outside) / 2;
                if (Distance(i, middle) <= critical * Slack) inside = middle;
                else outside = middle;
            }
            return inside;
        }

        // The distance rises on either side of the diagonal, which passes between these two points.
        int before = (int)((long)i * m / n);
        return (Edge(before + 1, outside: -1), Edge(before, outside: m + 1));
    }

    private (double ChanceOfLeaving, double FarthestIn, double NearestOut) Try(double critical, Compute compute)
    {
        double farthestIn = 0;
        double nearestOut = double.PositiveInfinity;
        double leaving = Lattice.ChanceOfLeaving(n, m, i =>
        {
            compute.Checkpoint();
            var (first, last) = Row(i, critical);
            if (first <= last) farthestIn = Math.Max(farthestIn, Math.Max(Distance(i, first), Distance(i, last)));
            if (first > 0) nearestOut = Math.Min(nearestOut, Distance(i, first - 1));
            if (last < m) nearestOut = Math.Min(nearestOut, Distance(i, last + 1));
            return (first, last);
        });
        return (leaving, farthestIn, nearestOut);
    }

    private double Distance(int i, int j)
    {
        double gap = Math.Abs((long)i * m - (long)j * n) / ((double)n * m);
        if (!weighted || gap == 0) return gap;

        double total = (double)n + m;
        double share = (i + j) / total;
        return gap * Math.Sqrt(n / total * m / (share * (1 - share)));
    }
}
