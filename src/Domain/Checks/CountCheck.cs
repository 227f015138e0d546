using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Checks;

/// <summary>Whether there are too few events for a textbook formula that takes their count as normal.</summary>
internal static class CountCheck
{
    // Cochran's (1954) rule.
    private const double LeastExpected = 5;

    /// <param name="least">The least count that equal rates would lead one to expect in a 2×2 table.</param>
    public static IntervalDoubt? OfExpected(double least) => least >= LeastExpected
        ? null
        : new(WarningCode.SmallSample,
            $"An expected count is under {LeastExpected}, so the p-value and the interval are rough.", Relief.None)
        {
            Alternative = "/v1/two-by-two has exact tests.",
        };

    /// <param name="sparse">The names of the groups in which one outcome occurs 1 to 3 times.</param>
    public static IntervalDoubt? OfRates(string[] sparse) => sparse.Length == 0
        ? null
        : new(WarningCode.SmallSample,
            $"One of the two outcomes occurs only 1 to 3 times in {Names.Some(sparse)}. " +
            "It may be rarer than Wilson's interval allows.", Relief.None);
}
