using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>Σw·mean over several groups, with its errors. Only these groups' spreads are pooled.</summary>
/// <remarks>Columns of one stream are the same participants, who each give one score: Σw·value over those columns.</remarks>
internal sealed class WeightedMeans(Column[] columns, double[] given)
{
    // What the values in a participant's score may be rounded by, as a share of their size.
    private const double ShareOfValue = 1e-15;

    // The weights of one set of participants may miss a sum of 0 by this share of their sizes.
    private const double Imbalance = 1e-12;

    private readonly MeanTerm[][] sets =
        [.. columns.Zip(Centred(given), (column, weight) => new MeanTerm(column, weight)).GroupBy(term => term.Column.Stream).Select(set => set.ToArray())];

    private Column[]? scores;
    private WeightedMeans? transformed;

    public Column[] Columns => columns;

    public Sample[] Samples { get; } = Array.ConvertAll(columns, column => column.Sample);

    /// <summary>Less their own mean, so that a sum that misses 0 by rounding picks up no shared offset.</summary>
    public double[] Weights { get; } = Centred(given);

    /// <summary>What the means are counted from.</summary>
    public double Origin => columns[0].Sample.Moments.Origin;

    /// <summary>Whether some groups are the same participants.</summary>
    public bool HasRepeats => sets.Length < columns.Length;

    /// <summary>For repeated groups: the scores of each set of participants. Their means add up to the contrast.</summary>
    public Column[] Scores => scores ??= Array.ConvertAll(sets, set => set[0].Column with { Sample = Score(set) });

    /// <summary>The same contrast of other values, or null if a group has none. It is made only once.</summary>
    public WeightedMeans? Transformed(Func<Sample, Sample?> transform)
    {
        if (transformed is not null) return transformed;
        Sample[] samples = [.. Samples.Select(transform).OfType<Sample>()];
        if (samples.Length < columns.Length) return null;
        return transformed = new([.. columns.Zip(samples, (column, sample) => column with { Sample = sample })], given);
    }

    public MeanContrast Contrast(Design design)
    {
        if (HasRepeats && design != Design.Paired)
        {
            Summary[] ofScores = [.. Scores.Select(own => new Summary(own.Sample.Moments.Mean, Scatter.Of(own.Sample.Moments)))];
            return ContrastOf(ofScores, Array.ConvertAll(ofScores, _ => 1.0), design);
        }

        var contrast = ContrastOf(Summaries(), design);
        if (design != Design.Paired) return contrast;

        var own = Scores[0].Sample.Moments;
        return contrast with
        {
            Difference = own.Mean,
            PairedSpread = own.StandardDeviation,
            Planned = contrast.Planned! with { StandardError = own.StandardError },
        };
    }

    public WeightedSample[] IndependentParts() => HasRepeats
        ? [.. sets.Zip(Scores, (set, own) => TotalWeight(set) == 0
            ? WeightedSample.OfDifferences(own.Sample, [.. set.Select(term => term.Column.Sample)])
            : new(own.Sample))]
        : [.. columns.Zip(Weights, (column, weight) => new WeightedSample(column.Sample, weight))];

    /// <summary>Whether pooling the variances has made the standard error too small.</summary>
    public IntervalDoubt? DoubtOfPooling(int among)
    {
        double welch = Contrast(Design.UnequalVariances).StandardError;
        GroupSpread[] spreads = [.. IndependentParts().Select(part => GroupSpread.Of(part.Sample)).OrderBy(spread => spread.Deviation)];
        int pairs = spreads.Length * (spreads.Length - 1) / 2;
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
    public MeanContrast ContrastOf(Summary[] groups, Design assumed) => ContrastOf(groups, Weights, assumed);

    private static MeanContrast ContrastOf(Summary[] groups, double[] weights, Design assumed)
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
            difference += weights[i] * mean;
            spreads = spreads.With(scatter.Spread, df);
            pooled = pooled.With(scatter.Spread * Math.Sqrt(df), df);
            errors = errors.With(weights[i] * scatter.StandardError, df);
            errorPerSpread = Elementary.Hypot(errorPerSpread, weights[i] / Math.Sqrt(scatter.N));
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

    // It is 0 unless the contrast also compares this set of participants with another.
    private static double TotalWeight(MeanTerm[] set) =>
        set.Sum(term => term.Weight) is var total && Math.Abs(total) > Imbalance * set.Sum(term => Math.Abs(term.Weight)) ? total : 0;

    private Sample Score(MeanTerm[] set)
    {
        var first = set[0].Column.Sample;
        double total = sets.Length == 1 ? 0 : TotalWeight(set);
        var sums = new double[first.RowCount];
        if (total != 0)
        {
            for (int row = 0; row < sums.Length; row++) sums[row] = total * (first.Rows[row] - Origin);
        }

        double rounding = 0;
        foreach (var (column, weight) in set)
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
