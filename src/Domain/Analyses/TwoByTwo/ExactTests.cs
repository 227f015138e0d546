using EstimationApi.Domain.Execution;
using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// Barnard's (1947), Boschloo's (1970) and Fisher's tests, from one pass over all tables with the
/// observed group sizes.
/// </summary>
/// <remarks>
/// Bin(i; n₁, π)·Bin(j; n₂, π) is a hypergeometric term times Bin(i + j; N, π), so tables are
/// summed by their total first.
/// </remarks>
internal sealed class ExactTests
{
    // These let tables tied with the observed one count despite rounding. Fisher's is R's.
    private const double BarnardMargin = 1e-12;
    private const double BoschlooMargin = 1e-9;
    private const double FisherMargin = 1e-7;

    private const double SmallestChance = 1e-305;
    private const double Accuracy = 1e-15;

    // A curve for each of Barnard's two p-values and one for Boschloo's.
    private const int Curves = 3;
    private const double BytesPerTotal = (Curves + 1) * sizeof(double);

    // How many terms are summed, as shares of the deviations that are not negligible.
    private const double RowTerms = 0.4;
    private const double PointTerms = 0.33;
    private static readonly Rate OverRow = new(Fixed: 40, Each: 3);
    private static readonly Rate OverPoint = new(Fixed: 40, Each: 1);

    // The group with the higher rate is put first, so the observed direction is always upward.
    private readonly int direction;
    private readonly int a;
    private readonly int n1;
    private readonly int n2;
    private readonly int events;
    private readonly int total;
    private readonly double? resolution;
    private readonly double negligible;

    public ExactTests(CountedTable table, double? resolution)
    {
        direction = Math.Sign((long)table.A * table.N2 - (long)table.B * table.N1);
        a = direction < 0 ? table.B : table.A;
        n1 = direction < 0 ? table.N2 : table.N1;
        total = table.N1 + table.N2;
        n2 = total - n1;
        events = table.A + table.B;
        this.resolution = resolution;

        // Every true maximum is at least the observed table's chance over N + 1, so far smaller
        // terms cannot matter. A grid has no such floor.
        double floor = resolution is null ? Accuracy * ObservedChance() / (total + 1) : 0;
        negligible = Math.Max(SmallestChance, floor);
    }

    public Cost Cost
    {
        get
        {
            if (direction == 0) return default;
            double points = resolution is { } step
                ? Curves / step
                : Curves * NuisanceCurve.ScanSteps(total);
            double gridBytes = sizeof(double) / (resolution ?? 1);
            double rowBytes = (double)sizeof(double) * Math.Min(n1, n2) * Cost.ThreadsAtOnce;
            return new(
                Seconds: total * RowSeconds + points * PointSeconds,
                Bytes: BytesPerTotal * total + gridBytes + rowBytes);
        }
    }

    // How many standard deviations a bell-shaped curve spans before it is negligible.
    private double Deviations => 2 * Math.Sqrt(-2 * Math.Log(negligible));

    private double RowSeconds
    {
        get
        {
            double terms = RowTerms * Deviations * Math.Sqrt((double)n1 * n2 / total);
            return 1e-9 * OverRow.Nanoseconds(Math.Min(Math.Min(n1, n2), terms));
        }
    }

    private double PointSeconds =>
        1e-9 * OverPoint.Nanoseconds(Math.Min(total, PointTerms * Deviations * Math.Sqrt(total)));

    public ExactTestResults Run(Compute compute)
    {
        if (direction == 0)
        {
            var noDifference = new ExactTest(PValue: 1, OneSidedPValue: 1);
            var level = new BarnardTest(Statistic: 0, PValue: 1, OneSidedPValue: 1, Nuisance: 0);
            return new(level, noDifference, noDifference, Curve: _ => 1);
        }

        var fisher = Fisher();
        var shares = SumTables(fisher.OneSidedPValue, compute);
        double[] ratios = NuisanceCurve.Ratios(total);
        NuisanceCurve CurveOf(double[] set) => new(set, ratios, negligible, PointSeconds);
        Peak Highest(NuisanceCurve curve, bool symmetric) => resolution is { } step
            ? curve.GridMaximum(step, compute)
            : curve.Maximum(symmetric, compute);

        var curve = CurveOf(shares.TwoSided);
        var twoSided = Highest(curve, symmetric: true);
        var barnard = new BarnardTest(
            Statistic: direction * Math.Sqrt(Extremity(a, events) * total / n1 / n2),
            twoSided.P,
            OneSidedPValue: Highest(CurveOf(shares.OneSided), symmetric: false).P,
            Nuisance: Math.Min(twoSided.Rate, 1 - twoSided.Rate));

        double boschlooP = Highest(CurveOf(shares.Boschloo), symmetric: false).P;
        var boschloo = new ExactTest(Math.Min(1, 2 * boschlooP), boschlooP);
        return new(barnard, boschloo, fisher, curve.At);
    }

    private double ObservedChance() => Math.Exp(
        SpecialFunctions.BinomialLn(n1, a) + SpecialFunctions.BinomialLn(n2, events - a)
        - SpecialFunctions.BinomialLn(total, events));

    // Barnard's statistic squared, up to a constant, with its sign, for i of s events in group 1.
    private double Extremity(int i, int s)
    {
        double lead = (long)i * total - (long)s * n1;
        return lead == 0 ? 0 : lead * Math.Abs(lead) / ((double)s * (total - s));
    }

    private HypergeometricRow CreateRow() => new(n1, n2, negligible);

    private ExactTest Fisher()
    {
        double[] chances = [.. CreateRow().Fill(events, out int first)];
        double observed = chances.ElementAtOrDefault(a - first);
        double twoSided = chances.Where(chance => chance <= observed * (1 + FisherMargin)).Order().Sum();
        double oneSided = chances.Skip(a - first).Reverse().Sum();
        return new(Math.Min(1, twoSided), Math.Min(1, oneSided));
    }

    // Each tail is summed from its far end, so that a tiny one keeps its digits.
    private Shares SumTables(double oneSidedFisherP, Compute compute)
    {
        double leastExtreme = Extremity(a, events) * (1 - BarnardMargin);
        double largestTail = oneSidedFisherP * (1 + BoschlooMargin);
        var shares = new Shares(new double[total + 1], new double[total + 1], new double[total + 1]);
        compute.For(total + 1, RowSeconds, CreateRow, (row, s) =>
        {
            var chances = row.Fill(s, out int first);
            int last = chances.Length - 1;

            double upper = 0;
            for (int k = last; k >= 0 && Extremity(first + k, s) >= leastExtreme; k--)
                upper += chances[k];
            double lower = 0;
            for (int k = 0; k <= last && Extremity(first + k, s) <= -leastExtreme; k++)
                lower += chances[k];
            double tail = 0;
            for (int k = last; k >= 0 && tail + chances[k] <= largestTail; k--) tail += chances[k];

            shares.TwoSided[s] = upper + lower;
            shares.OneSided[s] = upper;
            shares.Boschloo[s] = tail;
        });
        return shares;
    }

    /// <summary>
    /// For each total of events, the share of its tables that a test counts as extreme.
    /// </summary>
    private sealed record Shares(double[] TwoSided, double[] OneSided, double[] Boschloo);
}
