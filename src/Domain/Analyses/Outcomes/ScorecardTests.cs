using EstimationApi.Domain.Effects;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.Outcomes;

/// <summary>Whether one comparison's effect on an outcome differs between the segments.</summary>
/// <param name="Name">The outcome's name.</param>
/// <param name="X">The first group of the comparison.</param>
/// <param name="Y">The group that it is compared with.</param>
/// <param name="Statistic">Cochran's Q; null if fewer than two segments have an estimate with an error.</param>
/// <param name="DegreesOfFreedom">One less than the number of those segments.</param>
/// <param name="PValue">From the χ² distribution. It is not adjusted for the number of tests or looks.</param>
public sealed record SegmentTest(string Name, string X, string Y, double? Statistic, int DegreesOfFreedom, double? PValue);

/// <summary>Whether a segment's units are split among the groups as intended.</summary>
/// <param name="Segment">The segment; null if the outcome has none.</param>
/// <param name="Statistic">Pearson's χ² of the first outcome's sizes; null without units.</param>
/// <param name="PValue">Under 0.001, it raises the warning sampleRatio.</param>
public sealed record AllocationTest(string? Segment, double? Statistic, double? PValue)
{
    /// <summary>A split is tested at every look and in every segment, so only a very small p counts.</summary>
    public const double Threshold = 0.001;
}

/// <summary>The two checks of a scorecard.</summary>
internal static class ScorecardTests
{
    /// <summary>Cochran's (1954) Q of each outcome and comparison that has several segments; null if none has.</summary>
    public static SegmentTest[]? OfSegments(OutcomeEstimate[] rows, EffectSize effect, ConfidenceLevel level)
    {
        if (Array.TrueForAll(rows, row => row.Segment is null)) return null;
        double z = level.Z;
        SegmentTest[] tests =
        [
            .. from row in rows
               where row.Segment is not null
               group row by (row.Name, row.X, row.Y) into segments
               where segments.Count() > 1
               let scaled = segments.Select(row => Scaled(row, effect, z))
               select Q(segments.First(), [.. scaled.Where(one => one.Error > 0 && double.IsFinite(one.Value + one.Error))]),
        ];
        return tests.Length == 0 ? null : tests;
    }

    /// <exception cref="InputException">The shares do not fit the first outcome's arms.</exception>
    public static AllocationTest[] OfAllocation(OutcomeSegment[] segments, double[] shares, Warnings warnings)
    {
        OutcomeSegment[] first = [.. segments.TakeWhile(segment => segment.Name == segments[0].Name)];
        if (Array.Find(first, segment => segment.Arms.Length != shares.Length) is { Arms: var arms })
        {
            throw new InputException("allocation",
                $"Has {Prose.Count(shares.Length, "share")} for {arms.Length} groups ({Names.Some([.. arms.Select(arm => arm.Name)], most: 12)}). " +
                "Give one for each, in that order.");
        }
        InputException.ThrowIf(!shares.All(share => share > 0), "allocation", "Every share must be above 0, as in [1, 1, 2].");

        var tests = Array.ConvertAll(first, segment => Pearson(segment, shares));
        string[] failing =
            [.. tests.Where(test => test.PValue < AllocationTest.Threshold).Select(test => test.Segment ?? "all units")];
        if (failing.Length == 0) return tests;
        string where = tests is [{ Segment: null }] ? "" : $" in {Names.Some(failing)}";
        warnings.Add(WarningCode.SampleRatio,
            $"The groups' sizes do not fit the allocation{where} ({Prose.PValue(tests.Min(test => test.PValue))}). " +
            "Units may have been lost or assigned wrongly, so find the cause before trusting these results.");
        return tests;
    }

    private static AllocationTest Pearson(OutcomeSegment segment, double[] shares)
    {
        double units = segment.Arms.Sum(arm => (double)arm.N);
        double whole = shares.Sum();
        var expected = shares.Select(share => units * (share / whole));
        double statistic = segment.Arms.Zip(expected, (arm, size) => (arm.N - size) * (arm.N - size) / size).Sum();
        return double.IsFinite(statistic)
            ? new(segment.Segment, statistic, ChiSquared.Above(statistic, shares.Length - 1))
            : new(segment.Segment, null, null);
    }

    private static SegmentTest Q(OutcomeEstimate first, (double Value, double Error)[] segments)
    {
        int df = Math.Max(0, segments.Length - 1);
        if (df == 0) return new(first.Name, first.X!, first.Y!, Statistic: null, df, PValue: null);

        // Weights are relative to the largest, so that errors of any size can be squared.
        double least = segments.Min(one => one.Error);
        double WeightOf(double error) => least / error * (least / error);
        double pooled = segments.Sum(one => WeightOf(one.Error) * one.Value) / segments.Sum(one => WeightOf(one.Error));
        double statistic = segments.Sum(one => (one.Value - pooled) / one.Error * ((one.Value - pooled) / one.Error));
        double p = double.IsFinite(statistic) ? ChiSquared.Above(statistic, df) : 0;
        return new(first.Name, first.X!, first.Y!, IntervalEstimate.Defined(statistic), df, p);
    }

    // A ratio is taken as its logarithm. A method without a standard error gives it by the width of its interval.
    private static (double Value, double Error) Scaled(OutcomeEstimate row, EffectSize effect, double z)
    {
        bool isPercent = effect.Name == Effect.PercentChange;
        double Ratio(double? value) => isPercent ? 1 + (value ?? double.NaN) / 100 : value ?? double.NaN;
        bool isRatio = isPercent || effect.NoEffect == 1;
        double Scale(double? value) => isRatio ? Math.Log(Ratio(value)) : value ?? double.NaN;

        double error = (Scale(row.Upper) - Scale(row.Lower)) / (2 * z);
        if (row.StandardError is { } own) error = isRatio ? own / (isPercent ? 100 : 1) / Ratio(row.Estimate) : own;
        else if (row is { AreEvents: true, XMean: { } x, YMean: { } y })
            error = Math.Sqrt(
                isRatio ? (1 - x) / (x * row.Nx) + (1 - y) / (y * row.Ny) : x * (1 - x) / row.Nx + y * (1 - y) / row.Ny);
        return (Scale(row.Estimate), error);
    }
}
