using EstimationApi.Domain.Decisions;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using static System.FormattableString;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>The warnings of many outcomes, each said once.</summary>
internal static class OutcomeWarnings
{
    private const int FewestForFarTails = 30;

    public static void OfRounding(OutcomesDesign design, OutcomeFinding[] findings, Warnings warnings)
    {
        var outcomes = design.Estimable;
        int[] indices = design.IndicesOf(outcome => outcome.HasEnough);

        // Each of these quotes its own values, so the first stands for all.
        int[] rounded = [.. Enumerable.Range(0, findings.Length).Where(i => findings[i].Rounding is not null)];
        if (rounded.Length > 0)
        {
            string names = Names.Some(Array.ConvertAll(rounded, i => outcomes[i].Title));
            warnings.About(rounded.Select(i => $"outcomes[{indices[i]}]"))
                .Add(WarningCode.Rounding, $"{findings[rounded[0]].Rounding!.Message} This concerns {names}.");
        }
    }

    /// <summary>For a bootstrap, whose far tails are what many outcomes are judged by.</summary>
    public static void OfFarTails(Outcome[] outcomes, OutcomeFinding[] findings, CompareOptions asked, Warnings warnings)
    {
        int tests = findings.Count(found => found.AdjustedPValue is not null);
        bool isAdjusted = asked.Adjustment != PValueAdjustment.None;
        if (isAdjusted) OfResamples(tests, asked.Intervals, warnings);

        bool reachesFar = asked.Intervals.IsNamed && outcomes.Length > 1 && (isAdjusted || asked.Simultaneous);
        if (!reachesFar || outcomes.All(outcome => Math.Min(outcome.Nx, outcome.Ny) >= FewestForFarTails)) return;
        warnings.Add(WarningCode.SmallSample,
            $"With fewer than {FewestForFarTails} values in a sample, a bootstrap's far tails are too short: " +
            "adjusted p-values are too small, and simultaneous intervals too narrow. " +
            "Prefer an effect with an exact interval.");
    }

    private static void OfResamples(int tests, IntervalOptions intervals, Warnings warnings)
    {
        double needed = Math.Ceiling(2 * tests / intervals.Level.Alpha - 1 - Rounding.NearlyWhole);
        if (intervals.Resamples >= needed) return;
        string advice = needed <= IntervalOptions.MostResamples
            ? Invariant($"Raise resamples to {needed:N0}.")
            : Invariant($"That takes {needed:N0}, more than can be drawn. Prefer an effect with an exact interval.");
        warnings.Add(WarningCode.DegenerateBootstrap,
            $"{Prose.Count(intervals.Resamples, "resample")} cannot show a p-value small enough for one outcome " +
            Invariant($"in {tests:N0} to stand out by itself after the adjustment. {advice}"));
    }
}
