using EstimationApi.Domain.Checks;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Effects;

/// <summary>Sample x against sample y, or against the value mu: what an effect is computed from.</summary>
internal sealed class Comparison(Column x, Column? y, double mu, EffectOptions options)
{
    public Column X => x;

    /// <summary>The second column. Only an effect that serves one sample has to ask <see cref="HasY"/>.</summary>
    public Column Y => y ?? throw new InvalidOperationException("There is only one sample.");

    public bool HasY => y is not null;

    public double Mu => mu;

    public EffectOptions Options => options;

    public TwoSamples Samples { get; } = Column.SamplesOf(x, y);

    /// <summary>How many comparisons the request has, this one included.</summary>
    public int Among { get; init; } = 1;

    /// <summary>For a planned contrast, all its groups; x and y are then just two of them.</summary>
    public WeightedMeans? Weighted { get; init; }

    /// <summary>Both samples, or all those of a planned contrast.</summary>
    public IReadOnlyList<Sample> AllSamples => Weighted?.Samples ?? Samples.All;

    public long SmallestCount => AllSamples.Min(sample => sample.N);

    /// <summary>The size of each independent set of participants.</summary>
    public double[] IndependentSizes =>
        [.. (Weighted?.Columns ?? Columns).DistinctBy(column => column.Stream).Select(column => (double)column.Sample.N)];

    /// <summary>The independent parts of the difference of means, or of the planned contrast.</summary>
    public WeightedSample[] PartsOfMeans() => Weighted?.IndependentParts() ?? WeightedSample.PartsOf(Samples);

    public int RowCount => Samples.All.Sum(sample => sample.RowCount);

    public Column[] Columns => y is null ? [x] : [x, y];

    public bool Paired => Samples.Paired;

    public Design Design => options.DesignOf(Samples);

    public Conversion Conversion =>
        new(HasY ? new GroupSizes(X.Sample.N, Y.Sample.N) : null, options.BiasCorrection);

    /// <summary>Of taking the paired differences.</summary>
    public Cost PairingCost => Paired ? X.Sample.RowCount * Cost.Nanoseconds(15, bytes: 8) : default;

    public static Comparison Of(TwoSamples samples, double mu, EffectOptions options)
    {
        var (x, y) = Column.Of(samples);
        return new(x, y, mu, options);
    }

    /// <summary>A planned contrast. It counts as paired only if all its groups are the same participants.</summary>
    public static Comparison Of(WeightedMeans means, EffectOptions options, int among)
    {
        var x = means.Columns[0];
        var y = means.Columns.LastOrDefault(column => !column.IsPairedWith(x), means.Columns[^1]);
        return new(x, y, mu: 0, options) { Among = among, Weighted = means };
    }

    /// <summary>The pairs' own differences or weighted scores, or one sample's differences from mu, against 0.</summary>
    public Comparison AsOneSample() =>
        new(Weighted?.Scores[0] ?? x with { Sample = Samples.Differences(mu) }, y: null, mu: 0, options) { Among = Among };

    public MeanContrast ContrastOfMeans() => ContrastOfMeans(Design);

    public MeanContrast ContrastOfMeans(Design design) => Weighted?.Contrast(design) ?? MeanContrast.Of(Samples, mu, design);

    /// <summary>Whether pooling the variances makes the standard error of the means' contrast too small.</summary>
    public IntervalDoubt? DoubtOfPooling(int among)
    {
        if (Design != Design.EqualVariances) return null;
        return Weighted is null ? ContrastOfMeans().DoubtOfPooling(among) : Weighted.DoubtOfPooling(among);
    }

    public Cost CostOfEach(Func<Sample, Cost> cost) => Cost.Sum(Samples.All.Select(cost));
}
