using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// For each total of events, the share of its tables that Barnard's and Boschloo's one-sided tests
/// count as extreme.
/// </summary>
/// <remarks>
/// Either set is an upper tail, whose edge moves little from one total to the next. Where a total
/// has many tables, the tail is summed once in a block and then carried along.
/// </remarks>
/// <param name="negligible">Chances below this share of the largest are left out.</param>
internal sealed class ExtremeTables(DirectedTable table, double negligible)
{
    // These let tables tied with the observed one count despite rounding.
    private const double BarnardMargin = 1e-12;
    private const double BoschlooMargin = 1e-9;

    // From this standard deviation on, a total's first and last tables are too rare for a double,
    // and a tail's edge never moves down.
    private const double NarrowestCarried = 64;
    private const int TotalsPerBlock = 256;

    // How many terms are summed, as a share of the deviations that are not negligible.
    private const double RowTerms = 0.8;
    private const double NanosecondsToCarry = 40;
    private static readonly Rate OverRow = new(Fixed: 60, Each: 3);

    /// <summary>Whether a table counts, given its events and the tail from it on.</summary>
    private interface IRule
    {
        bool Counts(long i, long s, double tail);
    }

    /// <summary>How many standard deviations a bell-shaped curve spans before it is negligible.</summary>
    public double Deviations => 2 * Math.Sqrt(-2 * Math.Log(negligible));

    public double SecondsPerTotal
    {
        get
        {
            double widest = LawAt(table.Total / 2).Deviation;
            double terms = Math.Min(Math.Min(table.N1, table.N2), RowTerms * Deviations * widest);
            double summing = OverRow.Nanoseconds(terms);
            if (widest < NarrowestCarried) return 1e-9 * summing;

            double shareSummed = Math.Pow(NarrowestCarried / widest, 3) + 1.0 / TotalsPerBlock;
            return 1e-9 * (NanosecondsToCarry + shareSummed * summing);
        }
    }

    public (double[] Barnard, double[] Boschloo) Sum(double oneSidedFisherP, Compute compute)
    {
        var byStatistic = new AsFar(table, table.Extremity(table.A, table.Events) * (1 - BarnardMargin));
        var byTail = new AsRare(oneSidedFisherP * (1 + BoschlooMargin));
        int totals = (int)table.Total + 1;
        var barnard = new double[totals];
        var boschloo = new double[totals];

        int blocks = (totals - 1) / TotalsPerBlock + 1;
        HypergeometricRow CreateRow() => new(table.N1, table.N2, negligible);
        compute.For(blocks, TotalsPerBlock * SecondsPerTotal, CreateRow, (row, block) =>
        {
            int start = block * TotalsPerBlock;
            int end = Math.Min(totals, start + TotalsPerBlock);
            bool isWide = Math.Min(LawAt(start).Deviation, LawAt(end - 1).Deviation) >= NarrowestCarried;
            int carried = isWide ? end - start : 1;
            for (int s = start; s < end; s += carried)
            {
                var chances = row.Fill(s, out long first);
                FillShares(byStatistic, chances, first, s, barnard.AsSpan(s, carried));
                FillShares(byTail, chances, first, s, boschloo.AsSpan(s, carried));
            }
        });
        return (barnard, boschloo);
    }

    private Hypergeometric LawAt(long s) => new(table.N1, table.N2, s);

    /// <param name="chances">Of the tables with s events, from the one with <paramref name="first"/> in group 1.</param>
    /// <param name="shares">Those of s and of the totals after it.</param>
    private void FillShares<TRule>(
        TRule rule, ReadOnlySpan<double> chances, long first, long s, Span<double> shares)
        where TRule : struct, IRule
    {
        // Summed from its far end, so that a tiny tail keeps its digits.
        double tail = 0;
        int k = chances.Length;
        while (k > 0 && rule.Counts(first + k - 1, s, tail + chances[k - 1])) tail += chances[--k];
        shares[0] = tail;
        if (k == chances.Length) return;

        long edge = first + k;
        double atEdge = chances[k];
        foreach (ref double share in shares[1..])
        {
            // The tail gains the tables just below its edge whose next event falls in group 1.
            double common = atEdge * ((table.N2 - s + edge) / ((s - edge + 1.0) * (table.Total - s)));
            s++;
            tail += common * edge;
            atEdge = common * s;

            for (; atEdge > negligible && !rule.Counts(edge, s, tail); edge++)
            {
                tail -= atEdge;
                atEdge *= LawAt(s).RatioAbove(edge);
            }
            if (atEdge <= negligible) return;
            share = Math.Max(0, tail);
        }
    }

    private readonly struct AsFar(DirectedTable table, double leastExtremity) : IRule
    {
        public bool Counts(long i, long s, double tail) => table.Extremity(i, s) >= leastExtremity;
    }

    private readonly struct AsRare(double largestTail) : IRule
    {
        public bool Counts(long i, long s, double tail) => tail <= largestTail;
    }
}
