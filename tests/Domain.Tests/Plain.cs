using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace EstimationApi.Domain.Tests;

/// <summary>The estimators straight from their definitions, for the fast ones to be checked against.</summary>
internal static class Plain
{
    public static double Quantile(double[] values, double p) => values.QuantileCustom(p, QuantileDefinition.R5);

    public static double Deviation(double[] values) => values.Length > 1 && values.Min() == values.Max() ? 0 : values.StandardDeviation();

    public static double HarrellDavis(double[] values, double p)
    {
        double n = values.Length;
        double Below(int rank) => SpecialFunctions.BetaRegularized((n + 1) * p, (n + 1) * (1 - p), rank / n);
        return values.Order().Select((value, i) => value * (Below(i + 1) - Below(i))).Sum();
    }

    public static double Trimmed(double[] values, int cut) => values.Order().Skip(cut).SkipLast(cut).Average();

    public static double[] Winsorized(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return Array.ConvertAll(values, value => Math.Clamp(value, sorted[values.Length / 5], sorted[^(1 + values.Length / 5)]));
    }

    public static double Mad(double[] values)
    {
        double median = values.Median();
        return 1.4826 * values.Select(value => Math.Abs(value - median)).Median();
    }

    public static double Huber(double[] values)
    {
        double centre = values.Median(), reach = 1.28 * Mad(values);
        for (int step = 0; step < 100 && reach > 0; step++)
            centre = values.Average(value => Math.Clamp(value, centre - reach, centre + reach));
        return centre;
    }

    public static double Pearson(double[] x, double[] y) => Deviation(x) * Deviation(y) == 0 ? double.NaN : Correlation.Pearson(x, y);

    public static double TheilSen(double[] x, double[] y) =>
        (from i in Enumerable.Range(0, x.Length)
         from j in Enumerable.Range(0, i)
         where x[i] != x[j]
         select (y[i] - y[j]) / (x[i] - x[j])).Median();

    public static double Skipped(double[] x, double[] y)
    {
        if (Mad(x) * Mad(y) == 0) return double.NaN;
        static double[] Scaled(double[] values) => [.. values.Select(value => (value - values.Median()) / Mad(values))];

        var points = Scaled(x).Zip(Scaled(y)).ToArray();
        var kept = Enumerable.Range(0, x.Length).ToList();
        foreach (var (a, b) in points.Where(point => point != (0, 0)))
        {
            double[] distances = [.. points.Select(point => Math.Abs(a * point.First + b * point.Second) / double.Hypot(a, b))];

            // The ideal fourths are the quartiles of R's type 8.
            double spread = distances.QuantileCustom(0.75, QuantileDefinition.R8) - distances.QuantileCustom(0.25, QuantileDefinition.R8);
            double limit = distances.Median() + 2.716203031481239 * spread + 1e-9;
            kept.RemoveAll(row => distances[row] > limit);
        }
        return kept.Count < 3 ? double.NaN : Pearson([.. kept.Select(row => x[row])], [.. kept.Select(row => y[row])]);
    }

    public static double MeanSign(double[] x, double[] y, bool skipOwn) =>
        x.SelectMany((a, i) => y.Where((_, j) => !skipOwn || i != j).Select(b => Math.Sign(a - b))).Average();

    public static double KolmogorovSmirnov(double[] x, double[] y) =>
        x.Concat(y).Max(point =>
            Math.Abs(x.Count(value => value <= point) / (double)x.Length - y.Count(value => value <= point) / (double)y.Length));
}
