using EstimationApi.Domain.Estimators;
using EstimationApi.Domain.Execution;
using EstimationApi.Domain.Inputs;
using EstimationApi.Domain.Numerics;
using EstimationApi.Domain.Resampling;

namespace EstimationApi.Domain.Analyses.Correlations;

/// <param name="Replicates">The defined ones.</param>
/// <param name="Outliers">For a skipped correlation, which rows it left out.</param>
/// <param name="Intercept">For a slope, where its line crosses x = 0.</param>
public sealed record MeasuredPair(Sample X, Sample Y, IntervalEstimate Estimate, double[] Replicates, bool[]? Outliers, double? Intercept);

/// <param name="Title">The measure's name inside a sentence.</param>
/// <param name="Pairs">The first, and the second if there is one.</param>
/// <param name="Widened">Whether an interval has Wilcox's wider bounds.</param>
public sealed record CorrelationsResult(
    CorrelationDesign Design, string Title, ConfidenceLevel Level, IReadOnlyList<MeasuredPair> Pairs,
    IntervalEstimate? Difference, double[] DifferenceReplicates, bool Widened);

/// <summary>A correlation or slope, or the difference between two.</summary>
public sealed class Correlations
{
    private readonly CorrelationDesign design;
    private readonly Measure measure;
    private readonly double trim;
    private readonly Resampler resampler;

    public Correlations(CorrelationDesign design, Measure measure, double trim, IntervalOptions intervals)
    {
        (this.design, this.measure, this.trim, resampler) = (design, measure, trim, Resampler.For(intervals));
        InputException.ThrowIf(resampler.NeedsErrors, "interval",
            "Correlations and slopes have no studentized interval. Use percentile or bca.");
        bool hasBayesian = measure is Measure.Pearson or Measure.Spearman or Measure.LeastSquaresSlope;
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Bayesian && !hasBayesian,
            "resampling", $"Bayesian resampling serves pearson, spearman and leastSquaresSlope, not {Names.Of(measure)}. Use classic.");
        InputException.ThrowIf(resampler.Kind == ResamplingKind.Wild && !IsSlope,
            "resampling", $"Wild resampling serves means and slopes, not {Names.Of(measure)}. Use classic.");
    }

    public bool Resamples => resampler.Count > 0;

    public Cost Cost =>
        Cost.InTurn(design.Pairs.Select(pair => Association.CostOf(measure, pair.X.Count, resampler)))
        + Cost.Sum(design.Pairs.Select(pair => 3 * Cost.Sorting(pair.X.Count) + 1.5 * resampler.IntervalCost()));

    private bool IsSlope => measure is Measure.LeastSquaresSlope or Measure.TheilSenSlope;

    private string Title => measure switch
    {
        Measure.Spearman => "Spearman correlation",
        Measure.Pearson => "Pearson correlation",
        Measure.Winsorized => $"{100 * trim:0.####}% Winsorized correlation",
        Measure.Skipped => "skipped correlation",
        Measure.LeastSquaresSlope => "least-squares slope",
        _ => "Theil-Sen slope",
    };

    public CorrelationsResult Run(Compute compute, Warnings warnings)
    {
        Sample[] samples = [.. design.Pairs.SelectMany(pair => new[] { pair.X.Sample, pair.Y.Sample }).Distinct()];
        Sample.Sort(compute, samples, withOrder: true);
        var drawing = resampler.On(compute);
        int[] sizes = Array.ConvertAll(design.Pairs, pair => pair.X.Count);
        drawing.WarnIfSmall(sizes.Min(), warnings);

        var quantities = Array.ConvertAll(design.Pairs, pair => Association.Of(measure, trim, pair.X, pair.Y, drawing));
        MeasuredPair[] pairs = [.. design.Pairs.Zip(quantities, (pair, quantity) => Measured(pair.X, pair.Y, quantity, drawing, warnings))];

        var difference = quantities is [var first, var second] ? first.Minus(second) : null;
        int participants = design.Independent ? sizes.Sum() : sizes[0];
        return new(
            design, Title, drawing.Options.Level, pairs,
            difference is null ? null : Estimate(difference, participants, "the difference", drawing, warnings),
            difference?.DefinedReplicates() ?? [], Widening(sizes.Min()) is not null);
    }

    private MeasuredPair Measured(Column x, Column y, Quantity quantity, Resampler drawing, Warnings warnings) => new(
        x.Sample, y.Sample, Estimate(quantity, x.Count, "a " + Title, drawing, warnings), quantity.DefinedReplicates(),
        Outliers: measure == Measure.Skipped ? new SkippedCorrelation(x, y, drawing.Compute).Outliers() : null,
        Intercept: IsSlope ? Intercept(x.Sample, y.Sample, quantity.Estimate) : null);

    private IntervalEstimate Estimate(Quantity quantity, int n, string subject, Resampler drawing, Warnings warnings)
    {
        double? factor = Widening(n);
        var estimate = drawing.Estimate(quantity, subject, 0, warnings, factor * drawing.Options.Level.Z);
        if (factor is not { } stretch || estimate.PValue is not > 0) return estimate;
        return estimate with { PValue = 2 * Gaussian.Cdf(Gaussian.Quantile(estimate.PValue.Value / 2) / stretch) };
    }

    // Plain percentile intervals are too narrow for least squares. Wilcox (2009) takes these places among 599 replicates at 95%;
    // as a stretch of the normal scores, they carry over to any level and number of resamples.
    private double? Widening(int n)
    {
        bool applies = measure is Measure.Pearson or Measure.LeastSquaresSlope
            && resampler.Options is { Kind: IntervalKind.Percentile, Resampling: ResamplingKind.Classic };
        double? place = n switch { < 40 => 7, < 80 => 8, < 180 => 11.5, < 250 => 14.5, _ => null };
        return applies && place is not null ? Gaussian.Quantile(place.Value / 600) / Gaussian.Quantile(0.025) : null;
    }

    private double? Intercept(Sample x, Sample y, double slope)
    {
        if (!double.IsFinite(slope)) return null;
        double intercept = measure == Measure.LeastSquaresSlope
            ? y.Moments.Mean - slope * x.Moments.Mean
            : Selection.Median([.. Enumerable.Range(0, x.Count).Select(i => y.Values[i] - slope * x.Values[i])]);
        return IntervalEstimate.Defined(intercept);
    }
}
