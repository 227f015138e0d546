using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <param name="Risks">Each group's event rate, with Wilson's interval.</param>
public sealed record TwoByTwoResult(
    CountedTable Table, ConfidenceLevel Level, ExactTestResults Tests, IReadOnlyList<IntervalEstimate> Risks,
    IntervalEstimate RiskDifference, IntervalEstimate RiskRatio, IntervalEstimate OddsRatio, IntervalEstimate CohensH);

/// <summary>Exact tests and effect sizes for two groups' event rates.</summary>
public sealed class TwoByTwo
{
    private readonly CountedTable table;
    private readonly IntervalOptions intervals;
    private readonly ExactTests tests;

    /// <param name="resolution">The step of the grid to search for the nuisance parameter; null for the true maximum.</param>
    public TwoByTwo(CountedTable table, double? resolution, IntervalOptions intervals)
    {
        intervals.RefuseResampling("The intervals of a 2×2 table");
        (this.table, this.intervals, tests) = (table, intervals, new(table, resolution));
    }

    public Cost Cost => tests.Cost + new Cost(Seconds: 5e-5);

    public TwoByTwoResult Run(Compute compute, Warnings warnings)
    {
        var estimates = new RiskEstimates(table, intervals.Level.Z);
        IntervalEstimate AsAsked(IntervalEstimate estimate) =>
            intervals.Kind == IntervalKind.None ? new() { Estimate = estimate.Estimate } : estimate;
        IntervalEstimate Ratio(IntervalEstimate ratio, string name)
        {
            string fate = ratio.Lower is null ? "undefined" : "and its upper bound infinite";
            if (ratio.Estimate is null) warnings.Add(WarningCode.Undefined, $"An empty cell makes the {name} {fate}.");
            return AsAsked(ratio);
        }

        return new(
            table, intervals.Level, tests.Run(compute),
            Risks: [AsAsked(estimates.Risk(table.A, table.N1)), AsAsked(estimates.Risk(table.B, table.N2))],
            AsAsked(estimates.RiskDifference()),
            Ratio(estimates.RiskRatio(), "risk ratio"),
            Ratio(estimates.OddsRatio(), "odds ratio"),
            AsAsked(estimates.CohensH()));
    }
}
