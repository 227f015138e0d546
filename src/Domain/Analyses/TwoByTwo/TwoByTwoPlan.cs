using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>Exact tests and effect sizes for two groups' event rates.</summary>
public sealed class TwoByTwoPlan
{
    private const double SecondsForEstimates = 3e-4;

    private readonly CountedTable table;
    private readonly IntervalOptions intervals;
    private readonly FisherTest fisher;
    private readonly UnconditionalTests? unconditional;

    /// <param name="resolution">
    /// The step of the grid to search for the nuisance parameter; null for the true maximum.
    /// </param>
    public TwoByTwoPlan(CountedTable table, double? resolution, IntervalOptions intervals)
    {
        intervals.RefuseResampling("The intervals of a 2×2 table");
        this.table = table;
        this.intervals = intervals;
        var directed = DirectedTable.Of(table);
        fisher = new(directed);
        unconditional = new(directed, resolution);
    }

    private TwoByTwoPlan(CountedTable table, IntervalOptions intervals, FisherTest fisher)
    {
        this.table = table;
        this.intervals = intervals;
        this.fisher = fisher;
    }

    public Cost Cost => fisher.Cost + (unconditional?.Cost ?? default) + new Cost(SecondsForEstimates);

    /// <summary>The same without Barnard's and Boschloo's tests, whose work grows with the counts.</summary>
    public TwoByTwoPlan FisherOnly() => new(table, intervals, fisher);

    public TwoByTwoResult Run(Compute compute, Warnings warnings)
    {
        bool textbook = intervals.Textbook;
        var risks = new IndependentRisks(new(table.A, table.N1), new(table.B, table.N2)).For(intervals);
        var riskRatio = risks.RiskRatio();
        var oddsRatio = risks.OddsRatio();
        TwoRisks.WarnIfUndefined(riskRatio, "risk ratio", warnings.About("riskRatio"));
        TwoRisks.WarnIfUndefined(oddsRatio, "odds ratio", warnings.About("oddsRatio"));

        var conditional = fisher.Run();
        var result = new TwoByTwoResult(
            table,
            intervals.Level,
            conditional,
            unconditional?.Run(conditional, compute),
            Risks: [risks.X.Estimate(textbook).At(intervals), risks.Y.Estimate(textbook).At(intervals)],
            risks.RiskDifference().At(intervals),
            riskRatio.At(intervals),
            oddsRatio.At(intervals),
            risks.CohensH().At(intervals));
        CheckBounds(result, warnings);
        if (result.BarnardMisleads) WarnOfRuledOutRate(result, result.Unconditional!, warnings.About("barnard", "boschloo"));
        return result;
    }

    private static void CheckBounds(TwoByTwoResult result, Warnings warnings)
    {
        BoundsCheck.Warn(result.RiskDifference, "the risk difference", warnings.About("riskDifference"));
        BoundsCheck.Warn(result.RiskRatio, "the risk ratio", warnings.About("riskRatio"));
        BoundsCheck.Warn(result.OddsRatio, "the odds ratio", warnings.About("oddsRatio"));
        BoundsCheck.Warn(result.CohensH, "Cohen's h", warnings.About("cohensH"));
    }

    private void WarnOfRuledOutRate(TwoByTwoResult result, UnconditionalResults tests, Warnings warnings)
    {
        double seen = (double)(table.A + table.B) / (table.N1 + table.N2);
        double nuisance = seen > 0.5 ? 1 - tests.Barnard.Nuisance : tests.Barnard.Nuisance;
        string rate = Prose.Number(nuisance, resolution: Math.Min(nuisance, 1 - nuisance));
        warnings.Add(WarningCode.RuledOutRate,
            $"Barnard's {Prose.PValue(tests.Barnard.PValue)} is reached at a common event rate of {rate}, " +
            $"which these data rule out. At the rates that they allow, {Prose.PValue(tests.PlausiblePValue)}. " +
            $"Quote Fisher's test ({Prose.PValue(result.Fisher.PValue)}) or Boschloo's.");
    }
}
