using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <param name="Risks">Each group's event rate, with Wilson's interval.</param>
public sealed record TwoByTwoResult(
    CountedTable Table,
    ConfidenceLevel Level,
    ExactTestResults Tests,
    IReadOnlyList<IntervalEstimate> Risks,
    IntervalEstimate RiskDifference,
    IntervalEstimate RiskRatio,
    IntervalEstimate OddsRatio,
    IntervalEstimate CohensH);

/// <summary>Exact tests and effect sizes for two groups' event rates.</summary>
public sealed class TwoByTwoPlan
{
    private const double SecondsForEstimates = 5e-5;

    private readonly CountedTable table;
    private readonly IntervalOptions intervals;
    private readonly ExactTests tests;

    /// <param name="resolution">
    /// The step of the grid to search for the nuisance parameter; null for the true maximum.
    /// </param>
    public TwoByTwoPlan(CountedTable table, double? resolution, IntervalOptions intervals)
    {
        intervals.RefuseResampling("The intervals of a 2×2 table");
        this.table = table;
        this.intervals = intervals;
        tests = new(table, resolution);
    }

    public Cost Cost => tests.Cost + new Cost(SecondsForEstimates);

    public TwoByTwoResult Run(Compute compute, Warnings warnings)
    {
        var estimates = new RiskEstimates(table, intervals.Level.Z);
        var firstRisk = estimates.Risk(table.A, table.N1);
        var secondRisk = estimates.Risk(table.B, table.N2);
        var riskRatio = estimates.RiskRatio();
        var oddsRatio = estimates.OddsRatio();
        WarnIfUndefined(riskRatio, "risk ratio", warnings);
        WarnIfUndefined(oddsRatio, "odds ratio", warnings);

        return new(
            table,
            intervals.Level,
            tests.Run(compute),
            Risks: [AsAsked(firstRisk), AsAsked(secondRisk)],
            AsAsked(estimates.RiskDifference()),
            AsAsked(riskRatio),
            AsAsked(oddsRatio),
            AsAsked(estimates.CohensH()));
    }

    private static void WarnIfUndefined(IntervalEstimate ratio, string name, Warnings warnings)
    {
        if (ratio.Estimate is not null) return;
        string fate = ratio.Lower is null ? "undefined" : "and its upper bound infinite";
        warnings.Add(WarningCode.Undefined, $"An empty cell makes the {name} {fate}.");
    }

    private IntervalEstimate AsAsked(IntervalEstimate estimate) =>
        intervals.Kind == IntervalKind.None ? new() { Estimate = estimate.Estimate } : estimate;
}
