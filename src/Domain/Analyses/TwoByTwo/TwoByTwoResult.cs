using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <param name="Unconditional">Null where they were too much work.</param>
/// <param name="Risks">Each group's event rate, with its interval.</param>
public sealed record TwoByTwoResult(
    CountedTable Table,
    ConfidenceLevel Level,
    ExactTest Fisher,
    UnconditionalResults? Unconditional,
    IReadOnlyList<IntervalEstimate> Risks,
    IntervalEstimate RiskDifference,
    IntervalEstimate RiskRatio,
    IntervalEstimate OddsRatio,
    IntervalEstimate CohensH)
{
    private const double MostInflation = 2;

    /// <summary>
    /// Whether rates that the data rule out make Barnard's p read otherwise: at least twice as
    /// large, or on the other side of α.
    /// </summary>
    public bool BarnardMisleads
    {
        get
        {
            if (Unconditional is not { } tests) return false;

            // Berger and Boos's (1994) p: the chance that the true rate was left out is added.
            double restricted = tests.PlausiblePValue + UnconditionalTests.Plausible.Alpha;
            double p = tests.Barnard.PValue;
            return p > MostInflation * restricted || (restricted <= Level.Alpha && p > Level.Alpha);
        }
    }

    /// <summary>The test to quote: "Barnard's two-sided exact test, p = 0.068".</summary>
    public string Headline => Unconditional is { } tests && !BarnardMisleads
        ? $"Barnard's two-sided exact test, {Prose.PValue(tests.Barnard.PValue)}"
        : $"Fisher's two-sided exact test, {Prose.PValue(Fisher.PValue)}";
}
