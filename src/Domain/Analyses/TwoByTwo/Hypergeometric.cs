namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>The chance of i events in group 1, given s in all: C(n₁, i)·C(n₂, s − i)/C(N, s).</summary>
internal readonly record struct Hypergeometric(long N1, long N2, long S)
{
    /// <summary>Below this, doubles begin to lose digits.</summary>
    public const double SmallestChance = 1e-305;

    public long Fewest => Math.Max(0, S - N2);

    public long Most => Math.Min(N1, S);

    public long Mode => (long)((Int128)(S + 1) * (N1 + 1) / (N1 + N2 + 2));

    public double Deviation
    {
        get
        {
            double total = N1 + N2;
            return Math.Sqrt(S * (total - S) / total * N1 / total * N2 / (total - 1));
        }
    }

    /// <summary>The chance of i + 1 over that of i.</summary>
    public double RatioAbove(long i) => (double)(N1 - i) * (S - i) / ((i + 1.0) * (N2 - S + i + 1));

    /// <summary>The chance of i − 1 over that of i.</summary>
    public double RatioBelow(long i) => (double)i * (N2 - S + i) / ((N1 - i + 1.0) * (S - i + 1));
}
