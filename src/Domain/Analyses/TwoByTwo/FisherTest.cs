using EstimationApi.Domain.Execution;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// Fisher's exact test. It walks outward from the likeliest table and stores nothing, so its time
/// grows only as the root of the counts.
/// </summary>
internal sealed class FisherTest(DirectedTable table)
{
    // Lets tables tied with the observed one count despite rounding. It is R's.
    private const double Margin = 1e-7;

    // Terms below this share of the observed one cannot move a sum.
    private const double Accuracy = 1e-22;

    // Chances reach the smallest double within this many standard deviations on each side.
    private const double Deviations = 38;
    private static readonly Rate OverTerms = new(Fixed: 1000, Each: 6);

    private readonly Hypergeometric law = new(table.N1, table.N2, table.Events);

    public Cost Cost => Cost.Nanoseconds(OverTerms.Nanoseconds(2 * Deviations * law.Deviation));

    public ExactTest Run()
    {
        if (table.Direction == 0) return new(PValue: 1, OneSidedPValue: 1);
        double observed = ObservedTerm();
        if (observed == 0) return new(PValue: 0, OneSidedPValue: 0);

        double all = 0;
        double asRare = 0;
        double asHigh = 0;
        void Add(long i, double term)
        {
            all += term;
            if (term <= observed * (1 + Margin)) asRare += term;
            if (i >= table.A) asHigh += term;
        }

        double negligible = Math.Max(Hypergeometric.SmallestChance, Accuracy * observed);
        long mode = law.Mode;
        double above = 1;
        for (long i = mode; above > negligible; i++)
        {
            Add(i, above);
            above *= law.RatioAbove(i);
        }
        double below = law.RatioBelow(mode);
        for (long i = mode - 1; below > negligible; i--)
        {
            Add(i, below);
            below *= law.RatioBelow(i);
        }
        return new(Math.Min(1, asRare / all), Math.Min(1, asHigh / all));
    }

    // The observed table's chance over the likeliest one's. It lies above the mean, so not below the mode.
    private double ObservedTerm()
    {
        double term = 1;
        for (long i = law.Mode; i < table.A; i++)
        {
            term *= law.RatioAbove(i);
            if (term < Hypergeometric.SmallestChance) return 0;
        }
        return term;
    }
}
