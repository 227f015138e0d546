using EstimationApi.Domain.Execution;
using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>An exact test of a 2×2 table.</summary>
/// <param name="PValue">The two-sided p-value.</param>
/// <param name="OneSidedPValue">The p-value in the observed direction.</param>
public sealed record ExactTest(double PValue, double OneSidedPValue);

/// <summary>Barnard's unconditional test.</summary>
/// <param name="Statistic">The pooled z statistic of column 1 minus column 2.</param>
/// <param name="PValue">The two-sided p-value.</param>
/// <param name="OneSidedPValue">The p-value in the observed direction.</param>
/// <param name="Nuisance">The common event rate at which pValue is reached. One minus it gives the same.</param>
public sealed record BarnardTest(double Statistic, double PValue, double OneSidedPValue, double Nuisance);

/// <param name="Curve">Barnard's two-sided p at any common event rate.</param>
public sealed record ExactTestResults(BarnardTest Barnard, ExactTest Boschloo, ExactTest Fisher, Func<double, double> Curve);

/// <summary>Barnard's, Boschloo's and Fisher's tests, from one pass over all tables with the observed group sizes.</summary>
/// <remarks>
/// Bin(i; n₁, π)·Bin(j; n₂, π) is a hypergeometric term times Bin(i + j; N, π), so tables are summed by their total first.
/// </remarks>
internal sealed class ExactTests
{
    private readonly int events, n1, n2, total, a, direction;
    private readonly double? resolution;
    private readonly double negligible;

    public ExactTests(CountedTable table, double? resolution)
    {
        // The group with the higher rate is put first, so the observed direction is always upward.
        direction = Math.Sign((long)table.A * table.N2 - (long)table.B * table.N1);
        (a, n1, n2) = direction < 0 ? (table.B, table.N2, table.N1) : (table.A, table.N1, table.N2);
        (events, total, this.resolution) = (table.A + table.B, n1 + n2, resolution);

        // Every true maximum is at least the observed table's chance over N + 1, so far smaller terms cannot matter.
        // A grid has no such floor.
        double observed = Math.Exp(
            SpecialFunctions.BinomialLn(n1, a) + SpecialFunctions.BinomialLn(n2, events - a) - SpecialFunctions.BinomialLn(total, events));
        negligible = Math.Max(1e-305, resolution is null ? 1e-15 * observed / (total + 1) : 0);
    }

    public Cost Cost => direction == 0 ? default : new Cost(
        total * RowSeconds + (resolution is { } step ? 3 / step : 3 * NuisanceCurve.ScanSteps(total)) * PointSeconds,
        32.0 * total + 8 / (resolution ?? 1) + 8.0 * Math.Min(n1, n2) * Cost.ThreadsAtOnce);

    private double Deviations => 2 * Math.Sqrt(-2 * Math.Log(negligible));

    private double RowSeconds => 1e-9 * (40 + 3 * Math.Min(Math.Min(n1, n2), 0.4 * Deviations * Math.Sqrt((double)n1 * n2 / total)));

    private double PointSeconds => 1e-9 * (40 + Math.Min(total, 0.33 * Deviations * Math.Sqrt(total)));

    public ExactTestResults Run(Compute compute)
    {
        if (direction == 0) return new(new(0, 1, 1, 0), new(1, 1), new(1, 1), _ => 1);

        var fisher = Fisher();
        double observed = Extremity(a, events);
        double[] twoSided = new double[total + 1], oneSided = new double[total + 1], boschloo = new double[total + 1];
        compute.For(total + 1, RowSeconds, NewRow, (row, s) =>
        {
            var (first, last) = Hypergeometric(s, row);

            // Each tail is summed from its far end. The margins let tables tied with the observed one count despite rounding.
            double least = observed * (1 - 1e-12), upper = 0, lower = 0, tail = 0;
            for (int i = last; i >= first && Extremity(i, s) >= least; i--) upper += row[i - Fewest(s)];
            for (int i = first; i <= last && Extremity(i, s) <= -least; i++) lower += row[i - Fewest(s)];
            for (int i = last; i >= first && tail + row[i - Fewest(s)] <= fisher.OneSidedPValue * (1 + 1e-9); i--)
                tail += row[i - Fewest(s)];
            (twoSided[s], oneSided[s], boschloo[s]) = (upper + lower, upper, tail);
        });

        double[] ratios = [.. Enumerable.Range(0, total + 1).Select(s => (total - s) / (s + 1.0))];
        NuisanceCurve Curve(double[] shares) => new(shares, ratios, negligible, PointSeconds);
        (double Rate, double P) Maximum(double[] shares) =>
            resolution is { } step
                ? Curve(shares).GridMaximum(step, compute)
                : Curve(shares).Maximum(symmetric: shares == twoSided, compute);

        var (rate, p) = Maximum(twoSided);
        double boschlooP = Maximum(boschloo).P, statistic = direction * Math.Sqrt(observed * total / n1 / n2);
        var barnard = new BarnardTest(statistic, p, Maximum(oneSided).P, Math.Min(rate, 1 - rate));
        return new(barnard, new(Math.Min(1, 2 * boschlooP), boschlooP), fisher, Curve(twoSided).At);
    }

    private double[] NewRow() => new double[Math.Min(n1, n2) + 1];

    private int Fewest(int s) => Math.Max(0, s - n2);

    // Barnard's statistic squared, up to a constant, with its sign.
    private double Extremity(int i, int s)
    {
        double lead = (long)i * total - (long)s * n1;
        return lead == 0 ? 0 : lead * Math.Abs(lead) / ((double)s * (total - s));
    }

    private ExactTest Fisher()
    {
        double[] row = NewRow();
        var (first, last) = Hypergeometric(events, row);
        double[] chances = row[(first - Fewest(events))..(last - Fewest(events) + 1)];
        double observed = row[a - Fewest(events)];
        double twoSided = chances.Where(chance => chance <= observed * (1 + 1e-7)).Order().Sum();
        double oneSided = chances.Skip(a - first).Reverse().Sum();
        return new(Math.Min(1, twoSided), Math.Min(1, oneSided));
    }

    // The chance of i events in group 1 given s in all, at row[i − Fewest(s)], for the range of i that is not negligible.
    private (int First, int Last) Hypergeometric(int s, double[] row)
    {
        int fewest = Fewest(s), most = Math.Min(n1, s), mode = (int)((s + 1L) * (n1 + 1) / (total + 2)), first = mode, last = mode;
        double sum = row[mode - fewest] = 1;
        for (double term = 1; last < most && term > negligible; last++)
            sum += row[last + 1 - fewest] = term *= (double)(n1 - last) * (s - last) / ((last + 1.0) * (n2 - s + last + 1));
        for (double term = 1; first > fewest && term > negligible; first--)
            sum += row[first - 1 - fewest] = term *= (double)first * (n2 - s + first) / ((n1 - first + 1.0) * (s - first + 1));

        double scale = 1 / sum;
        foreach (ref double term in row.AsSpan(first - fewest, last - first + 1)) term *= scale;
        return (first, last);
    }
}
