using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether there are too few events for a formula that takes their count as normal.</summary>
internal static class CountCheck
{
    // Cochran's (1954) rule.
    private const double LeastExpected = 5;

    // With up to this many, Wilson's interval misses some rates in over 8% of experiments.
    private const int MostRare = 3;

    /// <param name="least">The least count that equal rates would lead one to expect in a 2×2 table.</param>
    public static Doubt? OfExpected(double least) => least >= LeastExpected
        ? null
        : new(WarningCode.SmallSample,
            $"An expected count is under {LeastExpected}, so the p-value and the interval are rough.", Relief.None)
        {
            Alternative = "/v1/two-by-two has exact tests.",
        };

    /// <param name="rarer">For each group, how many had the event or how many did not, whichever is fewer.</param>
    public static Doubt? OfRates(IReadOnlyList<string> names, IEnumerable<long> rarer)
    {
        string[] sparse = [.. names.Zip(rarer).Where(group => group.Second is > 0 and <= MostRare).Select(group => group.First)];
        if (sparse.Length == 0) return null;
        return new(WarningCode.SmallSample,
            $"One of the two outcomes occurs only 1 to {MostRare} times in {Names.Some(sparse)}. " +
            "It may be rarer than Wilson's interval allows.", Relief.None);
    }
}
