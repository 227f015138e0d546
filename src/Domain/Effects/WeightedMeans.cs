using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>Σw·mean over several groups, with its errors. Only these groups' spreads are pooled.</summary>
internal sealed class WeightedMeans(Column[] columns, double[] given, bool paired)
{
    // What the values in a participant's score may be rounded by, as a share of their size.
    private const double ShareOfValue = 1e-15;

    private Column? scores;

    public Column[] Columns => columns;

    public Sample[] Samples { get; } = Array.ConvertAll(columns, column => column.Sample);

    /// <summary>Less their own mean, so that a sum that misses 0 by rounding picks up no shared offset.</summary>
    public double[] Weights { get; } = Centred(given);

    /// <summary>What the means are counted from.</summary>
    public double Origin => columns[0].Sample.Moments.Origin;

    /// <summary>For paired groups: each participant's Σw·value.</summary>
    public Column Scores => scores ??= columns[0] with { Sample = Score() };

    public MeanContrast Contrast(Design design)
    {
        var contrast = ContrastOf(Summaries(), design);
        if (design != Design.Paired) return contrast;

        var own = Scores.Sample.Moments;
        return contrast with
        {
            Difference = own.Mean,
            PairedSpread = own.StandardDeviation,
            Planned = contrast.Planned! with { StandardError = own.StandardError },
        };
    }

    public WeightedSample[] IndependentParts() => paired
        ? [WeightedSample.OfDifferences(Scores.Sample, Samples)]
        : [.. columns.Zip(Weights, (column, weight) => new WeightedSample(column.Sample, weight))];

    /// <summary>Whether pooling the variances has made the standard error too small.</summary>
    public Doubt? DoubtOfPooling(int among)
    {
        double welch = Contrast(Design.UnequalVariances).StandardError;
        GroupSpread[] spreads = [.. columns.Select(column => GroupSpread.Of(column.Sample)).OrderBy(spread => spread.Deviation)];
        int pairs = columns.Length * (columns.Length - 1) / 2;
        var doubt = VarianceCheck.Of(welch / Contrast(Design.EqualVariances).StandardError, spreads[^1], spreads[0], among * pairs);
        const string Seen =
            "The means that count most have the larger spreads, so pooling the variances makes the interval too narrow.";
        return doubt is null ? null : doubt with { Seen = Seen };
    }

    private static double[] Centred(double[] weights)
    {
        double mean = weights.Average();
        return Array.ConvertAll(weights, weight => weight - mean);
    }

    private Summary[] Summaries() => Array.ConvertAll(columns, column =>
        new Summary(column.Sample.Moments.MeanFrom(Origin), Scatter.Of(column.Sample.Moments)));

    /// <summary>From each group's mean and spread. These do not give paired groups their standard error.</summary>
    public MeanContrast ContrastOf(Summary[] groups, Design assumed)
    {
        double difference = 0;
        var spreads = new SumOfSquares();
        var pooled = new SumOfSquares();
        var errors = new SumOfSquares();
        double errorPerSpread = 0;
        double pooledDf = 0;
        for (int i = 0; i < groups.Length; i++)
        {
            var (mean, scatter) = groups[i];
            double df = scatter.N - 1;
            difference += Weights[i] * mean;
            spreads = spreads.With(scatter.Spread, df);
            pooled = pooled.With(scatter.Spread * Math.Sqrt(df), df);
            errors = errors.With(Weights[i] * scatter.StandardError, df);
            errorPerSpread = Elementary.Hypot(errorPerSpread, Weights[i] / Math.Sqrt(scatter.N));
            pooledDf += df;
        }

        double pooledSpread = pooled.Root / Math.Sqrt(pooledDf);
        double meanSpread = spreads.Root / Math.Sqrt(groups.Length);
        double pairedDf = groups[0].Scatter.N - 1;
        PlannedErrors planned = assumed switch
        {
            Design.EqualVariances => new(pooledSpread, pooledDf, pooledSpread * errorPerSpread, pooledDf),
            Design.UnequalVariances => new(meanSpread, spreads.Df, errors.Root, errors.Df),
            _ => new(meanSpread, pairedDf, StandardError: double.NaN, pairedDf),
        };
        return new(assumed, difference, groups[0].Scatter) { Planned = planned };
    }

    private Sample Score()
    {
        var first = columns[0].Sample;
        var sums = new double[first.RowCount];
        double rounding = 0;
        foreach (var (column, weight) in columns.Zip(Weights))
        {
            var values = column.Sample.Rows;
            for (int row = 0; row < sums.Length; row++)
                sums[row] += weight * Rounding.Difference(values[row], first.Rows[row]);
            rounding += Math.Abs(weight) * ShareOfValue * Math.Max(-column.Sample.Least, column.Sample.Greatest);
        }

        // Scores that differ only by rounding do not vary.
        if (sums.Max() - sums.Min() <= rounding) Array.Fill(sums, Math.Abs(sums[0]) <= rounding ? 0 : sums[0]);
        return first.WithRows(sums);
    }

    /// <summary>√Σs², with Satterthwaite's (1946) degrees of freedom. Nothing is squared, so any size works.</summary>
    /// <param name="Instability">Σ(s²/Σs²)²/ν.</param>
    private readonly record struct SumOfSquares(double Root, double Instability)
    {
        public double Df => 1 / Instability;

        public SumOfSquares With(double part, double df)
        {
            if (part == 0) return this;
            double root = Elementary.Hypot(Root, part);
            double oldShare = Root / root * (Root / root);
            double newShare = part / root * (part / root);
            return new(root, Instability * oldShare * oldShare + newShare * newShare / df);
        }
    }
}
