using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Reporting;

namespace EstimationApi.Domain.Analyses.TimeCourses;

/// <summary>Keeps values that differ only by rounding from passing for an effect at a time point.</summary>
internal static class TraceRounding
{
    // Twins matter only where values repeat, and then some of the first few participants' do.
    private const int ParticipantsLookedAt = 8;
    private const double ShareOfValue = 1e-12;

    /// <summary>The cells with the twins at each time point merged. Those given stay as they are.</summary>
    public static TraceSet[] Merge(TraceSet[] cells, int points, Warnings warnings)
    {
        TraceSet[]? merged = null;
        int affected = 0;
        for (int t = 0; t < points; t++)
        {
            if (!cells.Any(cell => Repeats(cell, t))) continue;
            var found = new Warnings();
            var columns = RoundingTwins.Merge([.. cells.Select(cell => new RawValues(cell.At(t), "cells"))], found);
            if (found.All.Count == 0) continue;

            affected++;
            merged ??= Array.ConvertAll(cells, Copy);
            foreach (var (cell, column) in merged.Zip(columns)) Write(column.Values, cell.Traces, t);
        }

        if (affected == 0) return cells;
        warnings.Add(WarningCode.Rounding,
            $"At {Prose.Count(affected, "time point")} some values agree in their first twelve digits. " +
            "Those that differ only by rounding were taken as equal.");
        return merged!;
    }

    /// <summary>Each participant's first trace minus their second, as paired samples are subtracted.</summary>
    public static TraceSet Minus(TraceSet first, TraceSet second)
    {
        var differences = Copy(first);
        for (int t = 0; t < first.Traces[0].Length; t++)
            Write(new Sample(first.At(t)).Minus(new Sample(second.At(t))).Values, differences.Traces, t);
        return differences;
    }

    private static bool Repeats(TraceSet cell, int t)
    {
        double[][] traces = cell.Traces;
        for (int row = 1; row < Math.Min(traces.Length, ParticipantsLookedAt); row++)
        {
            double value = traces[row][t];
            for (int earlier = 0; earlier < row; earlier++)
                if (Math.Abs(value - traces[earlier][t]) <= ShareOfValue * Math.Abs(value)) return true;
        }
        return false;
    }

    private static TraceSet Copy(TraceSet set) =>
        set with { Traces = Array.ConvertAll(set.Traces, double[] (trace) => [.. trace]) };

    private static void Write(ReadOnlySpan<double> values, double[][] traces, int t)
    {
        for (int row = 0; row < traces.Length; row++) traces[row][t] = values[row];
    }
}
