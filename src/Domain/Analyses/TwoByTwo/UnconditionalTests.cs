using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Reporting;
using MathNet.Numerics;

namespace EstimationApi.Domain.Analyses.TwoByTwo;

/// <summary>
/// Barnard's (1947) and Boschloo's (1970) tests, from one pass over all tables with the observed
/// group sizes.
/// </summary>
/// <remarks>
/// Bin(i; n₁, π)·Bin(j; n₂, π) is a hypergeometric term times Bin(i + j; N, π), so tables are
/// summed by their total first.
/// </remarks>
internal sealed class UnconditionalTests
{
    private const double Accuracy = 1e-15;

    // A curve for each of Barnard's two p-values and one for Boschloo's.
    private const int Curves = 3;
    private const double BytesPerTotal = (Curves + 1) * sizeof(double);

    // How many terms are summed, as a share of the deviations that are not negligible.
    private const double PointTerms = 0.33;
    private static readonly Rate OverPoint = new(Fixed: 40, Each: 1);

    private readonly DirectedTable table;
    private readonly double? resolution;
    private readonly double negligible;
    private readonly ExtremeTables extremes;

    public UnconditionalTests(DirectedTable table, double? resolution)
    {
        this.table = table;
        this.resolution = resolution;

        // Every true maximum is at least the observed table's chance over N + 1, so far smaller
        // terms cannot matter. A grid has no such floor.
        double floor = resolution is null ? Accuracy * ObservedChance() / (table.Total + 1) : 0;
        negligible = Math.Max(Hypergeometric.SmallestChance, floor);
        extremes = new(table, negligible);
    }

    /// <summary>The level of the interval that holds the rates which the data allow (Berger and Boos 1994).</summary>
    public static ConfidenceLevel Plausible { get; } = ConfidenceLevel.From(0.999);

    public Cost Cost
    {
        get
        {
            if (table.Direction == 0) return default;
            if (table.Total >= Array.MaxLength) return new(double.PositiveInfinity);

            double points = resolution is { } step
                ? Curves / step
                : Curves * NuisanceCurve.ScanSteps(table.Total);
            double gridBytes = sizeof(double) / (resolution ?? 1);
            double rowBytes = (double)sizeof(double) * Math.Min(table.N1, table.N2) * Cost.ThreadsAtOnce;
            return new(
                Seconds: table.Total * extremes.SecondsPerTotal + points * PointSeconds,
                Bytes: BytesPerTotal * table.Total + gridBytes + rowBytes);
        }
    }

    private double PointSeconds
    {
        get
        {
            double terms = PointTerms * extremes.Deviations * Math.Sqrt(table.Total);
            return 1e-9 * OverPoint.Nanoseconds(Math.Min(table.Total, terms));
        }
    }

    public UnconditionalResults Run(ExactTest fisher, Compute compute)
    {
        if (table.Direction == 0)
        {
            var level = new BarnardTest(Statistic: 0, PValue: 1, OneSidedPValue: 1, Nuisance: 0);
            return new(level, Boschloo: fisher, Curve: _ => 1, PlausiblePValue: 1);
        }

        var shares = extremes.Sum(fisher.OneSidedPValue, compute);
        double[] ratios = NuisanceCurve.Ratios((int)table.Total);
        NuisanceCurve CurveOf(double[] set) => new(set, ratios, negligible, PointSeconds);
        Peak Highest(NuisanceCurve curve, bool symmetric) => resolution is { } step
            ? curve.GridMaximum(step, compute)
            : curve.Maximum(symmetric, compute);

        var curve = CurveOf(BothSides(shares.Barnard));
        var twoSided = Highest(curve, symmetric: true);
        double extremity = table.Extremity(table.A, table.Events);
        var barnard = new BarnardTest(
            Statistic: table.Direction * Math.Sqrt(extremity * table.Total / table.N1 / table.N2),
            twoSided.P,
            OneSidedPValue: Highest(CurveOf(shares.Barnard), symmetric: false).P,
            Nuisance: Math.Min(twoSided.Rate, 1 - twoSided.Rate));

        double boschlooP = Highest(CurveOf(shares.Boschloo), symmetric: false).P;
        var boschloo = new ExactTest(Math.Min(1, 2 * boschlooP), boschlooP);

        var (lowest, highest) = Wilson.Interval(table.Events, table.Total, Plausible.Z);
        return new(barnard, boschloo, curve.At, curve.HighestBetween(lowest, highest, compute));
    }

    // Swapping events and non-events turns the lower tail of one total into the upper of another.
    private static double[] BothSides(double[] upper) =>
        [.. upper.Select((share, s) => share + upper[^(s + 1)])];

    private double ObservedChance()
    {
        static double LogWays(double n, double k) => SpecialFunctions.GammaLn(n + 1)
            - SpecialFunctions.GammaLn(k + 1) - SpecialFunctions.GammaLn(n - k + 1);

        double logWays = LogWays(table.N1, table.A) + LogWays(table.N2, table.Events - table.A);
        return Math.Exp(logWays - LogWays(table.Total, table.Events));
    }
}
